"""How well `compare --calibrate` recovers known inputs from made-up readings. No pump was measured."""

from dataclasses import replace

import numpy as np

import impeller
from benchmarks.markdown import print_table
from impeller import RPM, Duty, Result, Spec
from impeller.service import Readings

CASES = ((30, 50, 2900, 0), (200, 40, 2950, 0), (800, 25, 1450, 0), (200, 40, 2950, 0.02))
"""The duty in m³/h, m and rpm, and the share by which the flow meter reads high."""
ROUGHNESS, RING_GAP_FACTOR, SLIP = TRUTH = 200e-6, 2.0, 0.96
NOISE, READINGS, SEEDS = 0.005, 12, 20


def made_up_readings(design: Result, meter_error: float, seed: int) -> Readings:
    """Of the design as it would be with the true inputs, with noise on flow, head and power."""
    assert design.bep is not None
    build = replace(
        design.spec.build, roughness=ROUGHNESS, casing_roughness=ROUGHNESS, ring_gap=None,
        ring_gap_factor=RING_GAP_FACTOR, slip=SLIP,
    )  # fmt: skip
    flow = design.bep["flow_m3_s"] * np.linspace(0.3, 1.25, READINGS)
    rated = impeller.evaluate(replace(design.spec, build=build), flow=flow)
    scatter = 1 + NOISE * np.random.default_rng(seed).standard_normal((3, READINGS))
    flow, head, power = scatter * [flow * (1 + meter_error), rated["head_m"], rated["shaft_power_w"]]
    return Readings(flow=flow, head=head, shaft_power=power)


def row(flow: float, head: float, rpm: float, meter_error: float) -> list[str]:
    """Root mean squares over the seeds."""
    design = impeller.size(Spec(Duty(flow=flow / 3600, head=head, speed=rpm * RPM)))
    tests = (made_up_readings(design, meter_error, seed) for seed in range(SEEDS))
    fits = [fit for test in tests if (fit := impeller.compare(design, test, calibrate=True).calibration)]
    found = np.array([[[one["value"], *one["range"]] for one in fit.inputs.values()] for fit in fits])
    misses = np.sqrt(np.mean((found[..., 0] / TRUTH - 1) ** 2, axis=0))
    covered = np.mean((found[..., 1] <= TRUTH) & (found[..., 2] >= TRUTH))
    errors = [np.mean([fit.errors[stage]["head"] for fit in fits]) for stage in ("before", "left_out")]
    name = f"nq {design.spec.duty.specific_speed:.0f}"
    name += f", flow meter {100 * meter_error:g} % high" if meter_error else ""
    return [name, *(f"{100 * share:.1f} %" for share in (*misses, covered, *errors))]


def main() -> None:
    """Print the table of docs/compare.md."""
    header = ["Pump", "Roughness", "Ring gap", "Slip", "Truth in the range", "Head, before", "Head, left out"]
    print_table(header, [row(*case) for case in CASES])


if __name__ == "__main__":
    main()
