"""Water pumps run in oil, beside the efficiency factor of ANSI/HI 9.6.7 (second-hand)."""

from dataclasses import replace

import impeller
from benchmarks.duties import duty_at
from benchmarks.validation.findings import DUTY_HEADER, Findings, duty_cells, within
from impeller import RPM, Duty, Fluid, Spec

DUTIES = (
    Duty(flow=110 / 3600, head=77, speed=2950 * RPM),  # the standard's own example
    duty_at(30, 15, 2900),
    duty_at(50, 28, 1450),
    duty_at(200, 44, 2950),
    duty_at(800, 30, 1450),
)
CENTISTOKES = (30, 120, 300)
OIL_DENSITY = 900


def standard_factor(flow: float, head: float, speed: float, centistokes: float) -> float:
    """Cη from the best point in water: 0.738 for 110 m³/h, 77 m, 2950 rpm and 120 cSt."""
    b = 16.5 * centistokes**0.5 * head**0.0625 / ((3600 * flow) ** 0.375 * (speed / RPM) ** 0.25)
    return float(b ** (-0.0547 * b**0.69))


def factors(duty: Duty, centistokes: float) -> tuple[float, float]:
    """Best efficiency in oil over that in water: the model's, and the standard's."""
    water = impeller.size(Spec(duty))
    oil = impeller.analyze(replace(water.spec, fluid=Fluid(OIL_DENSITY, OIL_DENSITY * centistokes * 1e-6)))
    assert water.bep is not None and oil.bep is not None
    standard = standard_factor(water.bep["flow_m3_s"], water.bep["head_m"], duty.speed, centistokes)
    return oil.bep["efficiency"] / water.bep["efficiency"], standard


def check() -> Findings:
    cases = [(duty, viscosity, *factors(duty, viscosity)) for duty in DUTIES for viscosity in CENTISTOKES]
    cases.sort(key=lambda case: -abs(case[2] - case[3]))
    misses = [ours - theirs for _, _, ours, theirs in cases]
    return Findings(
        "Viscous liquids",
        [within("Efficiency factor less ANSI/HI 9.6.7", misses, 0.07, "", digits=3)],
        (*DUTY_HEADER, "cSt", "Model", "Standard", "Error"),
        [
            [*duty_cells(duty), str(viscosity), f"{ours:.3f}", f"{theirs:.3f}", f"{ours - theirs:+.3f}"]
            for duty, viscosity, ours, theirs in cases
        ],
    )
