"""Why this design: the limits that hold it back, and how its results move with each variable."""

import math
from dataclasses import dataclass, replace

import numpy as np

import impeller
from impeller.constants import Array
from impeller.result import Result
from impeller.rules import ACTIVE_WITHIN
from optimize.choice import Choice
from optimize.judge import Judge, Scores
from optimize.polish import Task, outcomes, polish
from optimize.variables import BLADES, COLUMNS, KEYS, TO_KEY_UNIT

LOOSENING = 0.1
"""In each limit's scale: 1° of incidence, 15 of suction specific speed, 6 % of a bound."""
_MOVED = ("flow_m3_s", "head_m", "efficiency", "shaft_power_w", "npsh3_m", "max_suction_lift_m")


@dataclass(frozen=True)
class Binding:
    """A rule, bound or duty at whose limit the design lies.

    `gains` says how much better each objective could be, with the others no worse, were the limit `loosened`.
    """

    name: str
    kind: str
    value: float
    limit: float
    loosened: float
    unit: str
    gains: dict[str, float]


@dataclass(frozen=True)
class Sensitivity:
    """The `changes` at the duty when one variable grows by `step`, in its key's unit, and all else stays."""

    variable: str
    step: float
    changes: dict[str, float]


def bindings(judge: Judge, chosen: Scores, choice: Choice, seen: Scores, units: Array) -> tuple[Binding, ...]:
    """Each gain is found by optimising again; the most rewarding limit comes first."""
    design = chosen.designs[0]
    active = [
        i
        for i, limit in enumerate(judge.limits)
        if -ACTIVE_WITHIN <= chosen.excess[0, i] <= 0 and limit.name not in ("head", "flow")
    ]
    tasks, steps = [choice.task(design, objective, units) for objective in choice.sought], []
    for i in active:
        limit, start, allowances = judge.limits[i], design.copy(), choice.allowances.copy()
        steps.append(1 / limit.scale if limit.name == "blades" else LOOSENING)
        allowances[i] = steps[-1]
        if limit.name == "blades":
            start[BLADES] += 1 if limit.upper else -1
            allowances[[each.name == "blades" for each in judge.limits]] = steps[-1]
        loosened = replace(choice, allowances=allowances)
        tasks += [loosened.task(start, objective, units) for objective in choice.sought]
    found = outcomes(seen, units)
    polished = polish(judge, [_from_the_best(task, seen, found, chosen) for task in tasks], units)
    kept = (outcomes(polished, units) <= [task.caps for task in tasks]).all(axis=1)
    sought = np.tile(choice.sought, len(active) + 1)
    best = np.where(kept, polished.costs[np.arange(len(tasks)), sought], np.inf).reshape(len(active) + 1, -1)
    gains = np.maximum(np.minimum(best[0], chosen.costs[0, choice.sought]) - best[1:], 0)
    binding = []
    for row in np.argsort(-(gains / units[choice.sought]).sum(axis=1), kind="stable"):
        limit = judge.limits[active[row]]
        value, end = limit.reading(chosen.figures)
        gained = {judge.keys[j]: float(gain) for j, gain in zip(choice.sought, gains[row], strict=True)}
        moved = round(end + steps[row] * limit.outward, 12)
        binding.append(Binding(limit.name, limit.kind, value, end, moved, limit.unit, gained))
    return tuple(binding)


def _from_the_best(task: Task, seen: Scores, found: Array, chosen: Scores) -> Task:
    """The search may have come across a better start, which the limit ruled out."""
    rows = np.flatnonzero((found <= task.caps).all(axis=1))
    if not len(rows) or task.start[BLADES] != chosen.designs[0, BLADES]:
        return task
    return replace(task, start=seen.designs[rows[(found[rows] @ task.weights).argmin()]])


def sensitivities(result: Result) -> tuple[Sensitivity, ...]:
    """By central differences in the volute as drawn: 1 % of a length or the speed, 1° or one blade."""
    design = np.array([*result.spec.geometry.given().values(), result.spec.duty.speed])
    steps = np.array([*design[:3] / 100, math.radians(1), math.radians(1), 1, design[-1] / 100])
    moved = design + np.array([-1, 0, 1])[:, None, None] * np.diag(steps)
    batch = impeller.evaluate(result.spec, None, None, **dict(zip(COLUMNS, moved.T, strict=True)))
    found = []
    for i, key in enumerate(KEYS):
        rated = np.flatnonzero(batch["head_m"][i] > 0)
        if len(rated) > 1:
            first, last = rated[[0, -1]]
            changes = {
                name: float((batch[name][i, last] - batch[name][i, first]) / (last - first))
                for name in _MOVED
                if name in result.point
            }
            found.append(Sensitivity(key, round(float(steps[i] * TO_KEY_UNIT[i]), 12), changes))
    return tuple(found)
