"""The designs that a report offers, and the front's chart and table over them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from impeller import Result
from impeller_app.figures.labels import decimals_of, fixed, label_of, unit_of
from impeller_app.figures.pareto import axes_of, column, figures_of, front_chart
from impeller_app.quantities import Units

MOST_DESIGNS = 120
"""Of a longer front the report shows an even spread, so that it stays small enough to mail."""

_TABLE_HEADS = {
    "efficiency": "Efficiency", "npsh3_m": "NPSH3", "speed_rpm": "Speed", "outer_diameter_m": "D₂",
    "eye_diameter_m": "Eye", "b2_m": "b₂", "beta1_deg": "β₁", "beta2_deg": "β₂", "blades": "Z",
}  # fmt: skip


class Entry(NamedTuple):
    """`row` is its number in the front, from 1 as in `front.csv`, or None if it is not of the front."""

    result: Result
    figures: dict[str, float]
    label: str
    short: str
    file_stem: str
    row: int | None = None


def entries_of(
    result: Result, front: Sequence[Result], columns: Mapping[str, Sequence[float]]
) -> tuple[list[Entry], int]:
    """The front's designs, and the place among them of `result`, which is added if it is not one of them."""
    own_row = next((row for row, design in enumerate(front) if design.spec == result.spec), None)
    rows = set(np.linspace(0, len(front) - 1, min(len(front), MOST_DESIGNS)).round().astype(int).tolist())
    entries = [
        Entry(
            result if row == own_row else front[row],
            figures_of(front[row]) | {key: values[row] for key, values in columns.items()},
            f"Design {row + 1}",
            str(row + 1),
            f"design-{row + 1}",
            row + 1,
        )
        for row in sorted(rows if own_row is None else rows | {own_row})
    ]
    if own_row is None:
        return [Entry(result, figures_of(result), "Chosen design", "Chosen", "design"), *entries], 0
    return entries, [entry.row for entry in entries].index(own_row + 1)


def front_of(
    entries: Sequence[Entry], first: int, baseline: int | None, objectives: Sequence[str], units: Units
) -> dict[str, Any]:
    """What `assets/front.js` draws."""
    rows = [entry.figures for entry in entries]
    of_front = [entry.figures for entry in entries if entry.row is not None]
    chart = front_chart(
        of_front, objectives, units, rows[first], None if baseline is None else rows[baseline]
    )
    keys = dict.fromkeys([*objectives, *_TABLE_HEADS])
    if len({row["speed_rpm"] for row in rows}) == 1:
        del keys["speed_rpm"]
    places = zip(*(_listed(column(rows, key, units).tolist()) for key in axes_of(objectives)), strict=True)
    return {
        "chart": chart,
        "places": list(places),
        "columns": [_column(key, column(rows, key, units).tolist(), units) for key in keys],
    }


def _column(key: str, values: list[float], units: Units) -> dict[str, Any]:
    greatest = max((abs(value) for value in values if math.isfinite(value)), default=1.0)
    digits = 1 if key == "blades" else 3 if key.endswith(("_deg", "npsh3_m", "b2_m")) else 4
    decimals = decimals_of(key, greatest, digits)
    return {
        "label": _TABLE_HEADS.get(key) or label_of(key),
        "unit": unit_of(key, units),
        "values": _listed(values),
        "texts": [fixed(value, decimals) for value in values],
    }


def _listed(values: list[float]) -> list[float | None]:
    """JSON has no NaN."""
    return [value if math.isfinite(value) else None for value in values]
