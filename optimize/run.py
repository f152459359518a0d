"""From nothing to a converged front: screen, breed, polish, and breed until the hypervolume stalls."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from impeller.constants import Array
from optimize import pareto
from optimize.choice import TIE_BREAK
from optimize.evolution import Evolution, survivors
from optimize.gaps import gap_tasks
from optimize.genes import Genes
from optimize.judge import Judge, Scores, joined
from optimize.polish import Task, polish
from optimize.quasirandom import sobol
from optimize.variables import B2, BETA2, BLADES

SCREEN = 512
ROUND = 3
"""Generations between two fillings of the gaps. After the first and the third, the ends are polished."""
LEADERS = 3
STUBBORN = 8
PATIENCE = 5
STALL = {2: 3e-4, 3: 2e-3, 4: 5e-3}
"""The search has converged when `PATIENCE` generations add less than this share to the hypervolume.

With more objectives the front is a surface, in which there is always room for another design.
"""
HOPELESS = 25
"""Generations without a design that keeps the limits, after which there is taken to be none."""


@dataclass(frozen=True)
class Progress:
    """`share` is an estimate of how much of the search is done."""

    generation: int
    evaluations: int
    share: float


class Run:
    """It can be left at any moment: `front` always holds the best designs so far."""

    def __init__(self, judge: Judge, known: list[Array]) -> None:
        self.judge, self.genes, self._known = judge, Genes(judge), known
        self.generation, self.converged = 0, False
        self._random = np.random.default_rng(judge.goals.seed)
        self._seen: list[Scores] = []
        self._costs = np.empty((0, len(judge.keys)))
        self._history: list[Array] = []

    @property
    def seen(self) -> Scores:
        """Every design that was rated."""
        self._seen = [joined(self._seen)]
        return self._seen[0]

    def watch(self, scores: Scores) -> None:
        """Remember these designs."""
        self._seen.append(scores)
        costs = np.vstack([self._costs, scores.costs[scores.breach == 0]])
        self._costs = costs[pareto.undominated(costs)]

    @property
    def has_front(self) -> bool:
        """Whether any design has kept the limits."""
        return len(self._costs) > 0

    def go(self, report: Callable[[Progress], None]) -> None:
        """Until the front stalls and polishing its ends adds nothing, or the generations run out."""
        evolution, polished_at, share = Evolution(self.genes, self._screen(), self.watch), 0, 0.1
        stall = STALL[len(self.judge.keys)]
        while not self.converged and self.generation < self.judge.goals.generations:
            evolution.breed()
            self.generation += 1
            self._history.append(self._costs)
            gain = self._gain()
            stalled = gain < stall and self.generation >= polished_at + PATIENCE
            lost = not self.has_front and self.generation % 8 == 0
            if self.generation in (ROUND, 3 * ROUND) or stalled or lost:
                ends = self._costs.min(axis=0, initial=np.inf)
                tasks = self._outward(self.has_front and self.generation == ROUND)
                # A gap that is still wide needs more than the usual two steps.
                evolution.invite(self._polish([*tasks, *(self._gaps()[:STUBBORN] if stalled else ())]))
                self._history[-1], polished_at = self._costs, self.generation
                self.converged = stalled and self._gain() < 2 * stall and self._ends_stayed(ends)
            elif self.has_front and self.generation % ROUND == 0 and (tasks := self._gaps()):
                evolution.invite(self._polish(tasks, steps=2))
            if not self.has_front and self.generation >= HOPELESS:
                return
            share = max(share + 0.02 * (1 - share), 0.95 * min(stall / max(gain, 1e-12), 1.0) ** 0.3)
            report(Progress(self.generation, self.judge.evaluations, share))

    def units(self) -> Array:
        """A change in each objective that counts as much as one in any other."""
        costs = self._costs if self.has_front else self.seen.costs[self.seen.breach.argmin(), None]
        return np.asarray(np.maximum(np.ptp(costs, axis=0), 0.01 * np.abs(costs).max(axis=0) + 1e-12))

    def _screen(self) -> Array:
        goals = self.judge.goals
        genes = sobol(max(SCREEN, goals.population), len(self.genes), self._random)
        if self._known:
            genes = np.vstack([self.genes.of(self.judge.score(np.array(self._known))), genes])
        scores = self.genes.score(genes)
        self.watch(scores)
        return genes[survivors(scores.costs, scores.breach, goals.population)]

    def _gain(self) -> float:
        if len(self._history) <= PATIENCE or not self.has_front:
            return 1.0
        front = self._costs
        return 1 - pareto.hypervolume(self._history[-1 - PATIENCE], front) / pareto.hypervolume(front, front)

    def _ends_stayed(self, ends: Array) -> bool:
        """A new end adds little volume by itself, but the gap up to it has yet to be filled."""
        return bool((ends - self._costs.min(axis=0) < 0.002 * self.units()).all())

    def _gaps(self) -> list[Task]:
        return gap_tasks(self.judge, self.seen, self.units(), self._random)

    def _polish(self, tasks: list[Task], steps: int = 8) -> Scores:
        polished = polish(self.judge, tasks, self.units(), steps)
        self.watch(polished)
        return polished

    def _outward(self, between: bool) -> list[Task]:
        """Each direction starts from the best design of the most promising blade counts and speeds."""
        seen, units, judge = self.seen, self.units(), self.judge
        branch = judge.variables.branch(seen.designs)
        caps = np.concatenate([np.full(len(units), np.inf), judge.allowances])
        costs, tasks = seen.costs / units, []
        for direction in _directions(len(units), between):
            weights = np.concatenate([direction, np.zeros(len(judge.limits))])
            order = np.lexsort((costs @ direction, seen.breach))
            leaders = order[np.sort(np.unique(branch[order], return_index=True)[1])]
            starts = list(seen.designs[leaders[:LEADERS]])
            starts += self._leaps(starts[0]) if direction.max() == 1 else []
            tasks += [Task(start, weights, caps) for start in starts]
        return tasks

    def _leaps(self, design: Array) -> list[Array]:
        """An end often has a second optimum with a wide outlet and flat blades, which breeding may miss."""
        leaps, counts, variables = [], self.genes.choices[BLADES], self.judge.variables
        for blades in counts[np.abs(counts - design[BLADES]) <= 1]:
            for widening in (1.0, 1.5):
                factors, leap = np.ones(len(design)), design.copy()
                factors[[B2, BETA2]], leap[BLADES] = (widening, 1 / widening), blades
                leap[variables.smooth] *= factors[variables.smooth]
                leaps.append(np.clip(leap, variables.lowest, variables.highest))
        return [leap for leap in np.unique(leaps, axis=0) if (leap != design).any()] if leaps else []


def _directions(count: int, between: bool) -> Iterator[Array]:
    ends = np.maximum(np.eye(count), TIE_BREAK)
    yield from ends
    if between:
        for one, other in combinations(ends, 2):
            for share in (0.15, 0.5, 0.85) if count == 2 else (0.5,):
                yield share * one + (1 - share) * other
