"""Advice is tested by following it."""

import re
from dataclasses import replace

import pytest

from impeller import RPM, Duty, Geometry, InfeasibleError, Spec
from optimize import search

SPEC = Spec(Duty(flow=200 / 3600, head=40, speed=2950 * RPM))
QUICK = {"population": 24, "generations": 9}


def refusal(spec):
    with pytest.raises(InfeasibleError) as caught:
        search(spec, **QUICK)
    return str(caught.value)


def test_too_little_npsh_names_the_rule_against_it_and_both_cures_work():
    def with_duty(**changes):
        return replace(SPEC, duty=replace(SPEC.duty, **{"npsh_available": 3} | changes))

    message = refusal(with_duty())
    assert re.search("in conflict: npsh_margin.*suction_specific_speed", message)
    npsh, rpm = map(float, re.search(r"from 3 m to ([\d.]+) m .* about (\d+) rpm", message).groups())
    assert (
        0.95 * npsh < search(with_duty(npsh_available=npsh), **QUICK).chosen.summary["npsh_needed_m"] <= npsh
    )
    assert search(with_duty(speed=0.98 * rpm * RPM), **QUICK).chosen.summary["npsh_needed_m"] <= 3


def test_a_rule_that_alone_stands_in_the_way_is_given_the_limit_that_would_do():
    spec = replace(SPEC, rules={"tip_speed": (None, 25)})
    enough = float(re.search(r"rules.tip_speed from 25 m/s to ([\d.]+) m/s", refusal(spec))[1])
    front = search(replace(spec, rules={"tip_speed": (None, enough)}), **QUICK)
    assert 25 < front.chosen.summary["tip_speed_m_s"] <= enough


def test_a_head_out_of_reach_points_at_the_held_diameter():
    # Euler's u2²/g is 35 m at this radius.
    message = refusal(replace(SPEC, geometry=Geometry(r2=0.06)))
    assert "meets the head of 40 m" in message
    assert "geometry.r2 is 60 mm" in message


def test_a_duty_outside_the_range_of_one_stage_is_told_what_suits():
    assert "stages" in refusal(Spec(Duty(flow=2 / 3600, head=60, speed=2900 * RPM)))
