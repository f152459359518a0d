"""Where a front can gain the most: between neighbours with the same blade count and speed.

A front that lies on two or three limits at once is a line that breeding seldom hits. A design between two
on it is so near that one step of the polish gets there.
"""

import numpy as np

from impeller.constants import Array
from optimize import pareto
from optimize.choice import TIE_BREAK
from optimize.judge import Judge, Scores
from optimize.polish import Task

GAPS = 24
_REACH = 0.05
_POSTS = 30
"""The gaps lie between this many designs along the front of each branch."""


def gap_tasks(judge: Judge, seen: Scores, units: Array, random: np.random.Generator) -> list[Task]:
    """To find the best design at some place in each of the widest gaps."""
    allowed = np.flatnonzero(seen.breach == 0)
    designs, costs = seen.designs[allowed], seen.costs[allowed] / units
    branch, pairs = judge.variables.branch(designs), []
    for rows in (np.flatnonzero(branch == each) for each in np.unique(branch)):
        rows = rows[pareto.undominated(costs[rows])]
        rows = rows[pareto.thinned(costs[rows], _POSTS)]
        rows = rows[np.argsort(costs[rows, 0], kind="stable")]
        pairs.append(np.column_stack([rows[:-1], rows[1:]]))
    ends, front = np.vstack(pairs), costs[pareto.undominated(costs)]
    # How far the best that a gap could hold is ahead of the whole front.
    hopes = (front - costs[ends].min(axis=1)[:, None]).max(axis=2).min(axis=1)
    widest = np.argsort(-hopes, kind="stable")[:GAPS]
    tasks = []
    for one, other in ends[widest[hopes[widest] > 0]]:
        share, across = random.uniform(0.25, 0.75), costs[other] - costs[one]
        sought = np.arange(len(units)) == np.abs(across).argmin()
        tasks.append(
            Task(
                designs[one] * (designs[other] / designs[one]) ** share,
                np.concatenate([np.maximum(sought, TIE_BREAK), np.zeros(len(judge.limits))]),
                np.concatenate([np.where(sought, np.inf, costs[one] + share * across), judge.allowances]),
                _REACH,
            )
        )
    return tasks
