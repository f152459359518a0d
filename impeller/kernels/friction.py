"""Wall friction, from creeping to fully rough flow."""

import math

from impeller.kernels.coefficients import Coefficients
from impeller.kernels.jit import kernel


@kernel
def smooth_greater(a: float, b: float) -> float:
    """(a⁸ + b⁸)^(1/8): the greater of two friction laws, without a kink where they cross. Ours."""
    a2, b2 = a * a, b * b
    a4, b4 = a2 * a2, b2 * b2
    return math.sqrt(math.sqrt(math.sqrt(a4 * a4 + b4 * b4)))


@kernel
def plate_logarithm(reynolds: float, relative_roughness: float) -> float:
    """−log(0.2·ks/L + 12.5/Re). The 100 added to Re keeps it finite in creeping flow, which is laminar."""
    return -math.log(min(0.2 * relative_roughness + 12.5 / (reynolds + 100), 0.5)) / math.log(10)


@kernel
def turbulent_plate(reynolds: float, relative_roughness: float) -> float:
    """cf = 0.136/(−log(0.2·ks/L + 12.5/Re))^2.15 (Gülich, Table 3.8 [1])."""
    return 0.136 * math.exp(-2.15 * math.log(plate_logarithm(reynolds, relative_roughness)))


@kernel
def wall_friction(reynolds: float, relative_roughness: float, length_over_diameter: float) -> float:
    """Mean cf of a duct, with Re and roughness on its length.

    Laminar, it passes from Blasius's plate, 1.328/√Re, to developed duct flow, 20/Re on the hydraulic
    diameter (between a pipe's 16 and a slot's 24).
    """
    per_reynolds = 1 / (reynolds + 1e-6)
    developed = 20 * length_over_diameter * per_reynolds
    laminar = math.sqrt(1.328**2 * per_reynolds + developed * developed)
    return smooth_greater(laminar, turbulent_plate(reynolds, relative_roughness))


@kernel
def dissipation(k: Coefficients, friction: float, hydraulic_diameter: float) -> float:
    """cd of a wall in a curved, slowing flow: more than a plate's cf.

    Steps, fins and waviness are of about one size whatever the pump's, so they cost a small one more. Ours.
    """
    return friction + k.wall_dissipation + k.flaw_size / hydraulic_diameter
