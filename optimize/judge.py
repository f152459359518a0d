"""Designs in, objectives and limits out: the one place where a search says how good a pump is."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from impeller.constants import Array
from impeller.spec import Spec
from optimize import pareto
from optimize.goals import OBJECTIVES, Goals
from optimize.limits import bound_figures, limits_of
from optimize.meanline_rater import MeanlineRater
from optimize.rater import Rater
from optimize.space import Bounds
from optimize.variables import SPEED, Variables
from optimize.zacur_rater import ZacurRater

UNRATED = 1e3
"""The excess over every limit of a design that has no result."""


@dataclass(frozen=True)
class Scores:
    """Rated designs, a row for each."""

    designs: Array
    costs: Array
    """The objectives, turned so that less is better."""
    excess: Array
    """Over each of the judge's limits."""
    breach: Array
    """The sum of the excesses that count; 0 for a design that may join the front."""
    figures: dict[str, Array]

    def __len__(self) -> int:
        return len(self.designs)

    def __getitem__(self, rows: ArrayLike) -> "Scores":
        at = np.atleast_1d(np.asarray(rows))
        figures = {key: column[at] for key, column in self.figures.items()}
        return Scores(self.designs[at], self.costs[at], self.excess[at], self.breach[at], figures)

    @property
    def rated(self) -> NDArray[np.bool]:
        """Whether the model has a result for each."""
        return np.asarray(self.figures["head_m"] > 0)

    def front(self) -> "Scores":
        """Those that keep the limits and that no other beats."""
        allowed = np.flatnonzero(self.breach == 0)
        return self[allowed[pareto.undominated(self.costs[allowed])]]


def joined(parts: Sequence[Scores]) -> Scores:
    """One after the other."""
    arrays = (
        np.concatenate([getattr(part, name) for part in parts])
        for name in ("designs", "costs", "excess", "breach")
    )
    designs, costs, excess, breach = arrays
    figures = {key: np.concatenate([part.figures[key] for part in parts]) for key in parts[0].figures}
    return Scores(designs, costs, excess, breach, figures)


def rater_for(spec: Spec, variables: Variables, goals: Goals) -> Rater[Any]:
    """That of the spec's model."""
    return (ZacurRater if spec.model == "zacur2003" else MeanlineRater)(spec, variables, goals)


class Judge:
    """The problem to be solved."""

    def __init__(self, spec: Spec, bounds: Bounds | None, goals: Goals) -> None:
        self.spec, self.goals = spec, goals
        self.variables = Variables(spec, bounds, goals)
        self.rater = rater_for(spec, self.variables, goals)
        self.limits = limits_of(self.rater)
        self.keys = [goals.key_of(name) for name in goals.objectives]
        self.signs = np.array([-1.0 if OBJECTIVES[name].more_is_better else 1.0 for name in goals.objectives])
        if spec.model == "zacur2003" and "npsh3" in goals.objectives:
            place = list(goals.objectives).index("npsh3")
            self.keys[place], self.signs[place] = "max_suction_lift_m", -1.0
        self.margin = next((i for i, limit in enumerate(self.limits) if limit.name == "npsh_margin"), None)
        self.allowances = np.zeros(len(self.limits))
        """The excess over each limit that a design of the front may have."""
        if self.margin is not None and "npsh3" in goals.objectives:
            # The front then shows what more NPSH would buy; only the recommended design has to keep it.
            self.allowances[self.margin] = np.inf
        self.evaluations = 0

    def score(self, designs: Array, incidence: "Array | None" = None) -> Scores:
        """Each design is first made to meet the duty."""
        return self.score_rated(self.rater.meeting_duty(designs, incidence), designs)

    def score_rated(self, pumps: Any, asked: Array) -> Scores:
        """For designs that the model has rated already."""
        designs = self.rater.designs_of(pumps, asked)
        figures = self.rater.figures(pumps) | bound_figures(self.variables, designs[:, SPEED])
        costs = np.column_stack([figures[key] for key in self.keys]) * self.signs
        excess = np.column_stack([limit.excess(figures) for limit in self.limits])
        excess[figures["head_m"] <= 0] = UNRATED
        self.evaluations += len(designs)
        return Scores(designs, costs, excess, np.maximum(excess - self.allowances, 0).sum(axis=1), figures)
