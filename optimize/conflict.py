"""When nothing is feasible: which limits are in conflict, and how far one of them would have to move."""

import numpy as np

from impeller import practice
from impeller.constants import RPM, Array
from impeller.errors import InfeasibleError
from impeller.kernels.reasons import EXPLANATIONS, Reason
from impeller.rules import ACTIVE_WITHIN, RULES
from optimize.judge import Judge, Scores, joined
from optimize.limits import Limit
from optimize.polish import Task, polish
from optimize.variables import BLADES, SPEED

_STARTS = 3
_HELP = {
    "head": "free or widen the variable that meets the head, or change the speed",
    "flow": "free beta1 or widen its bounds",
    "npsh_margin": "lower the speed or raise the suction pressure",
    "npsh_available": "lower the speed or raise the suction pressure",
    "least_head": "ask for less head there, or rate the pump nearer to that point",
    "width": "use a wider volute, or a smaller b2",
}


def conflict(judge: Judge, seen: Scores, units: Array) -> InfeasibleError:
    """The error to raise when none of `seen` keeps every limit, the NPSH margin included."""
    advice = _speed_advice(judge)
    if not seen.rated.any():
        reason = Reason(int(np.bincount(seen.figures["reason"].astype(int)).argmax()))
        message = f"no design within the bounds can be built; in most, {EXPLANATIONS[reason]}"
        return InfeasibleError("\n".join([message, *advice]), [reason.name.lower()])
    nearest = _nearest(judge, seen)
    suspects = np.flatnonzero((nearest.excess >= -3 * ACTIVE_WITHIN).any(axis=0)).tolist()
    cures = _cures(judge, nearest, suspects, units)
    broken = np.flatnonzero(nearest.excess[0] > 0).tolist()
    if cures:
        lines = ["Any one of these would help:"]
        lines += [f"  {_cure(judge.limits[i], cured)}" for i, cured in cures.items()]
    else:
        lines = ["Moving one limit is not enough. In the nearest design:"]
        lines += [f"  {_breach(judge.limits[i], nearest)}" for i in broken]
    names = list(dict.fromkeys(judge.limits[i].name for i in cures or broken))
    headline = f"no design meets the request; in conflict: {', '.join(names)}"
    return InfeasibleError("\n".join([headline, *lines, *advice]), names)


def _nearest(judge: Judge, seen: Scores) -> Scores:
    """The designs that miss by the least, the very least first, each with its own blade count or speed."""
    order = np.argsort(np.maximum(seen.excess, 0).sum(axis=1), kind="stable")
    order = order[seen.rated[order]]
    _, firsts = np.unique(judge.variables.branch(seen.designs[order]), return_index=True)
    return seen[order[np.sort(firsts)[:_STARTS]]]


def _cures(judge: Judge, nearest: Scores, suspects: list[int], units: Array) -> dict[int, Scores]:
    """For each limit that alone stands in the way, the design that passes it least and keeps the rest."""
    tasks, owners = [], []
    for i in suspects:
        limit, starts = judge.limits[i], nearest.designs.copy()
        if limit.name == "blades":
            starts[:, BLADES] += np.where(nearest.excess[:, i] > 0, 0, 1 if limit.upper else -1)
        weights = np.zeros(len(units) + len(judge.limits))
        weights[len(units) + i] = 1.0
        caps = np.where(weights > 0, np.inf, 0.0)
        caps[: len(units)] = np.inf
        tasks += [Task(start, weights, caps) for start in starts]
        owners += [i] * len(starts)
    tried = joined([polish(judge, tasks, units, steps=14), nearest])
    cures = {}
    for i in suspects:
        rows = np.flatnonzero(
            (np.delete(tried.excess, i, axis=1) <= 0).all(axis=1) & (tried.excess[:, i] > 0)
        )
        if len(rows):
            cures[i] = tried[rows[tried.excess[rows, i].argmin()]]
    return dict(sorted(cures.items(), key=lambda cure: cure[1].excess[0, cure[0]]))


def _cure(limit: Limit, cured: Scores) -> str:
    value, end = limit.reading(cured.figures)
    # A little beyond what is needed, so that the figure as printed is enough.
    if limit.name not in ("blades", "head", "flow"):
        value += 0.004 * limit.outward + np.sign(limit.outward) * 0.005 * abs(value)
    remedy = _remedy(limit)
    move = f"{'raise' if limit.upper else 'lower'} {_title(limit)} from {_shown(end, limit)}"
    return f"{move} to {_shown(value, limit)}" + (f" (or {remedy})" if remedy and _is_outside(limit) else "")


def _breach(limit: Limit, nearest: Scores) -> str:
    value, end = limit.reading(nearest.figures)
    side, remedy = "above" if limit.upper else "below", _remedy(limit) or "move the limit"
    return (
        f"{_title(limit)} is {_shown(end, limit)}, and it is {side} that at {_shown(value, limit)}: {remedy}"
    )


def _title(limit: Limit) -> str:
    if limit.name == "npsh_margin":
        return "duty.npsh_available"
    if limit.kind == "duty":
        return limit.name if "." in limit.name else f"duty.{limit.name}"
    return f"the {'upper' if limit.upper else 'lower'} end of {limit.kind}s.{limit.name}"


def _is_outside(limit: Limit) -> bool:
    """Whether the usual remedy lies outside what the search has tried already."""
    return limit.kind == "duty" or limit.name in ("tip_speed", "wrap_angle")


def _remedy(limit: Limit) -> str:
    if limit.kind == "rule" and limit.name in RULES:
        return RULES[limit.name].if_high if limit.upper else RULES[limit.name].if_low
    return _HELP.get(limit.name.rpartition(".")[2], "") if limit.kind == "duty" else ""


def _shown(value: float, limit: Limit) -> str:
    if limit.unit == "m" and abs(value) < 1 and limit.figure.split("_")[0] not in ("head", "npsh"):
        return f"{value * 1e3:.3g} mm"
    return f"{value:.{3 if abs(value) < 1000 else 6}g} {limit.unit}".strip()


def _speed_advice(judge: Judge) -> list[str]:
    slowest, fastest = judge.variables.lowest[SPEED], judge.variables.highest[SPEED]
    low, high = practice.specific_speed(*judge.spec.duty.flow_and_head(), [slowest, fastest])
    speed, nq = (fastest, high) if high < 10 else (slowest, low) if low > 100 else (0, 50)
    advice = practice.specific_speed_advice(nq)
    return [f"At {speed / RPM:.0f} rpm, {advice}"] if advice else []
