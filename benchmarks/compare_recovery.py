"""How well `compare --calibrate` recovers known inputs from made-up readings. No pump was measured."""

from dataclasses import replace

import numpy as np

import impeller
from impeller import RPM, Duty, Result, Spec
from impeller.service import Readings

DUTIES = ((30, 50, 2900), (200, 40, 2950), (800, 25, 1450))
"""In m³/h, m and rpm."""
TRUTH = {"roughness": 200e-6, "ring_gap_factor": 2.0, "slip": 0.96}
NOISE, READINGS, SEEDS = 0.005, 12, 20


def made_up_readings(design: Result, seed: int) -> Readings:
    """Of the design as it would be with the true inputs, with noise on flow, head and power."""
    assert design.bep is not None
    build = replace(design.spec.build, ring_gap=None, casing_roughness=TRUTH["roughness"], **TRUTH)  # type: ignore[arg-type]
    flow = design.bep["flow_m3_s"] * np.linspace(0.3, 1.25, READINGS)
    rated = impeller.evaluate(replace(design.spec, build=build), flow=flow)
    scatter = 1 + NOISE * np.random.default_rng(seed).standard_normal((3, READINGS))
    flow, head, power = scatter * [flow, rated["head_m"], rated["shaft_power_w"]]
    return Readings(flow=flow, head=head, shaft_power=power)


def main() -> None:
    """Print the table of docs/compare.md."""
    print(
        "| nq | Roughness | Ring gap | Slip | Truth in the range | Head error before | On points left out |"
    )
    print("|---|---|---|---|---|---|---|")
    truth = np.array(list(TRUTH.values()))
    for flow, head, speed in DUTIES:
        design = impeller.size(Spec(Duty(flow=flow / 3600, head=head, speed=speed * RPM)))
        tests = (made_up_readings(design, seed) for seed in range(SEEDS))
        fits = [fit for test in tests if (fit := impeller.compare(design, test, calibrate=True).calibration)]
        found = np.array([[[one["value"], *one["range"]] for one in fit.inputs.values()] for fit in fits])
        misses = np.sqrt(np.mean((found[..., 0] / truth - 1) ** 2, axis=0))
        covered = np.mean((found[..., 1] <= truth) & (truth <= found[..., 2]))
        errors = [np.mean([fit.errors[stage]["head"] for fit in fits]) for stage in ("before", "left_out")]
        cells = " | ".join(f"{100 * share:.1f} %" for share in (*misses, covered, *errors))
        print(f"| {design.spec.duty.specific_speed:.0f} | {cells} |")


if __name__ == "__main__":
    main()
