"""Hub, shroud and blade camber of the 2003 method."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly

from impeller.constants import Array
from impeller.kernels.proportions import LEAST_BLADE_GAP
from impeller.kernels.zacur.case import DISC_THICKNESS
from impeller.pump import Pump
from impeller.rules import Rule
from impeller.shape.passage import GREATEST_LEAN, Camber, spline_along_blade
from impeller.zacur.mean_line import MeanLine

_X = np.linspace(0.0, 1.0, 129)

BUILD_LIMITS = {
    "ring_room": Rule((0, None), "", 0.3, "room between the wear ring and the rim, over r2"),
    "blade_gap": Rule(
        (LEAST_BLADE_GAP, None), "", 2, "gap between blades at the outlet, over their thickness"
    ),
}
"""The method rates pumps that cannot be built, so a search keeps these too."""


def build_margins(inputs: Mapping[str, Array]) -> dict[str, Array]:
    """The figures of `BUILD_LIMITS`, from the inputs of a batch."""
    r2, ring = inputs["r2"], 2 * inputs["r1"] + DISC_THICKNESS / 2 + 2 * inputs["ring_gap"]
    pitch = math.tau * r2 * np.sin(inputs["beta2"]) / inputs["blades"]
    return {"ring_room": 0.97 - ring / r2, "blade_gap": pitch / inputs["blade_thickness"] - 1}


class ZacurPassage:
    """A quarter circle for a mean line, and walls as far along its normals as the area law asks.

    The hub comes to a point on the axis. On the mean line the blade's angle is the rated one everywhere.
    """

    def __init__(self, pump: Pump) -> None:
        self._line = MeanLine(pump)
        self._starts = self._line.leading_edge(0.0), self._line.leading_edge(1.0)
        self._free_turnings: dict[float, PPoly] = {}
        wraps = [float(self._free_turning(span).integrate(0, 1)) for span in (0.0, 0.5, 1.0)]
        edge = self._line.streamline(self._t(0.0, 0.5))
        allowed = math.tan(GREATEST_LEAN) * edge.width[0] / edge.r[0]
        self._mean_wrap, self._spread = wraps[1], allowed * math.tanh((wraps[2] - wraps[0]) / allowed)

    def meridional(self, t: ArrayLike, span: float) -> tuple[Array, Array]:
        line = self._line.streamline(t, span)
        return line.r, line.z

    def width(self, t: ArrayLike) -> Array:
        return self._line.streamline(t).width

    def camber(self, x: ArrayLike, span: float) -> Camber:
        x = np.atleast_1d(np.asarray(x, dtype=float))
        t, turning = self._t(x, span), self._turning(span)
        line, wrap = self._line.streamline(t, span), turning.antiderivative()
        beta = np.arctan2(self._stretch(x, span), line.r * turning(x))
        return Camber(t, line.r, line.z, wrap(1.0) - wrap(x), beta)

    def _t(self, x: ArrayLike, span: float) -> Array:
        start = self._starts[0] + (self._starts[1] - self._starts[0]) * span
        return np.asarray(start + (1 - start) * np.asarray(x, dtype=float))

    def _stretch(self, x: Array, span: float) -> Array:
        """dm/dx."""
        points = spline_along_blade(np.transpose(self.meridional(self._t(_X, span), span)))
        return np.asarray(np.hypot(*points(x, 1).T))

    def _free_turning(self, span: float) -> PPoly:
        """−dθ/dx of a blade that follows the loading law on this span."""
        if span not in self._free_turnings:
            line = self._line.streamline(self._t(_X, span), span)
            self._free_turnings[span] = spline_along_blade(self._stretch(_X, span) * line.cot_beta / line.r)
        return self._free_turnings[span]

    def _turning(self, span: float) -> PPoly:
        """Free turning, eased in mid-blade so that the blade does not lie over toward a wall.

        The thesis gives the end angles at hub and shroud and only sketches the rest (its figure 3.6).
        """
        free = self._free_turning(span)
        missing = self._mean_wrap + self._spread * (span - 0.5) - free.integrate(0, 1)
        return spline_along_blade(free(_X) + missing * 6 * _X * (1 - _X))
