"""Drawings of a pump, to scale, from the shape that was rated."""

import math
from typing import Any

import numpy as np

from impeller import Pump, shape
from impeller_app.figures.chart import Area, Chart, Line, Panel
from impeller_app.figures.colours import BLUE, INK, LIQUID, METAL
from impeller_app.quantities import LENGTH, Units

_ALONG = np.linspace(0, 1, 25)


class Drawings:
    """The views of one pump, which share its sampled shape."""

    def __init__(self, pump: Pump, units: Units) -> None:
        self._pump, self._scale, self._unit = pump, units.factor(LENGTH), units.symbol(LENGTH)
        passage = shape.passage_of(pump)
        self._hub, self._shroud = (passage.meridional(_ALONG, span) for span in (0.0, 1.0))
        self._cambers = [passage.camber(_ALONG, span) for span in (0.0, 0.5, 1.0)]

    def meridional(self) -> Chart:
        """The passage, cut through the axis."""
        r, z = np.hstack([self._hub, np.fliplr(self._shroud)]) * self._scale
        panel = Panel(f"Radius ({self._unit})", [Area(z, r, colour=LIQUID, compared=True)])
        return Chart(
            "Meridional section", f"Along the axis ({self._unit})", [panel], aspect=1.5, to_scale=True
        )

    def plan(self) -> Chart:
        """The blades' mean lines, seen from the suction side."""
        camber, pump = self._cambers[1], self._pump
        angles = camber.theta + np.linspace(0, math.tau, pump.blades, endpoint=False)[:, None]
        r = camber.r * self._scale
        marks = [Line(-r * np.cos(angle), r * np.sin(angle), colour=INK) for angle in angles]
        return Chart("Blade plan", self._unit, [Panel(self._unit, marks)], aspect=1.0, to_scale=True)

    def solid(self) -> dict[str, Any]:
        """Hub, shroud and one blade, within a sphere of radius 1."""
        middle = self._hub[1][-1] / 2
        size = math.hypot(self._pump.r2, middle)
        r, z, theta = (np.array([getattr(c, name) for c in self._cambers]) for name in ("r", "z", "theta"))
        x, y, z = r * np.cos(theta) / size, r * np.sin(theta) / size, (z - middle) / size
        return {
            "discs": [
                {"r": wall[0] / size, "z": (wall[1] - middle) / size, "colour": METAL, "part": part}
                for part, wall in (("hub", self._hub), ("shroud", self._shroud))
            ],
            "blade": [{"x": x, "y": y, "z": z, "columns": _ALONG.size, "colour": BLUE}],
            "blades": self._pump.blades,
        }
