"""How a pump is made. A build class is a set of physical inputs, never a correction to the result."""

from dataclasses import dataclass, replace
from typing import Any

from impeller.errors import require_between, require_one_of

BLADE_SHAPES = ("twisted", "cylindrical")


@dataclass(frozen=True)
class Build:
    """Surfaces, clearances and thicknesses, in SI. A dimension left as None is sized by its rule."""

    name: str = "water"
    roughness: float = 30e-6
    """Equivalent sand roughness of the impeller."""
    casing_roughness: float = 30e-6
    ring_gap: float | None = None
    """Radial gap of the wear ring."""
    ring_gap_factor: float = 1.0
    """The sized gap over that of a close-running water pump."""
    balance_holes: bool = False
    """Holes through the back shroud, with a second wear ring."""
    shaft_diameter: float | None = None
    shaft_stress: float = 30e6
    """Torsional stress for which the shaft is sized."""
    seal_drag: float = 1.0
    """Bearing and seal power over that of a plain water pump."""
    blade_thickness: float | None = None
    thickness_ratio: float = 0.016
    """Sized blade thickness over the outer diameter."""
    least_thickness: float = 3e-3
    blade_shape: str = "twisted"
    slip: float = 1.0
    """Multiplies the slip factor; 1 unless calibrated on a test."""

    def __post_init__(self) -> None:
        require_between("build.roughness", self.roughness, 0, 3e-3, "m")
        require_between("build.casing_roughness", self.casing_roughness, 0, 3e-3, "m")
        require_between("build.ring_gap", self.ring_gap, 1e-5, 5e-3, "m")
        require_between("build.ring_gap_factor", self.ring_gap_factor, 0.2, 10)
        require_between("build.shaft_diameter", self.shaft_diameter, 3e-3, 0.5, "m")
        require_between("build.shaft_stress", self.shaft_stress, 1e6, 3e8, "Pa")
        require_between("build.seal_drag", self.seal_drag, 0, 20)
        require_between("build.blade_thickness", self.blade_thickness, 3e-4, 0.1, "m")
        require_between("build.thickness_ratio", self.thickness_ratio, 0.002, 0.06)
        require_between("build.least_thickness", self.least_thickness, 3e-4, 0.05, "m")
        require_between("build.slip", self.slip, 0.7, 1.2)
        require_one_of("build.blade_shape", self.blade_shape, BLADE_SHAPES)

    @staticmethod
    def of_class(name: str, **overrides: Any) -> "Build":
        """The class `water`, `process` or `machined`, with any of its values replaced."""
        require_one_of("build.class", name, BUILD_CLASSES)
        return replace(BUILD_CLASSES[name], **overrides)


BUILD_CLASSES = {
    "water": Build(),
    # Roughness, ring gap and seal drag are fitted to data sheets by `benchmarks/fit_process_build.py`.
    "process": Build(
        name="process",
        roughness=44e-6,
        casing_roughness=44e-6,
        ring_gap_factor=1.44,
        balance_holes=True,
        shaft_stress=15e6,
        seal_drag=2.05,
        thickness_ratio=0.02,
        least_thickness=4e-3,
    ),
    "machined": Build(
        name="machined",
        roughness=5e-6,
        casing_roughness=10e-6,
        ring_gap_factor=0.75,
        thickness_ratio=0.012,
        least_thickness=1.5e-3,
    ),
}
