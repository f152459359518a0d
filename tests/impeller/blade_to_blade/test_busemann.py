import math

import numpy as np
import pytest

from benchmarks.spiral_blades import ANGLES_DEG, BLADES, Spirals


def test_the_vortex_method_gives_the_exact_slip_of_a_plate_turning_about_its_middle():
    # Two radial blades from the axis are one plate of half-length 1, whose potential is −i·ω·ζ⁻²/4 on the
    # unit circle of z = (ζ + 1/ζ)/2. Both edges are smooth with a circulation of π·ω, half of 2π·r2·u2.
    assert Spirals(math.pi / 2, 2, inner=1e-5).by_vortices()[0] == pytest.approx(0.5, abs=1e-3)


@pytest.mark.parametrize("blades", BLADES)
@pytest.mark.parametrize("angle", ANGLES_DEG)
def test_thin_spirals_have_busemanns_slip(angle, blades):
    spirals = Spirals(math.radians(angle), blades)
    assert spirals.by_elements().slip_factor() == pytest.approx(spirals.by_vortices()[0], abs=0.003)


def test_short_blades_slip_more_and_their_slip_moves_with_the_flow():
    spirals = Spirals(math.radians(35), 4, inner=0.75)
    expected = [spirals.by_vortices(flow)[0] for flow in (0.0, 1.5)]
    assert expected[1] > expected[0] + 0.05
    assert [spirals.by_elements(flow).slip_factor() for flow in (0.0, 1.5)] == pytest.approx(
        expected, abs=0.003
    )


def test_the_jump_in_velocity_across_a_blade_is_that_of_the_vortex_sheet():
    spirals = Spirals(math.radians(25), 6)
    _, radii, jump = spirals.by_vortices(flow=0.6)
    blade, places = spirals.by_elements(flow=0.6).blade(), np.linspace(0.45, 0.95, 11)
    found = np.interp(places, blade["r_m"], blade["w_suction_m_s"] - blade["w_pressure_m_s"])
    assert found == pytest.approx(np.interp(places, radii, jump), rel=0.02)
