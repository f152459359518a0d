import math
from dataclasses import replace

import numpy as np
import pytest

import impeller
from impeller import Geometry, InputError, Reason

KEYS = (
    "flow_m3_s", "head_m", "efficiency", "channel_head_loss_m", "volute_head_loss_m", "boundary_layer_m",
    "max_suction_lift_m",
)  # fmt: skip
# From a separate calculation with 2,000 stations. R1, R2, B in mm, β1, β2 from the meridian, Z; KEYS; Rg.
TABLE = [
    ((30, 90, 37.3, 57.74, 76, 6), (201.03, 39.671, 0.9002, 0.4159, 0.3527, 4.15, 1.143), 44.03, []),
    ((35, 90, 37.3, 68.84, 76, 6), (200.64, 39.361, 0.8932, 0.4657, 0.3512, 4.77, 1.194), 44.03, []),
    (
        (25, 90, 37.3, 41.42, 76, 6), (201.45, 39.626, 0.8997, 0.4208, 0.3539, 3.65, -2.030), 44.04,
        ["pressure_side"],
    ),
    (
        (30, 120, 16, 68, 68, 7), (122.08, 89.917, 0.8315, 0.7247, 3.2396, 5.45, 3.379), 23.79,
        ["curvature", "pressure_side"],
    ),
]  # fmt: skip


def geometry(r1, r2, b2, beta1, beta2, blades):
    return Geometry(r1 / 1e3, r2 / 1e3, b2 / 1e3, math.radians(90 - beta1), math.radians(90 - beta2), blades)


EXAMPLE = geometry(*TABLE[0][0])


@pytest.mark.parametrize(("shape", "figures", "throat_radius", "broken"), TABLE)
def test_the_four_reference_pumps_and_their_verdicts(thesis_spec, shape, figures, throat_radius, broken):
    result = impeller.analyze(replace(thesis_spec, geometry=geometry(*shape)))
    found = np.multiply([result.point[key] for key in KEYS], [3600, 1, 1, 1, 1, 1e3, 1])
    assert found == pytest.approx(figures, rel=2e-3)
    assert 1e3 * result.summary["throat_radius_m"] == pytest.approx(throat_radius, rel=2e-3)
    assert [rule.name for rule in result.rules if not rule.satisfied] == broken
    assert result.point["valid"] == (not broken)


def test_the_result_balances_its_power_and_admits_that_it_is_optimistic(thesis_spec):
    result = impeller.analyze(replace(thesis_spec, geometry=EXAMPLE))
    useful = 1000 * 9.81 * result.point["flow_m3_s"] * result.point["head_m"]
    assert useful + sum(result.losses.values()) == pytest.approx(result.point["shaft_power_w"], rel=1e-12)
    assert any("optimistic" in warning for warning in result.warnings)
    assert not {"curve", "bep"} & result.to_dict().keys()


def random_shapes(count):
    """Wider than the thesis's own space, and with its impossible corners."""
    random = np.random.default_rng(3)
    blades, r2 = random.integers(4, 10, count), random.uniform(0.05, 0.4, count)
    return {
        "r1": random.uniform(0.003, 0.4 * r2),
        "r2": r2,
        "b2": r2 * 0.02 ** random.random(count),
        "beta1": random.uniform(0.02, 1.55, count),
        "beta2": random.uniform(0.02, 1.55, count),
        "blades": blades,
    }


@pytest.mark.parametrize(("valid", "percentile"), [(True, 100), (False, 98)])
def test_few_stations_give_what_thousands_do(thesis_spec, reference, valid, percentile):
    shapes = random_shapes(6000)
    pumps = impeller.evaluate(thesis_spec, **shapes)
    errors = []
    for row in np.flatnonzero((pumps["head_m"] > 0) & (pumps["valid"] == valid))[:200]:
        r1, r2, b2, beta1, beta2, blades = (values[row] for values in shapes.values())
        fine = reference(r1, r2, b2, np.pi / 2 - beta1, np.pi / 2 - beta2, blades)
        for margin in ("curvature_margin", "pressure_side_margin"):
            assert (pumps[margin][row] > 0) == (fine.pop(margin) > 0)
        errors.append(max(abs(pumps[key][row] / value - 1) for key, value in fine.items()))
    assert len(errors) == 200
    assert np.percentile(errors, percentile) < 1e-4


def test_every_row_is_finite_and_either_rated_or_explained(thesis_spec):
    shapes = random_shapes(20_000)
    shapes["r2"][:3] = np.nan, np.inf, -1
    pumps = impeller.evaluate(thesis_spec, **shapes)
    assert all(np.isfinite(values).all() for values in pumps.values())
    assert (pumps["reason"][:3] == Reason.BAD_INPUT).all()
    rated = pumps["valid"] | (pumps["reason"] >= Reason.CURVATURE)
    assert ((pumps["efficiency"] > 0) == rated).all()
    assert pumps["efficiency"].max() < 1
    assert np.mean(pumps["reason"] == Reason.NOT_CONVERGED) < 1e-3


@pytest.mark.parametrize(
    ("left_out", "key", "expected"), [("beta1", "beta1_deg", 32.26), ("r1", "r1_m", 0.03)]
)
def test_flow_and_head_lead_back_to_the_geometry_that_gave_them(thesis_spec, left_out, key, expected):
    duty = replace(thesis_spec.duty, flow=201.03 / 3600, head=39.671)
    spec = replace(thesis_spec, duty=duty, geometry=replace(EXAMPLE, r2=None, **{left_out: None}))
    pump = impeller.evaluate(spec, "r2")
    assert (pump[key], pump["r2_m"]) == pytest.approx((expected, 0.09), rel=2e-4)


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"r1": 0.004}, "blades_block_inlet"), ({"r1": 0.05}, "eye_too_large"), ({"b2": 0.005}, "no_head")],
)
def test_an_impossible_geometry_is_refused_with_its_cause(thesis_spec, change, cause):
    with pytest.raises(InputError, match=cause):
        impeller.analyze(replace(thesis_spec, geometry=replace(EXAMPLE, **change)))
