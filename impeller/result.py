"""What rating a pump gives. Figures are keyed as in the JSON: SI, with the unit in the key."""

from dataclasses import asdict, dataclass, field
from typing import Any

from impeller.constants import FORMAT, RPM
from impeller.pump import Pump
from impeller.spec import Limits, Spec


@dataclass(frozen=True)
class RuleCheck:
    """One design rule. `limit` is the nearer end of `limits`; `active` means at or past that end."""

    name: str
    value: float
    limit: float
    satisfied: bool
    active: bool
    limits: Limits
    unit: str
    description: str


@dataclass(frozen=True, kw_only=True)
class Result:
    """A rated pump. `spec` is complete, volute included: analysing it again gives this result."""

    spec: Spec
    pump: Pump
    point: dict[str, float]
    """At the duty."""
    losses: dict[str, float]
    """In watts. With the useful power they add up to the shaft power."""
    bep: dict[str, float] | None = None
    curve: dict[str, list[float]] | None = None
    """The keys of `point`, from shut-off to run-out, and `estimated`, true where it is only an estimate."""
    summary: dict[str, Any] = field(default_factory=dict)
    """Figures of the whole pump: specific speeds, stability, motor, shaft, efficiency index."""
    triangles: dict[str, dict[str, float]] = field(default_factory=dict)
    """Velocities at the `inlet` and the `outlet` of the mean line."""
    blade: dict[str, list[float]] = field(default_factory=dict)
    """Angle, loading and surface velocities along the mean line."""
    rules: tuple[RuleCheck, ...] = ()
    warnings: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON types."""
        duty, fluid = self.spec.duty, self.spec.fluid
        whole_curve = {} if self.curve is None else {"bep": self.bep, "curve": self.curve}
        return {
            "format": FORMAT,
            "model": self.spec.model,
            "name": self.spec.name,
            "warnings": list(self.warnings),
            "duty": {
                "flow_m3_s": duty.flow,
                "head_m": duty.head,
                "speed_rpm": round(duty.speed / RPM, 9),
                "npsh_available_m": duty.npsh_available,
            },
            "fluid": {
                "name": fluid.name,
                "density_kg_m3": fluid.density,
                "viscosity_pa_s": fluid.viscosity,
                "vapour_pressure_pa": fluid.vapour_pressure,
            },
            "build": self.spec.build.name,
            "geometry": self.pump.to_dict(),
            "point": self.point,
            **whole_curve,
            "losses": self.losses,
            "summary": self.summary,
            "triangles": self.triangles,
            "blade": self.blade,
            "rules": [asdict(rule) | {"limits": list(rule.limits)} for rule in self.rules],
        }
