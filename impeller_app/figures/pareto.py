"""The Pareto front as a chart."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from impeller import Result
from impeller.constants import RPM, Array
from impeller_app.figures.chart import Chart, Mark, Panel, Points
from impeller_app.figures.colours import BLUE, GREEN, GREY, INK, PURPLE, RED, SKY
from impeller_app.figures.labels import axis_label, shown
from impeller_app.quantities import Units

if TYPE_CHECKING:
    from optimize import Front

_COLOURS = (BLUE, GREEN, PURPLE, SKY, GREY)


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


def row_figures(front: "Front", index: int) -> dict[str, float]:
    """Those of one design of a front, with what the search worked out for it."""
    return figures_of(front[index]) | {key: values[index] for key, values in front.columns.items()}


def lacks_npsh_margin(result: Result) -> bool:
    """The front runs on past the NPSH available, to show what more of it would buy."""
    return any(rule.name == "npsh_margin" and not rule.satisfied for rule in result.rules)


def axes_of(objectives: Sequence[str]) -> list[str]:
    """The second objective runs across, and each of the others has a panel."""
    return [objectives[1], objectives[0], *objectives[2:]]


def column(rows: Sequence[Mapping[str, float]], key: str, units: Units) -> Array:
    """One figure of several designs in the unit shown; NaN where a design lacks it."""
    return shown(key, [row.get(key, np.nan) for row in rows], units)


def front_chart(front: "Front", indices: Sequence[int], units: Units) -> Chart:
    """The designs at `indices`, coloured by blades or else by motor speed, and the baseline."""
    across, *ups = axes_of(front.objectives)
    short = [i for i in indices if lacks_npsh_margin(front[i])]
    by_speed = 1 < len({spec.duty.speed for spec in front.specs}) <= len(front.goals.speeds)
    groups: dict[int, list[int]] = {}
    for i in indices:
        if i not in short:
            kind = round(front[i].spec.duty.speed / RPM) if by_speed else front[i].pump.blades
            groups.setdefault(kind, []).append(i)
    unit = "rpm" if by_speed else "blades"

    def marks(up: str) -> list[Mark]:
        def places(group: Sequence[int]) -> tuple[Array, Array]:
            x, y = (shown(key, np.take(front.columns[key], group), units) for key in (across, up))
            return x, y

        points: list[Mark] = [
            Points(*places(group), f"{kind} {unit}", _COLOURS[i % len(_COLOURS)], size=8)
            for i, (kind, group) in enumerate(sorted(groups.items(), reverse=True))
        ]
        if short:
            points.append(Points(*places(short), "Too little NPSH margin", GREY, hollow=True, size=6))
        if front.baseline is not None:
            x, y = (column([front.baseline.figures], key, units) for key in (across, up))
            points.append(Points(x, y, "Baseline", RED, symbol="square"))
        return [*points, Points(*places([front.chosen_index]), "Recommended", INK, symbol="diamond")]

    panels = [Panel(axis_label(up, units), marks(up)) for up in ups]
    return Chart("Pareto front", axis_label(across, units), panels, aspect=0.42 + 0.26 * len(panels))
