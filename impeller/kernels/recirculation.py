"""Power spent on liquid that leaves the impeller and comes back. Both closures are ours. In watts."""

from impeller.kernels.coefficients import Coefficients
from impeller.kernels.jit import kernel


@kernel
def inlet_recirculation_onset(eye_ratio: float) -> float:
    """The share of shock-free flow below which the eye recirculates.

    Linear in r_eye/r2 across the 0.4 to 0.75 that is reported from low to high specific speed [1].
    """
    return 0.2 + 0.7 * eye_ratio


@kernel
def inlet_recirculation(
    k: Coefficients, density: float, speed: float, r_eye: float, flow_over_onset: float
) -> float:
    """Swirling backflow out of the eye, growing with the square of the shortfall in flow."""
    shortfall = max(1 - flow_over_onset, 0.0)
    return k.inlet_recirculation * density * speed**3 * r_eye**5 * shortfall * shortfall


@kernel
def outlet_recirculation(
    k: Coefficients, density: float, tip_speed: float, outlet_area: float, swirl: float, meridional: float
) -> float:
    """Flow that leaves too flat falls back in and is whirled up again: the price of a wide outlet."""
    shortfall = max(1 - meridional / (k.outlet_stall_slope * swirl), 0.0)
    exchanged_flow = k.outlet_recirculation * swirl * outlet_area * shortfall * shortfall
    return density * exchanged_flow * tip_speed * swirl
