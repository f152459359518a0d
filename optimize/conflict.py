"""When nothing is feasible: which limits are in conflict, and how far one of them would have to move."""

import numpy as np

from impeller.constants import Array
from impeller.errors import InfeasibleError
from impeller.kernels.reasons import EXPLANATIONS, Reason
from impeller.rules import ACTIVE_WITHIN
from optimize import advice
from optimize.judge import Judge, Scores, joined
from optimize.polish import Task, polish
from optimize.variables import BLADES
from optimize.why import LOOSENING

_STARTS = 3
_OPPOSING = 0.05
"""A limit opposes another if loosening it eases the other by this share of as much."""


def conflict(judge: Judge, seen: Scores, units: Array) -> InfeasibleError:
    """The error to raise when none of `seen` keeps every limit, the NPSH margin included."""
    if not seen.rated.any():
        reason = Reason(int(np.bincount(seen.figures["reason"].astype(int)).argmax()))
        line = f"no design within the bounds can be built; in most, {EXPLANATIONS[reason]}"
        return _error(judge, [line], [reason.name.lower()])
    nearest = _nearest(judge, seen)
    cures = _cures(judge, nearest, units)
    if cures:
        lines = ["Any one of these would be enough:" if len(cures) > 1 else "This would be enough:"]
        opposing = [i for i in _opposing(judge, *next(iter(cures.items())), units) if i not in cures]
    elif short := _head_out_of_reach(judge, seen):
        return _error(judge, [short], ["head"])
    else:
        lines, opposing = ["No one limit is to blame. All of these together would be enough:"], []
        cures = dict.fromkeys(np.flatnonzero(nearest.excess[0] > 0).tolist(), nearest[0])
    lines += [f"  {advice.cure(judge.limits[i], cured)}" for i, cured in cures.items()]
    if opposing:
        lines.append("Less would do if these gave way too:")
        lines += [f"  {advice.standing(judge.limits[i], next(iter(cures.values())))}" for i in opposing]
    names = list(dict.fromkeys(judge.limits[i].name for i in (*cures, *opposing)))
    return _error(judge, [f"no design meets the request; in conflict: {', '.join(names)}", *lines], names)


def _error(judge: Judge, lines: list[str], names: list[str]) -> InfeasibleError:
    return InfeasibleError(
        "\n".join([*lines, *advice.on_what_is_held(judge), *advice.on_speed(judge)]), names
    )


def _head_out_of_reach(judge: Judge, seen: Scores) -> str | None:
    """What else such designs break is only a symptom."""
    heads, asked = seen.figures["head_m"][seen.rated], judge.spec.duty.flow_and_head()[1]
    nearest = float(heads[np.abs(heads - asked).argmin()])
    if abs(nearest / asked - 1) < 0.01:
        return None
    return f"no design within the bounds meets the head of {asked:.4g} m: the nearest gives {nearest:.3g} m"


def _nearest(judge: Judge, seen: Scores) -> Scores:
    """The designs that miss by the least, the very least first, each with its own blade count or speed."""
    order = np.argsort(np.maximum(seen.excess, 0).sum(axis=1), kind="stable")
    order = order[seen.rated[order]]
    _, firsts = np.unique(judge.variables.branch(seen.designs[order]), return_index=True)
    return seen[order[np.sort(firsts)[:_STARTS]]]


def _easing(judge: Judge, start: Array, eased: int, loosened: int | None = None) -> Task:
    """To pass one limit by the least and keep the others."""
    weights = np.eye(len(judge.limits))[eased]
    caps = np.where(weights > 0, np.inf, LOOSENING * (np.arange(len(weights)) == loosened))
    idle = np.zeros(len(judge.keys))
    return Task(start, np.concatenate([idle, weights]), np.concatenate([idle + np.inf, caps]))


def _cures(judge: Judge, nearest: Scores, units: Array) -> dict[int, Scores]:
    """For each limit that alone stands in the way, the design that passes it least and keeps the rest."""
    suspects, tasks = np.flatnonzero((nearest.excess >= -3 * ACTIVE_WITHIN).any(axis=0)).tolist(), []
    for i in suspects:
        limit, starts = judge.limits[i], nearest.designs.copy()
        if limit.name == "blades":
            starts[:, BLADES] += np.where(nearest.excess[:, i] > 0, 0, 1 if limit.upper else -1)
        tasks += [_easing(judge, start, i) for start in starts]
    tried, cures = joined([polish(judge, tasks, units, steps=14), nearest]), {}
    for i in suspects:
        others_kept = (np.delete(tried.excess, i, axis=1) <= 0).all(axis=1)
        if len(rows := np.flatnonzero(others_kept & (tried.excess[:, i] > 0))):
            cures[i] = tried[rows[tried.excess[rows, i].argmin()]]
    return dict(sorted(cures.items(), key=lambda cure: cure[1].excess[0, cure[0]]))


def _opposing(judge: Judge, eased: int, cured: Scores, units: Array) -> list[int]:
    """The limits that keep a cured design from coming nearer to the one that it passes."""
    active = [i for i in np.flatnonzero(cured.excess[0] >= -ACTIVE_WITHIN).tolist() if i != eased]
    active = [i for i in active if judge.limits[i].name not in ("head", "flow")]
    tasks = [_easing(judge, cured.designs[0], eased, i) for i in (None, *active)]
    as_it_is, *loosened = polish(judge, tasks, units).excess[:, eased]
    return [i for i, left in zip(active, loosened, strict=True) if as_it_is - left > _OPPOSING * LOOSENING]
