"""A spec and arrays, turned into rows of the 2003 kernel."""

import numpy as np
from numpy.typing import ArrayLike

from impeller import practice
from impeller.batch import Kernel, geometry_columns
from impeller.constants import Array
from impeller.errors import InputError, require_one_of
from impeller.kernels.reasons import Reason
from impeller.kernels.zacur import case
from impeller.kernels.zacur.case import Case, Rating
from impeller.kernels.zacur.design_point import rate_batch
from impeller.spec import VARIABLES, Spec

KERNEL = Kernel(rate_batch, 0.0, Case._fields, Rating._fields)

_INPUTS = tuple(name for name in Case._fields if name != "follows")
_FOLLOWERS = {"beta1": case.BETA1, "r1": case.R1}


class Batch(dict[str, Array]):
    """Results by JSON key, each an array with an entry per pump. `inputs` holds what went in, in SI."""

    def __init__(self, inputs: dict[str, Array], results: dict[str, Array]) -> None:
        super().__init__(geometry_columns(inputs | {"r_hub": np.zeros(())}, results["reason"].shape))
        self.update(results, valid=results["reason"] == Reason.OK)
        self.inputs = inputs


def evaluate(
    spec: Spec, solve_for: str | None = None, bounds: tuple[float, float] | None = None, **columns: ArrayLike
) -> Batch:
    """See `impeller.evaluate`."""
    for name in columns:
        require_one_of("input of zacur2003", name, _INPUTS)
    values: dict[str, ArrayLike] = {**_spec_values(spec), **columns}
    follower = next((name for name in _FOLLOWERS if name not in values and "flow" in values), None)
    if follower is not None:
        values[follower] = 1e-2  # only a start
    if solve_for is not None:
        if "head" not in values:
            raise InputError(f"duty: solving for {solve_for} needs a head")
        values.setdefault(solve_for, _first_guess(solve_for, values["head"], values["speed"]))
    if missing := [name for name in VARIABLES if name not in values]:
        raise InputError(f"geometry: missing {', '.join(missing)}; expected all of {', '.join(VARIABLES)}")

    follows = case.NOTHING if follower is None else _FOLLOWERS[follower]
    inputs, results = KERNEL.run({"head": 0.0, "flow": 0.0, "follows": follows, **values}, solve_for, bounds)
    verdict, found = results.pop("verdict"), results.pop("follower")
    results["reason"] = np.where(results["reason"] == Reason.OK, verdict, results["reason"])
    if follower is not None:
        inputs[follower] = found
    return Batch(inputs, results)


def _spec_values(spec: Spec) -> dict[str, float]:
    values = {
        "head": spec.duty.head,
        "flow": spec.duty.flow,
        "speed": spec.duty.speed,
        "density": spec.fluid.density,
        "viscosity": spec.fluid.viscosity,
        "vapour_pressure": spec.fluid.vapour_pressure,
        "blade_thickness": spec.build.blade_thickness or case.BLADE_THICKNESS,
        "ring_gap": spec.build.ring_gap or case.RING_GAP,
        **spec.geometry.given(),
    }
    return {name: float(value) for name, value in values.items() if value is not None}


def _first_guess(name: str, head: ArrayLike, speed: ArrayLike) -> Array:
    with np.errstate(all="ignore"):
        r2 = practice.outer_radius(0.0, head, speed) * 1.15
    return {"r2": r2, "b2": 0.3 * r2}.get(name, np.radians(np.array(15.0)))
