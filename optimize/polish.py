"""The last hundredths of a point: trust-region steps on local parabolas, solved by SciPy's SLSQP.

A call of the model costs as much as rating dozens of designs, so all tasks step together and share each call.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np
from scipy.optimize import minimize

from impeller.constants import Array
from optimize.judge import Judge, Scores, joined

PROBE = 0.008
"""How far apart the points that give a parabola are. All steps here are in the variables' logarithms."""
FIRST_REACH = 0.2
INSIDE = 2e-5
"""How far within its caps a step aims, so that it lands within them."""
PENALTY = 50.0


@dataclass(frozen=True)
class Task:
    """Lower `weights`·outcomes while no outcome passes its cap. The outcomes are costs, then excesses."""

    start: Array
    weights: Array
    caps: Array
    reach: float = FIRST_REACH


def outcomes(scores: Scores, units: Array) -> Array:
    """The costs, over `units` that make them comparable, and then the excesses."""
    return np.hstack([scores.costs / units, scores.excess])


def polish(judge: Judge, tasks: Sequence[Task], units: Array, steps: int = 8) -> Scores:
    """The best design found for each task. Blade count and stepped speed stay as they start."""
    smooth = judge.variables.smooth
    stencil, fit = _stencil(len(smooth))
    climbers = [_Climber(task) for task in tasks]
    climbing = climbers
    for step in range(steps + 1):
        if step == steps:  # no step follows, so the last trials need no parabolas
            stencil = stencil[:1]
        designs = np.repeat([climber.trial for climber in climbing], len(stencil), axis=0)
        designs[:, smooth] *= np.exp(np.tile(stencil, (len(climbing), 1)))
        scores = judge.score(designs)
        found = outcomes(scores, units).reshape(len(climbing), len(stencil), -1)
        whole = np.asarray(scores.rated.reshape(len(climbing), -1).all(axis=1))
        for i, climber in enumerate(climbing):
            terms = fit @ found[i] if whole[i] and step < steps else None
            climber.learn(scores, i * len(stencil), found[i, 0], terms)
        climbing = [climber for climber in climbing if smooth and step < steps and climber.step(smooth)]
        if not climbing:
            break
    return joined([scores[row] for scores, row in (climber.best for climber in climbers)])


@cache
def _stencil(size: int) -> tuple[Array, Array]:
    """Points around 0, the centre first, and the matrix from values there to slopes and curvatures."""
    axes, pairs = np.eye(size), list(combinations(range(size), 2))
    points = PROBE * np.array([np.zeros(size), *axes, *-axes, *(axes[i] + axes[j] for i, j in pairs)])
    unit = np.eye(len(points))
    centre, ahead, behind = unit[0], unit[1 : 1 + size], unit[1 + size : 1 + 2 * size]
    curvature = np.zeros((size, size, len(points)))
    curvature[range(size), range(size)] = ahead + behind - 2 * centre
    for corner, (i, j) in zip(unit[1 + 2 * size :], pairs, strict=True):
        curvature[i, j] = curvature[j, i] = corner - ahead[i] - ahead[j] + centre
    return points, np.vstack([(ahead - behind) / (2 * PROBE), curvature.reshape(-1, len(points)) / PROBE**2])


class _Climber:
    """One task on its way."""

    best: tuple[Scores, int]
    """The lowest merit among the designs that keep the caps, or failing that among all."""

    def __init__(self, task: Task) -> None:
        self.task, self.trial, self.reach, self.stride = task, task.start, task.reach, 0.0
        self.merit, self.rank = np.inf, (True, np.inf)
        self.here, self.values = task.start, np.zeros(0)
        self.terms: Array | None = None

    def learn(self, scores: Scores, row: int, values: Array, terms: "Array | None") -> None:
        """Take in the trial's outcomes and the parabolas around it, if all of their points had a result."""
        over = max(float((values - self.task.caps).max()), 0.0)
        merit = float(self.task.weights @ values) + PENALTY * over
        if (over > 0, merit) < self.rank:
            self.rank, self.best = (over > 0, merit), (scores, row)
        # A long step lands a little off a curved limit; the next mends that, so it is forgiven.
        if terms is not None and merit - PENALTY * min(over, self.stride**2) < self.merit:
            self.here, self.values, self.terms, self.merit = scores.designs[row], values, terms, merit
            self.reach = min(max(self.reach, 1.5 * self.stride), 2 * FIRST_REACH)
        else:
            self.reach = self.stride / 3

    def step(self, smooth: list[int]) -> bool:
        """Set the next trial, if one is worth making."""
        if self.terms is None or self.reach < 1e-4:
            return False
        move, hoped = _best_move(self.task, self.values, self.terms, len(smooth), self.reach)
        self.stride, self.trial = float(np.abs(move).max()), self.here.copy()
        self.trial[smooth] *= np.exp(move)
        off_limits = bool((self.values > self.task.caps).any()) and self.stride > 1e-7
        return hoped > 2e-4 or (off_limits and hoped > 0.5 * PENALTY * INSIDE)


def _best_move(task: Task, values: Array, terms: Array, size: int, reach: float) -> tuple[Array, float]:
    """The parabolas' best point within reach, and the merit it should gain. A slack keeps it solvable."""
    slopes, curvatures = terms[:size].T * reach, terms[size:].T.reshape(-1, size, size) * reach**2
    slope, curvature = task.weights @ slopes, np.tensordot(task.weights, curvatures, 1)
    room = task.caps - INSIDE - values
    sway = np.abs(slopes).sum(axis=1) + np.abs(curvatures).sum(axis=(1, 2)) / 2
    near = (room < sway) & (sway > 1e-9)
    room, slopes, curvatures = room[near], slopes[near], curvatures[near]
    slack = np.full((len(room), 1), 1 / PENALTY)

    def merit(x: Array) -> tuple[float, Array]:
        bent = curvature @ x[:-1]
        return (slope + bent / 2) @ x[:-1] + x[-1], np.append(slope + bent, 1.0)

    within = {
        "type": "ineq",
        "fun": lambda x: room - (slopes + curvatures @ x[:-1] / 2) @ x[:-1] + x[-1] / PENALTY,
        "jac": lambda x: np.hstack([-slopes - curvatures @ x[:-1], slack]),
    }
    start = np.append(np.zeros(size), PENALTY * (-room).max(initial=0.0))
    best = minimize(
        merit,
        start,
        jac=True,
        method="SLSQP",
        bounds=[(-1, 1)] * size + [(0, None)],
        constraints=[within] if len(room) else [],
        options={"maxiter": 25, "ftol": 1e-7},
    )
    return np.clip(np.nan_to_num(best.x[:-1]), -1, 1) * reach, float(start[-1] - best.fun)
