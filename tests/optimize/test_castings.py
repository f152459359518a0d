import math

import numpy as np
import pytest
from scipy.stats import truncnorm

import impeller
from impeller import RPM, Duty, Spec
from optimize import Tolerances, scatter

EXACT = {"angle": 0, "width": 0, "roughness": 0, "ring_gap": 0}


@pytest.fixture(scope="module")
def pump():
    return impeller.size(Spec(Duty(flow=200 / 3600, head=40, speed=2950 * RPM)))


def test_exact_castings_do_not_scatter_and_all_pass(pump):
    spread = scatter(pump, Tolerances(**EXACT))
    assert spread.spreads["head_m"].deviation == pytest.approx(0, abs=1e-9)
    assert spread.spreads["efficiency"].p5 == pytest.approx(pump.point["efficiency"])
    assert spread.chances["2B"] == 1


def test_a_small_tolerance_spreads_the_head_by_its_slope(pump):
    below, above = impeller.evaluate(pump.spec, b2=pump.pump.b2 + np.array([-1e-4, 0]))["head_m"]
    expected = (above - below) / 1e-4 * 0.3e-3 / 3 * truncnorm(-3, 3).std()
    spread = scatter(pump, Tolerances(**EXACT | {"width": 0.3e-3})).spreads["head_m"]
    assert spread.deviation == pytest.approx(expected, rel=0.08)
    assert spread.p95 - spread.p5 == pytest.approx(2 * 1.645 * expected, rel=0.08)


def test_the_chance_of_a_grade_is_that_of_plain_random_castings_on_whole_curves(pump):
    tolerance, flow = math.radians(7), pump.point["flow_m3_s"]
    errors = truncnorm(-3, 3).rvs((2, 1500, 1), random_state=1) * tolerance / 3
    shares = np.linspace(0.8, 1.2, 81)
    curves = impeller.evaluate(
        pump.spec, beta1=pump.pump.beta1 + errors[0], beta2=pump.pump.beta2 + errors[1], flow=flow * shares
    )
    heads = curves["head_m"] / 40
    # Grade 2B: the curve touches a cross of ±8 % flow and ±5 % head; efficiency -5 %, power +8 %.
    touches = (abs(heads[:, 40] - 1) <= 0.05) | ((heads[:, 24] >= 1) & (heads[:, 56] <= 1))
    on_ray = np.arange(len(heads)), abs(heads - shares).argmin(axis=1)
    efficient = curves["efficiency"][on_ray] >= 0.95 * pump.point["efficiency"]
    frugal = curves["shaft_power_w"][on_ray] <= 1.08 * pump.point["shaft_power_w"]
    chances = scatter(pump, Tolerances(**EXACT | {"angle": tolerance})).chances
    assert chances["2B"] == pytest.approx((touches & efficient & frugal).mean(), abs=0.03)
    assert chances["1B"] < chances["2B"] < chances["3B"] < 1
