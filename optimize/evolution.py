"""pymoo's NSGA-II, with array operations at its extension points in place of loops over individuals."""

from collections.abc import Callable
from typing import Any

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.evaluator import Evaluator
from pymoo.core.infill import InfillCriterion
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.core.survival import Survival
from pymoo.core.termination import NoTermination

from impeller.constants import Array
from optimize import pareto
from optimize.genes import Genes
from optimize.judge import Scores

NEIGHBOURS = 12
BETWEEN = 0.5
"""The share of children that lie between a design and a near neighbour."""


class PumpProblem(Problem):  # type: ignore[misc]
    """A whole population in each call. `watch` sees everything that is rated."""

    def __init__(self, genes: Genes, watch: Callable[[Scores], None]) -> None:
        super().__init__(n_var=len(genes), n_obj=len(genes.judge.keys), n_ieq_constr=1, xl=0.0, xu=1.0)
        self.genes, self.watch = genes, watch

    def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        scores = self.genes.score(x)
        self.watch(scores)
        out["F"], out["G"] = scores.costs, scores.breach[:, None]


def survivors(costs: Array, breach: Array, count: int) -> pareto.Indices:
    """NSGA-II's order: by rank among those that keep the limits, then the others by how far they miss.

    The rank that does not fit whole is thinned evenly, which loses less than one pass of crowding distances.
    """
    allowed, barred = np.flatnonzero(breach == 0), np.flatnonzero(breach > 0)
    if len(allowed) <= count:
        return np.concatenate([allowed, barred[np.argsort(breach[barred], kind="stable")]])[:count]
    ranks = moocore.pareto_rank(costs[allowed])
    last = np.sort(ranks)[count - 1]
    sure, rivals = allowed[ranks < last], allowed[ranks == last]
    return np.concatenate([sure, rivals[pareto.thinned(costs[rivals], count - len(sure))]])[:count]


def _column(population: Population, name: str) -> Array:
    return np.array([getattr(individual, name) for individual in population])


def _population(genes: Array) -> Population:
    population = Population.empty(len(genes))
    for individual, x in zip(population, genes, strict=True):
        individual.X = x
    return population


class _ArrayEvaluator(Evaluator):  # type: ignore[misc]
    def eval(self, problem: Problem, pop: Population, **kwargs: Any) -> Population:
        costs, breaches = problem.evaluate(_column(pop, "X"), return_values_of=["F", "G"])
        for individual, cost, breach in zip(pop, costs, breaches, strict=True):
            individual.F, individual.CV = cost, breach
        self.n_eval += len(pop)
        return pop


class _ArraySurvival(Survival):  # type: ignore[misc]
    def __init__(self, count: int) -> None:
        super().__init__(filter_infeasible=False)
        self.count = count

    def _do(self, problem: Problem, pop: Population, **kwargs: Any) -> Population:
        return pop[survivors(_column(pop, "F"), _column(pop, "CV")[:, 0], self.count)]


class _NeighbourMating(InfillCriterion):  # type: ignore[misc]
    """Differential evolution, mostly among neighbours on the front.

    Their differences point along the front and shrink as it settles, so the steps need no tuning.
    """

    def __init__(self, smooth: int) -> None:
        super().__init__()
        self.smooth = smooth
        self.guests: list[Array] = []

    def do(
        self, problem: Problem, pop: Population, n_offsprings: int, random_state: Any, **kwargs: Any
    ) -> Any:
        random, genes, costs = random_state, _column(pop, "X"), _column(pop, "F")
        count, smooth = len(genes), self.smooth
        places = pareto.scaled(costs, costs)
        gaps = np.square(places[:, None] - places).sum(axis=2)
        # A design with other blades or another speed has its best angles and widths elsewhere.
        gaps += np.abs(genes[:, None, smooth:] - genes[:, smooth:]).sum(axis=2)
        nearest = np.argsort(gaps, axis=1, kind="stable")
        reach = np.where(random.random(count) < 0.8, min(NEIGHBOURS, count), count)
        first = random.integers(reach)
        second = (first + random.integers(1, reach)) % reach
        rows = np.arange(count)
        step = genes[nearest[rows, first]] - genes[nearest[rows, second]]
        step *= random.uniform(0.2, 0.9, (count, 1))
        between = random.random((count, 1)) < BETWEEN
        neighbour = nearest[rows, random.integers(1, min(6, count), size=count)]
        towards = (genes[neighbour] - genes) * random.random((count, 1))
        size = 10 ** random.uniform(-2.5, -0.7, (count, 1))
        step += (random.random(genes.shape) < 0.5 / genes.shape[1]) * size * random.normal(size=genes.shape)
        children = np.clip(genes + np.where(between, towards, step), 0, 1)
        stepped = genes[:, smooth:]
        children[:, smooth:] = np.where(
            random.random(stepped.shape) < 0.08, random.random(stepped.shape), stepped
        )
        guests, self.guests = self.guests, []
        return _population(np.vstack([children, *guests]))


class Evolution:
    """A run that its owner steps, feeds with polished designs and stops."""

    def __init__(self, genes: Genes, first: Array, watch: Callable[[Scores], None]) -> None:
        goals = genes.judge.goals
        self._genes, self._mating = genes, _NeighbourMating(len(genes.judge.variables.smooth))
        self._algorithm = NSGA2(
            pop_size=goals.population,
            sampling=_population(first),
            mating=self._mating,
            survival=_ArraySurvival(goals.population),
            evaluator=_ArrayEvaluator(),
            eliminate_duplicates=False,
        )
        self._algorithm.setup(PumpProblem(genes, watch), termination=NoTermination(), seed=goals.seed)

    def breed(self) -> None:
        """One generation. The first rates the genes that the run began with."""
        self._algorithm.next()

    def invite(self, scores: Scores) -> None:
        """Let these designs compete in the next generation."""
        self._mating.guests.append(self._genes.of(scores))
