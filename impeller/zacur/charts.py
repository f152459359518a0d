"""The design charts of §5.2, read off a sweep of pumps that all meet the duty."""

from dataclasses import replace

import numpy as np

from impeller.constants import Array
from impeller.errors import InputError
from impeller.kernels.zacur.case import GRAVITY
from impeller.spec import Spec
from impeller.zacur.rating import Batch, evaluate

BEST_SHARE = 0.05
BLADES = 6
"""The thesis draws its charts for six."""
_LEVELS = 22
"""Of each variable in the sweep."""


def chart_figures(pumps: Batch) -> dict[str, Array]:
    """What figures 5.5 to 5.9 plot. As there, cm2 and the theoretical head leave out the boundary layer."""
    inputs = pumps.inputs
    tip_speed, through = inputs["speed"] * inputs["r2"], pumps["flow_m3_s"] + pumps["leakage_m3_s"]
    with np.errstate(all="ignore"):  # rows without a result
        outlet = (2 * np.pi * inputs["r2"] - inputs["blades"] * inputs["blade_thickness"]) * inputs["b2"]
        velocity_ratio = through / (outlet * tip_speed)
        head_coefficient = GRAVITY * pumps["head_m"] / tip_speed**2
        theoretical = pumps["slip_factor"] * (1 - velocity_ratio / np.tan(inputs["beta2"]))
        return {
            "volumetric_efficiency": pumps["flow_m3_s"] / through,
            "hydraulic_efficiency": head_coefficient / theoretical,
            "head_coefficient": head_coefficient,
            "velocity_ratio": velocity_ratio,
        }


def solved_variable(spec: Spec, order: tuple[str, ...]) -> str:
    """The first of `order` that the spec leaves free to meet the head."""
    if not (free := [name for name in order if name not in spec.geometry.given()]):
        raise InputError("geometry: r2, b2 and beta2 are all given, so nothing is left to meet the head")
    return free[0]


def inlet_radii(spec: Spec, count: int) -> Array:
    """Values of R1 for which β1 runs from about 60° to 8° from the tangent."""
    flow, blades = spec.duty.flow_and_head()[0], spec.geometry.blades or BLADES
    closed = blades * (spec.build.blade_thickness or 5e-3) / (2 * np.pi)
    return np.asarray(
        closed / 2 + np.cbrt(np.geomspace(0.6, 7, count) * flow / (4 * np.pi * spec.duty.speed))
    )


def preference(spec: Spec, pumps: Batch) -> Array:
    """Higher is better: valid pumps that can lift their liquid, by efficiency; then the others, by NPSH.

    With NPSH available, keeping the margin to it takes the place of the thesis's positive suction lift.
    """
    from impeller.practice import npsh_needed

    available = spec.duty.npsh_available
    spare = pumps["max_suction_lift_m"] if available is None else available - npsh_needed(pumps["npsh3_m"])
    merit = np.where(spare >= 0, pumps["efficiency"], -pumps["npsh3_m"])
    return np.where(pumps["valid"], merit, -np.inf)


def best_pumps(spec: Spec) -> dict[str, Array]:
    """The chart figures and β2 of the best 5 % of the valid pumps that meet the duty; empty if none does."""
    head, given = spec.duty.flow_and_head()[1], spec.geometry.given()
    solve_for = solved_variable(spec, ("r2", "b2", "beta2"))
    size = np.sqrt(2 * GRAVITY * head) / spec.duty.speed
    levels = {
        "r1": inlet_radii(spec, _LEVELS),
        "b2": size * np.geomspace(0.02, 1.2, 2 * _LEVELS),
        "beta2": np.radians(np.geomspace(4, 45, _LEVELS)),
    }
    if "beta1" in given:
        del levels["r1"]
    swept = {name: values for name, values in levels.items() if name not in given and name != solve_for}
    grid = {name: axis.ravel() for name, axis in zip(swept, np.meshgrid(*swept.values()), strict=True)}
    blades = np.array([given.get("blades", BLADES)])
    pumps = evaluate(replace(spec), solve_for, None, blades=blades, **grid)
    merit = preference(spec, pumps)
    eligible = np.count_nonzero(merit > 0) or np.count_nonzero(np.isfinite(merit))
    best = np.argsort(-merit, kind="stable")[: int(np.ceil(BEST_SHARE * eligible))]
    figures = chart_figures(pumps) | {"beta2": np.radians(pumps["beta2_deg"])}
    return {name: values[best] for name, values in figures.items()}
