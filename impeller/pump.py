"""A pump with every dimension settled: what was rated, and what the CAD builds."""

import math
from dataclasses import dataclass, replace

from impeller.spec import Spec, Volute


@dataclass(frozen=True, kw_only=True)
class Pump:
    """Metres and radians. Made by `analyze` and `size`; `impeller.shape` turns it into curves."""

    model: str
    r1: float
    r2: float
    b2: float
    beta1: float
    beta2: float
    blades: int
    r_hub: float
    blade_shape: str
    blade_thickness: float
    """Normal to the camber surface."""
    shroud_thickness: float
    """Of each of the two discs."""
    side_gap: float
    """Between each disc and the casing."""
    shaft_diameter: float
    ring_radius: float
    """Of the impeller's wear-ring land; the back ring that goes with balance holes is the same."""
    ring_length: float
    ring_gap: float
    balance_holes: bool
    throat_area: float
    base_radius: float
    volute_width: float
    tongue_thickness: float
    outlet_diameter: float
    cone_length: float
    volute_law: str
    volute_section: str
    boundary_layer: float = 0.0
    """Its thickness at the outlet, for which the 2003 method shapes its passage."""

    @property
    def r_eye(self) -> float:
        """The eye's radius: `r1` lies midway between it and the hub."""
        return 2 * self.r1 - self.r_hub

    def completing(self, spec: Spec) -> Spec:
        """The spec that gave this pump, with all that was sized for it filled in."""
        walls = replace(
            spec.build,
            blade_thickness=self.blade_thickness,
            ring_gap=self.ring_gap,
            shaft_diameter=self.shaft_diameter,
        )
        volute = Volute(
            throat_area=self.throat_area,
            base_diameter=2 * self.base_radius,
            width=self.volute_width,
            outlet_diameter=self.outlet_diameter,
            cone_length=self.cone_length,
            law=self.volute_law,
            section=self.volute_section,
        )
        return replace(spec, geometry=replace(spec.geometry, r_hub=self.r_hub), build=walls, volute=volute)

    def to_dict(self) -> dict[str, float]:
        """The dimensions under their JSON keys."""
        lengths = (
            "r_hub", "r_eye", "blade_thickness", "shroud_thickness", "side_gap", "shaft_diameter",
            "ring_radius", "ring_length", "ring_gap", "base_radius", "volute_width", "tongue_thickness",
            "outlet_diameter", "cone_length",
        )  # fmt: skip
        return {
            "r1_m": self.r1,
            "r2_m": self.r2,
            "b2_m": self.b2,
            # Rounding undoes the last-digit noise of degrees to radians and back.
            "beta1_deg": round(math.degrees(self.beta1), 12),
            "beta2_deg": round(math.degrees(self.beta2), 12),
            "blades": self.blades,
            "throat_area_m2": self.throat_area,
            **{f"{name}_m": getattr(self, name) for name in lengths},
        }
