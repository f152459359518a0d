"""Designs as points of the unit cube, in which the genetic search works."""

import math

import numpy as np

from impeller.constants import Array
from optimize.judge import Judge, Scores
from optimize.variables import BETA1, BETA2, BLADES, SPEED

_FREE_INCIDENCE_DEG = (-15.0, 25.0)
_INSIDE = 2e-3
"""Degrees by which an aimed angle stays inside its rule, so that a near miss still keeps it."""


class Genes:
    """A gene for each variable that is free, but for the one that meets the head.

    Two things spare the search from learning what is known. The inlet angle's gene is the incidence, whose
    narrow band would otherwise run slantwise through the space. And a gene ends where its rule does.
    """

    def __init__(self, judge: Judge) -> None:
        self.judge, variables = judge, judge.variables
        self._ruled = {BLADES: self._rule("blades"), BETA2: np.radians(self._rule("beta2"))}
        low, high = self._narrowed(BLADES, variables.lowest[BLADES], variables.highest[BLADES])
        self.choices = {BLADES: np.arange(math.ceil(low), math.floor(high) + 1.0)}
        if not variables.speed_is_free:
            self.choices[SPEED] = variables.speeds
        self.stepped = [column for column, choices in self.choices.items() if len(choices) > 1]
        self.columns = [*variables.smooth, *self.stepped]
        low, high = self._rule("incidence")
        low = max(low, min(_FREE_INCIDENCE_DEG[0], high - 10)) if math.isinf(low) else low
        high = max(_FREE_INCIDENCE_DEG[1], low + 10) if math.isinf(high) else high
        self._incidence = np.radians([low + _INSIDE, high - _INSIDE])

    def score(self, genes: Array) -> Scores:
        """Rate the designs that these genes stand for."""
        variables, gene_of = self.judge.variables, dict(zip(self.columns, genes.T, strict=False))
        stepped = {}
        for column, choices in self.choices.items():
            place = (gene_of.get(column, np.zeros(len(genes))) * len(choices)).astype(int)
            stepped[column] = choices[np.minimum(place, len(choices) - 1)]
        slowest, fastest = variables.speeds[[0, -1]]
        speed = stepped.get(
            SPEED, slowest * (fastest / slowest) ** gene_of.get(SPEED, np.full(len(genes), 0.5))
        )
        low, high = self._ends(speed)
        shares = np.full(low.shape, 0.5)
        shares[:, self.columns] = genes[:, : len(self.columns)]
        designs = np.clip(low * (high / low) ** shares, low, high)
        designs[:, BLADES], designs[:, SPEED] = stepped[BLADES], speed
        aimed = np.interp(gene_of[BETA1], (0, 1), self._incidence) if BETA1 in gene_of else None
        return self.judge.score(designs, aimed)

    def of(self, scores: Scores) -> Array:
        """The genes nearest to these designs."""
        low, high = self._ends(scores.designs[:, SPEED])
        shares = np.log(scores.designs / low) / np.maximum(np.log(high / low), 1e-12)
        if BETA1 in self.columns:
            least, most = self._incidence
            shares[:, BETA1] = (np.radians(scores.figures["incidence"]) - least) / max(most - least, 1e-12)
        for column, choices in self.choices.items():
            nearest = np.abs(scores.designs[:, column, None] - choices).argmin(axis=1)
            shares[:, column] = (nearest + 0.5) / len(choices)
        return np.clip(shares[:, self.columns or [BLADES]], 0, 1)

    def __len__(self) -> int:
        # With everything held there is one design; an idle gene lets it take the same path as any other.
        return max(len(self.columns), 1)

    def _ends(self, speed: Array) -> tuple[Array, Array]:
        low, high = (ends.copy() for ends in self.judge.variables.ends(speed))
        low[:, BETA2], high[:, BETA2] = self._narrowed(BETA2, low[0, BETA2], high[0, BETA2])
        return low, high

    def _rule(self, name: str) -> Array:
        ends = np.array([-math.inf, math.inf])
        for limit in self.judge.limits:
            if limit.kind == "rule" and limit.name == name:
                ends[int(limit.upper)] = limit.limit
        return ends

    def _narrowed(self, column: int, low: float, high: float) -> tuple[float, float]:
        """To the rule, unless that leaves nothing: the search then has to find the conflict."""
        least, most = max(low, self._ruled[column][0]), min(high, self._ruled[column][1])
        empty = math.ceil(least) > math.floor(most) if column == BLADES else least > most
        return (low, high) if empty else (least, most)
