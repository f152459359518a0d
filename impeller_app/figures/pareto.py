"""The Pareto front as a chart."""

from collections.abc import Mapping, Sequence

import numpy as np

from impeller import Result
from impeller.constants import RPM, Array
from impeller_app.figures.chart import Chart, Mark, Panel, Points
from impeller_app.figures.colours import BLUE, GREEN, GREY, INK, PURPLE, RED, SKY
from impeller_app.figures.labels import axis_label, shown
from impeller_app.quantities import Units

DEFAULT_OBJECTIVES = ("efficiency", "npsh3_m")
_BLADE_COLOURS = (BLUE, GREEN, PURPLE, SKY, GREY)


def figures_of(result: Result) -> dict[str, float]:
    """Every single number of a result by its JSON key, with the diameters that a designer thinks in."""
    pump = result.pump
    figures = pump.to_dict() | result.summary | result.point
    return {key: value for key, value in figures.items() if value is not None} | {
        "speed_rpm": result.spec.duty.speed / RPM,
        "outer_diameter_m": 2 * pump.r2,
        "eye_diameter_m": 2 * pump.r_eye,
        "hub_diameter_m": 2 * pump.r_hub,
        "base_diameter_m": 2 * pump.base_radius,
    }


def axes_of(objectives: Sequence[str]) -> list[str]:
    """The second objective runs across, and each of the others has a panel."""
    return [objectives[1], objectives[0], *objectives[2:]]


def column(rows: Sequence[Mapping[str, float]], key: str, units: Units) -> Array:
    """One figure of several designs in the unit shown; NaN where a design lacks it."""
    return shown(key, [row.get(key, np.nan) for row in rows], units)


def front_chart(
    rows: Sequence[Mapping[str, float]],
    objectives: Sequence[str],
    units: Units,
    chosen: Mapping[str, float] | None = None,
    baseline: Mapping[str, float] | None = None,
) -> Chart:
    """The designs, coloured by their number of blades. Each is given as by `figures_of`."""
    across, *ups = axes_of(objectives)
    counts = sorted({row["blades"] for row in rows})
    groups = [[row for row in rows if row["blades"] == count] for count in counts]

    def marks(up: str) -> list[Mark]:
        def places(designs: Sequence[Mapping[str, float]]) -> tuple[Array, Array]:
            return column(designs, across, units), column(designs, up, units)

        points: list[Mark] = [
            Points(*places(group), f"{count:g} blades", _BLADE_COLOURS[i % len(_BLADE_COLOURS)], size=8)
            for i, (count, group) in enumerate(zip(counts, groups, strict=True))
        ]
        if baseline is not None:
            points.append(Points(*places([baseline]), "Baseline", RED, symbol="square"))
        if chosen is not None:
            points.append(Points(*places([chosen]), "Recommended", INK, symbol="diamond"))
        return points

    panels = [Panel(axis_label(up, units), marks(up)) for up in ups]
    return Chart("Pareto front", axis_label(across, units), panels, aspect=0.42 + 0.26 * len(panels))
