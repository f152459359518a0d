"""Flow back to the eye through the wear ring (Gülich, Table 3.7 [1])."""

import math
from typing import NamedTuple

from impeller.kernels.jit import kernel

RING_ROUGHNESS = 5e-6
"""Rings are turned, whatever the build class."""


class Ring(NamedTuple):
    """A plain annular seal."""

    radius: float
    length: float
    gap: float


@kernel
def side_room_rotation(ring: Ring, r2: float, disc_reynolds: float) -> float:
    """k = 0.9·y^0.087, y = Re^0.3·(s·d_sp/d2²)·√(s/L): the liquid's rotation over the front shroud's."""
    shape = ring.gap * ring.radius / (2 * r2 * r2) * math.sqrt(ring.gap / ring.length)
    return 0.9 * math.exp(0.087 * (0.3 * math.log(disc_reynolds) + math.log(shape)))


@kernel
def ring_velocity(ring: Ring, drop: float, speed: float, viscosity: float, last_velocity: float) -> float:
    """One step toward the c of g·ΔH = `drop` = (1.1 + λ·L/2s)·c²/2.

    λ is the smooth greater of the laminar and the turbulent law. Its laminar share is solved for as a term
    linear in c, so that the steps converge quickly in oil too.
    """
    velocity = max(last_velocity, 1e-9)
    axial, round_ring = 2 * ring.gap * velocity / viscosity, 2 * ring.gap * speed * ring.radius / viscosity
    # The published exponent of the rotation term is 1.03; 1 differs by under 1 % where the flow is laminar.
    laminar = 96 / axial * (1 + 0.2 * round_ring / 2000)
    log_term = math.log(min(0.135 * RING_ROUGHNESS / ring.gap + 6.5 / (axial + 50), 0.5)) / math.log(10)
    rotation = math.sqrt(math.sqrt(math.sqrt(1 + 0.19 * (round_ring / axial) ** 2)))
    turbulent = 0.31 / (log_term * log_term) * rotation**3
    fourth_powers = laminar**4 + turbulent**4
    resistance = math.sqrt(math.sqrt(fourth_powers)) * ring.length / (2 * ring.gap)
    laminar_share = laminar**4 / fourth_powers
    linear, quadratic = laminar_share * resistance * velocity, 1.1 + (1 - laminar_share) * resistance
    driving = 2 * max(drop, 0.0)
    return 2 * driving / (linear + math.sqrt(linear * linear + 4 * quadratic * driving))
