"""Which design of a front to recommend."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from impeller.constants import Array
from optimize import pareto
from optimize.judge import Judge, Scores
from optimize.polish import Task

Ground = Literal["npsh_margin", "knee"]
TIE_BREAK = 2e-3
"""The weight of the other objectives where one is sought."""


@dataclass(frozen=True)
class Choice:
    """A row, why it was taken, and what may not get worse if it is to be improved."""

    row: int
    ground: Ground
    sought: list[int]
    """The objectives by which it could be bettered."""
    costs_held: Array
    allowances: Array

    def allows(self, scores: Scores) -> NDArray[np.bool]:
        """Whether each design keeps the limits that the chosen one has to keep."""
        return np.asarray((scores.excess <= self.allowances).all(axis=1))

    def moved_to(self, row: int, costs: Array) -> "Choice":
        """The same choice, of a design beside it."""
        return replace(self, row=row, costs_held=np.where(np.isinf(self.costs_held), np.inf, costs))

    def task(self, start: Array, objective: int, units: Array) -> Task:
        """To better one objective and hold the rest."""
        weights = np.zeros(len(units) + len(self.allowances))
        weights[: len(units)] = np.maximum(np.eye(len(units))[objective], TIE_BREAK)
        held = np.where(np.arange(len(units)) == objective, np.inf, self.costs_held / units)
        return Task(start, weights, np.concatenate([held, self.allowances]))


def choose(judge: Judge, front: Scores) -> Choice | None:
    """The most efficient that keeps the NPSH margin if there is one to keep, else the knee.

    None if there is no design, or none that keeps the margin.
    """
    objectives, allowances = list(judge.goals.objectives), judge.allowances.copy()
    rows = np.arange(len(front))
    if not len(rows):
        return None
    if judge.margin is not None:
        rows, allowances[judge.margin] = np.flatnonzero(front.excess[:, judge.margin] <= 0), 0.0
        if not len(rows):
            return None
        for name in ("weighted_efficiency", "efficiency"):
            if name in objectives:
                sought = objectives.index(name)
                row = int(rows[front.costs[rows, sought].argmin()])
                return Choice(row, "npsh_margin", [sought], np.full(len(objectives), np.inf), allowances)
    row = int(rows[pareto.knee(front.costs[rows])])
    return Choice(row, "knee", list(range(len(objectives))), front.costs[row], allowances)
