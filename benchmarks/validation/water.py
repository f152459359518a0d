"""Sized and optimised water pumps, beside the statistics of good ones."""

from functools import cache
from typing import NamedTuple

import impeller
import optimize
from benchmarks.duties import duty_at, grid
from benchmarks.validation.findings import DUTY_HEADER, Findings, Verdict, at_most, duty_cells, within
from impeller import Duty, Result, Spec, practice
from impeller.constants import GRAVITY

DUTIES = grid((25, 80, 250, 800, 2500), (15, 22, 35, 55, 80))
BEYOND = [duty_at(*duty) for duty in ((25, 30, 980), (400, 15, 2900), (2500, 15, 1450), (2500, 45, 2900))]
"""Slower than the grid, and faster than the `water` build allows."""
HEADER = (*DUTY_HEADER, "η, points", "d2, %", "Shut-off, %", "n_ss")


class Misses(NamedTuple):
    """Model less statistic: efficiencies in points, the rest in per cent."""

    duty: Duty
    efficiency: float
    diameter: float
    shut_off: float
    suction_specific_speed: float

    def cells(self) -> list[str]:
        signed = [f"{miss:+.1f}" for miss in (self.efficiency, self.diameter, self.shut_off)]
        return [*duty_cells(self.duty), *signed, f"{self.suction_specific_speed:.0f}"]


@cache
def most_efficient(duty: Duty) -> Result:
    """The end of the front, under the default rules and bounds."""
    return optimize.search(Spec(duty))[0]


def misses(duty: Duty) -> Misses:
    (flow, head), nq, sized = duty.flow_and_head(), duty.specific_speed, impeller.size(Spec(duty))
    usual = float(practice.efficiency(flow, nq))
    shut_off = float(practice.shut_off_head_coefficient(nq)) * (duty.speed * sized.pump.r2) ** 2 / 2 / GRAVITY
    return Misses(
        duty,
        100 * (sized.point["efficiency"] - usual),
        100 * (sized.pump.r2 / float(practice.outer_radius(flow, head, duty.speed)) - 1),
        100 * (sized.summary["shut_off_head_m"] / shut_off - 1),
        sized.summary["suction_specific_speed"],
    )


def optimum_over_statistic(duty: Duty) -> float:
    usual = float(practice.efficiency(duty.flow_and_head()[0], duty.specific_speed))
    return 100 * (most_efficient(duty).point["efficiency"] - usual)


def worst_first(duties: list[Duty]) -> list[Misses]:
    return sorted(map(misses, duties), key=lambda case: -abs(case.efficiency))


def check() -> Findings:
    cases = worst_first(DUTIES)
    optima = [optimum_over_statistic(case.duty) for case in cases]
    low, *_, high = sorted(case.suction_specific_speed for case in cases)
    return Findings(
        "Water pumps",
        [
            within("Sized efficiency less the statistic", [case.efficiency for case in cases], 3, "points"),
            within("Sized diameter", [case.diameter for case in cases], 7, "%"),
            within("Sized shut-off head", [case.shut_off for case in cases], 8, "%"),
            Verdict("Sized n_ss", "160 to 240", f"{low:.0f} to {high:.0f}", low >= 160 and high <= 240),
            at_most("Optimum over the statistic", max(optima), 4, "points"),
        ],
        (*HEADER, "Optimum η, points"),
        [[*case.cells(), f"{optimum:+.1f}"] for case, optimum in zip(cases, optima, strict=True)],
    )


def beyond_the_grid() -> Findings:
    return Findings("Beyond the grid", [], HEADER, [case.cells() for case in worst_first(BEYOND)])
