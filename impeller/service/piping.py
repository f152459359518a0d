"""Head lost in pipes and fittings. The correlations are those of the `fluids` package."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from impeller.constants import GRAVITY
from impeller.errors import require_between, require_one_of
from impeller.fluid import Fluid

LAMINAR_BELOW, TURBULENT_ABOVE = 2000.0, 4000.0

_DARBY_NAMES = {
    "elbow_90": "Elbow, 90°, flanged, welded, bends, (r/D = 1)",
    "elbow_90_long": "Elbow, 90°, (r/D = 2)",
    "elbow_90_threaded": "Elbow, 90°, threaded, standard, (r/D = 1)",
    "elbow_45": "Elbow, 45°, long radius, (r/D = 1.5)",
    "tee_run": "Tee, Run-through, flanged, (r/D = 1)",
    "tee_branch": "Tee, Through-branch, (as elbow), flanged, (r/D = 1)",
    "gate_valve": "Valve, Gate valve, standard, β = 1",
    "ball_valve": "Valve, Ball valve, standard, β = 1",
    "globe_valve": "Valve, Globe valve, standard, β = 1",
    "swing_check_valve": "Valve, Swing check",
    "lift_check_valve": "Valve, Lift check",
}
FITTINGS = ("entrance", "exit", "foot_valve", "butterfly_valve", *_DARBY_NAMES)


def darcy_friction(reynolds: float, relative_roughness: float) -> float:
    """64/Re, or Colebrook's factor. A straight line joins them, so that a system's curve has no step."""
    from fluids.friction import Clamond

    if reynolds <= LAMINAR_BELOW:
        return 64 / reynolds
    turbulent = float(Clamond(max(reynolds, TURBULENT_ABOVE), relative_roughness))
    share = min((reynolds - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW), 1.0)
    return share * turbulent + (1 - share) * 64 / LAMINAR_BELOW


def fitting_loss(name: str, diameter: float, reynolds: float) -> float:
    """Velocity heads lost in one open fitting: by Darby's 3-K method where it has one, else by Crane."""
    from fluids import fittings

    match name:
        case "entrance":
            return float(fittings.entrance_sharp(method="Crane"))
        case "exit":
            return float(fittings.exit_normal())
        case "foot_valve":
            return float(fittings.K_foot_valve_Crane(diameter))
        case "butterfly_valve":
            return float(fittings.K_butterfly_valve_Crane(diameter))
    return float(fittings.Darby3K(Di=diameter, Re=reynolds, name=_DARBY_NAMES[name]))


@dataclass(frozen=True)
class Pipe:
    """A run of one bore, in metres. `fittings` counts them by name; `k` is any other loss coefficient."""

    length: float
    diameter: float
    roughness: float = 45e-6
    fittings: Mapping[str, int] = field(default_factory=dict)
    k: float = 0.0

    def __post_init__(self) -> None:
        require_between("length", self.length, 0, 1e6, "m")
        require_between("diameter", self.diameter, 3e-3, 10, "m")
        require_between("roughness", self.roughness, 0, self.diameter / 10, "m")
        require_between("k", self.k, 0, 1e6)
        for name, count in self.fittings.items():
            require_one_of("fittings", name, FITTINGS)
            require_between(f"fittings.{name}", count, 0, 10_000)

    def loss(self, flow: float, fluid: Fluid) -> float:
        """(f·L/D + ΣK)·v²/2g, in metres."""
        velocity = flow / (math.pi / 4 * self.diameter**2)
        if velocity < 1e-12:
            return 0.0
        reynolds = velocity * self.diameter / fluid.kinematic_viscosity
        wall = darcy_friction(reynolds, self.roughness / self.diameter) * self.length / self.diameter
        local = sum(n * fitting_loss(name, self.diameter, reynolds) for name, n in self.fittings.items())
        return (wall + local + self.k) * velocity**2 / (2 * GRAVITY)
