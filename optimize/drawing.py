"""Dimensions rounded for the drawing, and rated again."""

from itertools import product

import numpy as np

from impeller.constants import Array
from impeller.spec import Spec
from optimize import pareto
from optimize.judge import Judge, Scores, joined
from optimize.variables import B2, R1, R2, SPEED, TO_KEY_UNIT

ALIKE = (0.003, 0.001)
"""Two designs are the same in substance if no variable differs by this share; the less on a short front."""
_STEP_SHARES = {R1: 5e-4, R2: 6e-4, B2: 4e-3, SPEED: 1e-3}
"""The coarsest step of each variable, as a share of its size."""
_DRAWN = "drawn_"
_ANGLE_STEP_DEG = 0.1
_SIZED_DIGITS = {"blade_thickness": 3}
"""Significant digits of what the model sizes; the rest have 4."""


def drawn(judge: Judge, exact: Scores) -> Scores:
    """The front of the drawings around these designs. One that has none within the limits is drawn finer."""
    parts, left = [], exact
    for reach, fineness in ((1, 1), (2, 1), (2, 10), (2, 100)):
        options, source = _drawings(judge, left, _steps(judge, exact.designs) / fineness, reach)
        parts.append(options.front())
        allowed = options.breach == 0
        if judge.margin is not None:
            allowed &= (options.excess[:, judge.margin] <= 0) | (left.excess[source, judge.margin] > 0)
        missed = np.setdiff1d(np.arange(len(left)), source[allowed])
        if not len(missed) or (reach > 1 and len(missed) <= len(exact) // 2):
            break
        left = left[missed[:16]]
    return joined(parts).front()


def specs_of(judge: Judge, drawings: Scores) -> tuple[Spec, ...]:
    """Each in full."""
    sized = {key.removeprefix(_DRAWN): column for key, column in drawings.figures.items() if _DRAWN in key}
    return tuple(
        judge.rater.spec_of(design, {name: float(column[row]) for name, column in sized.items()})
        for row, design in enumerate(drawings.designs)
    )


def distinct(front: Scores, chosen: int, most: int) -> Scores:
    """Without the designs that a foundry could not tell from another. The chosen one and the ends stay."""
    sizes = np.log(front.designs)
    sure = list(dict.fromkeys([chosen, *front.costs.argmin(axis=0).tolist()]))
    for alike in ALIKE:
        kept, free = [], np.ones(len(front), dtype=bool)
        for row in [*sure, *np.argsort(front.costs[:, 0], kind="stable").tolist()]:
            if free[row] or (row in sure and row not in kept):
                kept.append(row)
                free &= np.abs(sizes - sizes[row]).max(axis=1) >= alike
        if len(kept) >= most // 2:
            break
    return front[np.union1d(np.array(kept)[pareto.thinned(front.costs[kept], most - 1)], [chosen])]


def _steps(judge: Judge, designs: Array) -> Array:
    """In the units of the keys: 1 or 5 times a power of ten, and the same for the whole front."""
    steps, sizes = np.full(designs.shape[1], _ANGLE_STEP_DEG), designs.min(axis=0) * TO_KEY_UNIT
    for column, share in _STEP_SHARES.items():
        decade = 10 ** np.floor(np.log10(share * sizes[column]))
        steps[column] = decade * (5 if share * sizes[column] >= 5 * decade else 1)
    # What follows from the duty has to come within a tenth of a percent of it.
    steps[[column for column in judge.variables.fitted if column not in (R2, SPEED)]] /= 10
    return steps


def _drawings(judge: Judge, exact: Scores, steps: Array, reach: int) -> tuple[Scores, pareto.Indices]:
    """Every way of rounding within `reach` steps, and the row of `exact` that each comes from."""
    rater, smooth, fitted = judge.rater, judge.variables.smooth, judge.variables.fitted
    offsets = np.array(list(product(range(1 - reach, 1 + reach), repeat=len(smooth))))
    source = np.repeat(np.arange(len(exact)), len(offsets))
    designs = exact.designs[source]
    below = np.floor(designs[:, smooth] * TO_KEY_UNIT[smooth] / steps[smooth] + 1e-6)
    designs[:, smooth] = _on_grid(below + np.tile(offsets, (len(exact), 1)), steps, smooth)
    given = _given(judge)
    sized = {
        name: values if name in given else _significant(values, _SIZED_DIGITS.get(name, 4))
        for name, values in rater.sized(rater.meeting_duty(designs)).items()
    }
    designs = rater.designs_of(rater.meeting_duty(designs, None, **sized), designs)
    nearest = np.round(designs[:, fitted] * TO_KEY_UNIT[fitted] / steps[fitted])
    designs[:, fitted] = _on_grid(nearest, steps, fitted)
    scores = judge.score_rated(rater.as_drawn(designs, **sized), designs)
    scores.figures.update({_DRAWN + name: values for name, values in sized.items()})
    return scores, source


def _on_grid(counts: Array, steps: Array, columns: list[int]) -> Array:
    return np.asarray(np.round(counts * steps[columns], 10) / TO_KEY_UNIT[columns])


def _given(judge: Judge) -> set[str]:
    spec = judge.spec
    values = vars(spec.geometry) | vars(spec.build) | vars(spec.volute) | {"volute_width": spec.volute.width}
    return {name for name, value in values.items() if value is not None}


def _significant(values: Array, digits: int) -> Array:
    scale = 10 ** (digits - 1 - np.floor(np.log10(np.where(values > 0, values, 1.0))))
    return np.asarray(np.round(values * scale) / scale)
