"""Every adjustable coefficient of the default model. One set serves every pump, build class and liquid.

Those marked "fitted" were fitted together by `benchmarks/calibrate.py`; docs/validation.md says to what.
Constants that belong to a published correlation stand in that correlation's own function.
"""

from typing import NamedTuple


class Coefficients(NamedTuple):
    """Loss coefficients multiply a velocity head unless they say otherwise."""

    wall_dissipation: float = 0.0015
    """Added to the friction coefficient of channel and spiral. Gülich, Table 3.8 [1]."""
    eye_bend: float = 0.1
    """Of the eye velocity. Ours, not fitted: a smooth, short bend."""
    incidence: float = 0.9
    """Of the tangential velocity that the leading edge must add or remove. Fitted."""
    throat_acceleration: float = 0.3
    """Of the speeding up into the inlet throat. Gülich's shock coefficient, Table 3.8 [1]."""
    diffusion: float = 0.2
    """Of the slowing from inlet to the channel's exit. Fitted."""
    blade_loading: float = 0.15
    """Of the mean velocity difference across a blade. Fitted."""
    volute_slowing: float = 1.3
    """Of the swirl's excess over the spiral's velocity. Fitted."""
    volute_speeding: float = 1.0
    """Of the swirl's shortfall, which separates the flow at the tongue. Fitted."""
    part_load_relief: float = 0.6
    """Recirculation fills the stalled zones, so mismatch losses level off toward shut-off. Fitted."""
    throat_velocity: float = 0.95
    """A sized throat's velocity over that of loss-free swirl. Fitted."""
    cone_entry: float = 0.05
    """Of the throat velocity: the spiral's secondary flow dies out in the cone. Fitted."""
    inlet_recirculation: float = 0.03
    """Power at shut-off over ρ·ω³·r_eye⁵. Fitted."""
    outlet_recirculation: float = 0.02
    """Exchange velocity at the outlet at shut-off, over the swirl. Fitted."""
    outlet_stall_slope: float = 0.2
    """The c2m/c2u below which the outlet recirculates. Fitted."""
    cavitation_overload: float = 1.5
    """Ours, not fitted: gives the Q² to Q³ rise of NPSH3 beyond shock-free flow [1]."""


COEFFICIENTS = Coefficients()
