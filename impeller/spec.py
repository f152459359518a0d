"""What a user asks for. SI throughout: speeds in rad/s, angles in radians from the tangent."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from impeller.build import Build
from impeller.constants import RPM
from impeller.errors import InputError, require_between, require_one_of
from impeller.fluid import Fluid, water

VARIABLES = ("r1", "r2", "b2", "beta1", "beta2", "blades")
MODELS = ("meanline", "zacur2003")
VOLUTE_LAWS = ("angular_momentum", "constant_velocity")
VOLUTE_SECTIONS = ("circular", "trapezoidal")

Limits = tuple[float | None, float | None]
"""Lowest and highest allowed value; None leaves that side open."""


@dataclass(frozen=True, kw_only=True)
class Duty:
    """The operating point. Without a flow, a geometry is rated at its shock-free flow."""

    flow: float | None = None
    head: float | None = None
    speed: float
    npsh_available: float | None = None

    def __post_init__(self) -> None:
        require_between("duty.flow", self.flow, 1e-6, 100, "m3/s")
        require_between("duty.head", self.head, 0.05, 5000, "m")
        require_between("duty.speed", self.speed / RPM, 30, 100_000, "rpm")
        require_between("duty.npsh_available", self.npsh_available, 0.01, 5000, "m")

    def flow_and_head(self) -> tuple[float, float]:
        """Both, for the jobs that cannot do without them."""
        if self.flow is None:
            raise InputError('duty.flow: missing; expected a flow such as "200 m3/h"')
        if self.head is None:
            raise InputError('duty.head: missing; expected a head such as "40 m"')
        return self.flow, self.head

    @property
    def specific_speed(self) -> float:
        """nq = n·√Q/H^0.75 in rpm, m³/s and m."""
        flow, head = self.flow_and_head()
        return self.speed / RPM * math.sqrt(flow) / math.pow(head, 0.75)


@dataclass(frozen=True)
class Geometry:
    """The six variables and the hub radius. Rating needs all six; sizing and searching hold any given."""

    r1: float | None = None
    r2: float | None = None
    b2: float | None = None
    beta1: float | None = None
    beta2: float | None = None
    blades: int | None = None
    r_hub: float | None = None

    def __post_init__(self) -> None:
        for name in ("r1", "r2", "b2"):
            require_between(f"geometry.{name}", getattr(self, name), 2e-4, 5, "m")
        for name in ("beta1", "beta2"):
            if (angle := getattr(self, name)) is not None:
                require_between(f"geometry.{name}", math.degrees(angle), 1, 90, "deg")
        require_between("geometry.blades", self.blades, 2, 30)
        if self.blades is not None and self.blades != int(self.blades):
            raise InputError(f"geometry.blades: expected a whole number, got {self.blades}")
        require_between("geometry.r_hub", self.r_hub, 0, 5, "m")

    def given(self) -> dict[str, float]:
        """Those of the six variables that have a value."""
        return {name: value for name in VARIABLES if (value := getattr(self, name)) is not None}


@dataclass(frozen=True)
class Volute:
    """The casing. A dimension left as None is sized for the duty."""

    throat_area: float | None = None
    base_diameter: float | None = None
    """Of the circle that touches the tongue."""
    width: float | None = None
    """At the base circle."""
    outlet_diameter: float | None = None
    cone_length: float | None = None
    law: str = "angular_momentum"
    section: str = "circular"

    def __post_init__(self) -> None:
        require_between("volute.throat_area", self.throat_area, 1e-7, 50, "m2")
        for name in ("base_diameter", "width", "outlet_diameter", "cone_length"):
            require_between(f"volute.{name}", getattr(self, name), 1e-3, 20, "m")
        require_one_of("volute.law", self.law, VOLUTE_LAWS)
        require_one_of("volute.section", self.section, VOLUTE_SECTIONS)


@dataclass(frozen=True)
class Spec:
    """A duty, and as much of the pump as is already decided."""

    duty: Duty
    geometry: Geometry = field(default_factory=Geometry)
    fluid: Fluid = field(default_factory=water)
    build: Build = field(default_factory=Build)
    volute: Volute = field(default_factory=Volute)
    rules: Mapping[str, Limits] = field(default_factory=dict)
    """Design rules moved from their defaults, in each rule's own unit. (None, None) switches one off."""
    model: str = "meanline"
    name: str = ""

    def __post_init__(self) -> None:
        require_one_of("model", self.model, MODELS)
