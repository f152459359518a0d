import math
from dataclasses import replace

import numpy as np
import pytest

import impeller
from impeller import zacur


def test_a_hand_calculation():
    # β1 = 45°: Φ = 4π/64. β2 = 30°: σ = 1 − π/12, cm2/u2 = Φ/(2π·0.25) = 1/8, Ψ = σ·(1 − √3/8).
    pump = zacur.ideal_pump(0.25, 0.25, math.radians(45), math.radians(30), 6)
    keys = ("flow_coefficient", "slip_factor", "head_coefficient", "dimensionless_specific_speed")
    assert [pump[key] for key in keys] == pytest.approx([0.19635, 0.73820, 0.57838, 0.66812], rel=1e-4)


def test_it_is_the_real_pump_without_friction_leak_or_metal(thesis_spec):
    beta2 = np.radians([10, 14, 25, 40])
    ideal = zacur.ideal_pump(1 / 3, 0.4, 0.5, beta2, 6)
    nothing = {"viscosity": 1e-45, "ring_gap": 1e-12, "blade_thickness": 0}
    spec = replace(thesis_spec, geometry=impeller.Geometry(0.1, 0.3, 0.12, 0.5, None, 6))
    real, speed = impeller.evaluate(spec, beta2=beta2, **nothing), spec.duty.speed
    assert real["flow_m3_s"] / (speed * 0.3**3) == pytest.approx(ideal["flow_coefficient"], rel=1e-5)
    assert 9.81 * real["euler_head_m"] / (speed * 0.3) ** 2 == pytest.approx(
        ideal["head_coefficient"], rel=1e-5
    )
    assert real["valid"].tolist() == ideal["valid"].tolist()
    assert set(ideal["valid"]) == {True, False}


def test_the_width_gives_the_specific_speed_up_to_the_greatest_radius_ratio():
    speed, beta1, beta2 = 0.39, math.radians(25), math.radians(20)
    greatest = math.sqrt(1 - math.pi * math.sin(beta2) / 6) * (
        speed**2 / (4 * math.pi * math.tan(beta1))
    ) ** (1 / 3)
    kappa = greatest * np.array([0.5, 0.9, 0.999, 1.001])
    width = zacur.ideal_width_ratio(speed, kappa, beta1, beta2, 6)
    found = zacur.ideal_pump(kappa, width, beta1, beta2, 6)["dimensionless_specific_speed"]
    assert found == pytest.approx([speed, speed, speed, math.nan], nan_ok=True)


def test_what_is_no_pump_has_no_figures():
    pumps = zacur.ideal_pump([0.6, -0.1, 0.3], [0.3, 0.3, 0.001], 0.5, 0.3, 6)
    assert np.isnan(pumps["head_coefficient"]).all()
    assert not pumps["valid"].any()
