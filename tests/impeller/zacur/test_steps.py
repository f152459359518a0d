import math
from dataclasses import replace

import numpy as np
import pytest

import impeller
from impeller import RPM, Duty, Geometry, InfeasibleError, InputError, Spec, zacur

SPEC = Spec(Duty(flow=200 / 3600, head=40, speed=3000 * RPM), model="zacur2003")
THESIS = zacur.ChartReadings(volumetric_efficiency=0.982, hydraulic_efficiency=0.94, velocity_ratio=0.1)


def test_the_worked_example_of_the_thesis():
    result, steps = zacur.size_by_steps(replace(SPEC, geometry=Geometry(r2=0.09)), THESIS)
    assert steps.specific_speed == pytest.approx(0.84, abs=0.005)
    assert (3600 * steps.through_flow, steps.theoretical_head) == pytest.approx((203.66, 42.55), abs=0.01)
    assert result.pump.b2 == steps.b2 == pytest.approx(0.0373, rel=2e-3)
    assert 90 - math.degrees(result.pump.beta2) == pytest.approx(76, abs=0.1)
    assert result.point["valid"]
    assert result.point["head_m"] == pytest.approx(40, rel=0.01)


def test_the_readings_of_the_thesis_lie_in_the_new_charts():
    bands = zacur.design_charts(SPEC, 0.84)
    read = vars(THESIS) | {"head_coefficient": 9.81 * 40 / (0.09 * SPEC.duty.speed) ** 2, "beta2_deg": 14}
    for name, value in read.items():
        least, _, greatest = bands[name]
        assert least - 5e-4 < value < greatest, name


def test_good_pumps_widen_with_specific_speed_as_the_thesis_says():
    assert (np.diff(zacur.design_charts(SPEC, [0.6, 1.0, 1.5])["width_ratio"][1]) > 0).all()


@pytest.mark.parametrize(
    ("flow", "head", "rpm", "held"),
    [
        (20, 12, 2900, {}),
        (1500, 40, 980, {}),
        (200, 40, 3000, {"r2": 0.095}),
        (200, 40, 3000, {"b2": 0.025, "beta1": 0.45}),
        (200, 40, 3000, {"beta2": 0.35, "blades": 5, "r1": 0.033}),
    ],
)
def test_the_sized_pump_is_valid_meets_the_duty_and_keeps_what_is_held(flow, head, rpm, held):
    duty = Duty(flow=flow / 3600, head=head, speed=rpm * RPM)
    result = impeller.size(replace(SPEC, duty=duty, geometry=Geometry(**held)))
    assert (result.point["flow_m3_s"], result.point["head_m"]) == pytest.approx((duty.flow, head), rel=1e-5)
    assert result.point["valid"]
    assert result.point["max_suction_lift_m"] > 0
    assert {name: getattr(result.pump, name) for name in held} == held


def test_the_inlet_gives_way_to_the_npsh_available():
    def needed(available):
        return impeller.size(replace(SPEC, duty=replace(SPEC.duty, npsh_available=available))).summary[
            "npsh_needed_m"
        ]

    # At the best β1, [4.26] gives 8.3 m for this flow, and the margin is a quarter.
    assert 10.3 < needed(5) <= needed(10.7) <= 10.7 < needed(30)


def test_readings_that_do_not_go_together_are_refused():
    with pytest.raises(InfeasibleError, match="no outlet angle"):
        zacur.size_by_steps(SPEC, replace(THESIS, head_coefficient=0.8))
    with pytest.raises(InputError, match=r"chart_readings\.hydraulic_efficiency"):
        zacur.ChartReadings(hydraulic_efficiency=94)
