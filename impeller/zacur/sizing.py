"""The step-by-step sizing of §5.3."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace

import numpy as np

from impeller import practice
from impeller.errors import InfeasibleError, require_between
from impeller.kernels.zacur.case import BLADE_THICKNESS, GRAVITY
from impeller.result import Result
from impeller.spec import VARIABLES, Duty, Spec
from impeller.zacur import charts
from impeller.zacur.analysis import analyze
from impeller.zacur.rating import evaluate

_INLETS = 120
_MOST_TRIES = 8


@dataclass(frozen=True, kw_only=True)
class Readings:
    """What the designer takes from the charts at the duty's specific speed."""

    volumetric_efficiency: float
    hydraulic_efficiency: float
    head_coefficient: float
    """gH/u2²."""
    velocity_ratio: float
    """cm2/u2."""

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            require_between(f"readings.{name}", value, 1e-4, 2)


@dataclass(frozen=True, kw_only=True)
class Outlet:
    """What the steps give. `beta2` is the flatter root of [5.4], from the tangent."""

    through_flow: float
    theoretical_head: float
    r2: float
    b2: float
    beta2: float


def size_outlet(
    duty: Duty, readings: Readings, blades: int = charts.BLADES, thickness: float = BLADE_THICKNESS
) -> Outlet:
    """R2 from the head, B from the flow [5.3], and β2 from the theoretical head [5.4].

    Of that equation's two roots the thesis takes the flatter blade, since the other curves badly.
    """
    flow, head = duty.flow_and_head()
    through, theoretical = flow / readings.volumetric_efficiency, head / readings.hydraulic_efficiency
    tip_speed = math.sqrt(GRAVITY * head / readings.head_coefficient)
    r2, needed = tip_speed / duty.speed, GRAVITY * theoretical / tip_speed**2
    circumference = math.tau * r2 - blades * thickness
    angles = np.linspace(math.atan(readings.velocity_ratio), math.pi / 2, 20_001)
    given = (1 - math.pi * np.sin(angles) / blades) * (1 - readings.velocity_ratio / np.tan(angles))
    if given.max() < needed or circumference <= 0:
        raise InfeasibleError(
            f"no outlet angle gives the theoretical head of {theoretical:.4g} m with these chart readings: "
            "use a larger r2, a wider outlet or more blades",
            ["head_not_met"],
        )
    rising = slice(int(given.argmax()) + 1)
    return Outlet(
        through_flow=through,
        theoretical_head=theoretical,
        r2=r2,
        b2=through / (circumference * readings.velocity_ratio * tip_speed),
        beta2=float(np.interp(needed, given[rising], angles[rising])),
    )


def size(spec: Spec) -> Result:
    """See `impeller.size`."""
    for readings in _chart_readings(spec):
        if (sized := _sized_spec(spec, readings)) is not None:
            return analyze(sized)
    advice = practice.specific_speed_advice(spec.duty.specific_speed) or "free more of the geometry"
    raise InfeasibleError(
        f"no pump for this duty passes the checks of zacur2003: {advice}", ["curvature", "pressure_side"]
    )


def _chart_readings(spec: Spec) -> Iterator[Readings]:
    """The middle of each chart's band; then, should those not go together, the pumps nearest to it."""
    best = charts.best_pumps(spec)
    del best["beta2"]
    table = np.transpose(list(best.values()))
    if table.size:
        middle = np.median(table, axis=0)
        nearest = np.argsort(np.abs(np.log(table / middle)).sum(axis=1), kind="stable")
        for row in (middle, *table[nearest[:_MOST_TRIES]]):
            yield Readings(**dict(zip(best, row.tolist(), strict=True)))


def _sized_spec(spec: Spec, readings: Readings) -> Spec | None:
    """The outlet by the steps; then the inlet, by trying R1 as figure 5.13 does."""
    given = {"blades": charts.BLADES} | spec.geometry.given()
    try:
        outlet = size_outlet(
            spec.duty, readings, int(given["blades"]), spec.build.blade_thickness or BLADE_THICKNESS
        )
    except InfeasibleError:
        return None
    columns = {"r2": outlet.r2, "b2": outlet.b2, "beta2": outlet.beta2} | given
    inlets = {} if "r1" in given or "beta1" in given else {"r1": charts.inlet_radii(spec, _INLETS)}
    solve_for = charts.solved_variable(spec, ("r2", "b2", "beta2"))
    pumps = evaluate(spec, solve_for, None, **columns, **inlets)
    merit = charts.preference(spec, pumps)
    if not np.isfinite(merit.max()):
        return None
    chosen = {
        name: np.broadcast_to(pumps.inputs[name], merit.shape).flat[merit.argmax()] for name in VARIABLES
    }
    blades = int(chosen.pop("blades"))
    lengths = {name: float(value) for name, value in chosen.items()}
    return replace(spec, geometry=replace(spec.geometry, blades=blades, **lengths))
