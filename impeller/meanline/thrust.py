"""Hydraulic forces on the impeller, in newtons. Both are estimates: expect ±30 %."""

import numpy as np
from numpy.typing import ArrayLike

from impeller.constants import GRAVITY, Array
from impeller.meanline.rating import Batch

SIDE_ROOM_ROTATION = 0.45
"""Of the liquid behind the back shroud, over the shroud's."""
BALANCE_HOLE_REMAINDER = 0.15
"""The share of the unbalanced pressure force that balance holes leave. Ours, not fitted."""


def radial_thrust_coefficient(flow_ratio: ArrayLike, nq: ArrayLike) -> Array:
    """kR of a single volute, from polynomial fits to Gülich's chart [1]: 0.303 at shut-off and nq 35.92."""
    nq, squared = np.minimum(nq, 90.0), np.square(flow_ratio)
    shut_off = np.polyval([3.730e-8, -7.274e-6, 3.610e-4, 2.041e-3, 0.03944], nq)
    best = np.polyval([4.562e-5, -1.894e-3, 0.03179], nq)
    return np.asarray(np.where(squared < 1, best + (shut_off - best) * (1 - squared), best * squared))


def radial_thrust(batch: Batch, flow_ratio: ArrayLike, nq: ArrayLike) -> Array:
    """kR·ρgH·d2·b2, with both shrouds in b2; `flow_ratio` and `nq` refer to best efficiency."""
    projected_area = 2 * batch["r2_m"] * (batch["b2_m"] + 2 * batch["shroud_thickness_m"])
    pressure = batch.inputs["density"] * GRAVITY * batch["head_m"]
    return radial_thrust_coefficient(flow_ratio, nq) * pressure * projected_area


def axial_thrust(batch: Batch) -> Array:
    """Toward the suction, without the force of the suction pressure on the shaft's end.

    Outside the wear ring the two shrouds balance. Inside it, the back shroud bears the side room's pressure,
    less the momentum of the inflow.
    """
    density, ring, shaft = batch.inputs["density"], batch["ring_radius_m"], batch["shaft_diameter_m"] / 2
    spin = SIDE_ROOM_ROTATION * batch.inputs["speed"]
    mean_drop = 0.5 * spin**2 * (batch["r2_m"] ** 2 - (ring**2 + shaft**2) / 2)
    pressure_force = density * (GRAVITY * batch["static_rise_m"] - mean_drop) * np.pi * (ring**2 - shaft**2)
    remainder = np.where(batch.inputs["balance_holes"] > 0, BALANCE_HOLE_REMAINDER, 1.0)
    eye_area = np.pi * (batch["r_eye_m"] ** 2 - batch["r_hub_m"] ** 2)
    return np.asarray(remainder * pressure_force - density * batch["flow_m3_s"] ** 2 / eye_area)
