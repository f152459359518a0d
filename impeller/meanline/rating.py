"""A spec and arrays, turned into rows of the meanline kernel."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from impeller import practice
from impeller.batch import Kernel, geometry_columns
from impeller.constants import GRAVITY, Array
from impeller.errors import InputError, require_one_of
from impeller.kernels.case import Case, Rating
from impeller.kernels.coefficients import COEFFICIENTS
from impeller.kernels.meanline import rate_batch
from impeller.spec import VARIABLES, Spec

KERNEL = Kernel(rate_batch, COEFFICIENTS, Case._fields, Rating._fields)

HUB_OVER_SHAFT = 1.3


class Batch(dict[str, Array]):
    """Results by JSON key, each an array with an entry per pump. `inputs` holds what went in, in SI."""

    def __init__(self, inputs: dict[str, Array], results: dict[str, Array]) -> None:
        shape = results["reason"].shape
        super().__init__(geometry_columns(inputs, shape) | results)
        for name in ("shaft_diameter", "outlet_diameter"):
            self[f"{name}_m"] = np.broadcast_to(np.nan_to_num(inputs[name], posinf=0, neginf=0), shape)
        self.inputs = inputs

    def held(self) -> dict[str, Array]:
        """Inputs that give these same pumps, with nothing left to size."""
        return self.inputs | {
            "flow": self["flow_m3_s"],
            "blade_thickness": self["blade_thickness_m"],
            "ring_gap": self["ring_gap_m"],
            "throat_area": self["throat_area_m2"],
            "base_diameter": 2 * self["base_radius_m"],
            "volute_width": self["volute_width_m"],
            "cone_length": self["cone_length_m"],
        }

    def angular_momentum(self) -> Array:
        """r2·c2u, from Euler's equation."""
        return GRAVITY * self["euler_head_m"] / np.maximum(self.inputs["speed"], 1e-12)

    def at(self, **changes: ArrayLike) -> "Batch":
        """The same pumps, volutes included, with some inputs changed. New axes go in front."""
        _require_inputs(changes)
        return Batch(*KERNEL.run({**self.held(), **changes}))


def evaluate(
    spec: Spec, solve_for: str | None = None, bounds: tuple[float, float] | None = None, **columns: ArrayLike
) -> Batch:
    """See `impeller.evaluate`."""
    _require_inputs(columns)
    values: dict[str, ArrayLike] = {**_spec_values(spec), **columns}
    if solve_for is not None:
        if "head" not in values or "flow" not in values:
            raise InputError(f"duty: solving for {solve_for} needs a flow and a head")
        values.setdefault(solve_for, _first_guess(solve_for, values))
    if missing := [name for name in VARIABLES if name not in values]:
        raise InputError(f"geometry: missing {', '.join(missing)}; expected all of {', '.join(VARIABLES)}")
    with np.errstate(all="ignore"):  # the kernel gives such rows their reason
        values |= _sized_for_duty(values, spec.build.shaft_stress)
    return Batch(*KERNEL.run({"head": 0.0, "flow": -1.0, **values}, solve_for, bounds))


def hub_radius(spec: Spec) -> float:
    """The spec's own, or the one that follows from its duty."""
    spec.duty.flow_and_head()
    return float(np.asarray(_sized_for_duty(_spec_values(spec), spec.build.shaft_stress)["r_hub"]))


def _require_inputs(columns: Mapping[str, ArrayLike]) -> None:
    for name in columns:
        require_one_of("input", name, Case._fields)


def _spec_values(spec: Spec) -> dict[str, float]:
    duty, build, volute = spec.duty, spec.build, spec.volute
    values = {
        "head": duty.head,
        "flow": duty.flow,
        "speed": duty.speed,
        "density": spec.fluid.density,
        "viscosity": spec.fluid.viscosity,
        **vars(spec.geometry),
        **{name: value for name, value in vars(build).items() if name in Case._fields},
        "blade_thickness": build.blade_thickness or 0.0,
        "ring_gap": build.ring_gap or 0.0,
        "cylindrical": build.blade_shape == "cylindrical",
        "constant_velocity": volute.law == "constant_velocity",
        "trapezoidal": volute.section == "trapezoidal",
        "outlet_diameter": volute.outlet_diameter,
        "throat_area": volute.throat_area or 0.0,
        "base_diameter": volute.base_diameter or 0.0,
        "volute_width": volute.width or 0.0,
        "cone_length": volute.cone_length or 0.0,
    }
    return {name: float(value) for name, value in values.items() if value is not None}


def _first_guess(name: str, values: Mapping[str, ArrayLike]) -> Array:
    duty = values["flow"], values["head"], values["speed"]
    with np.errstate(all="ignore"):
        r2 = practice.outer_radius(*duty)
        b2 = 2 * r2 * practice.outlet_width_ratio(practice.specific_speed(*duty))
    return {"r2": r2, "b2": b2}.get(name, np.radians(np.array(25.0)))


def _sized_for_duty(values: Mapping[str, ArrayLike], shaft_stress: float) -> dict[str, ArrayLike]:
    """Shaft, hub and discharge flange. They come in steps, so they follow the duty and not the search."""
    sized = {name: values[name] for name in ("shaft_diameter", "r_hub", "outlet_diameter") if name in values}
    if len(sized) == 3:
        return sized
    given = {name: np.asarray(value, dtype=float) for name, value in values.items()}
    speed = given["speed"]
    head = given["head"] if "head" in given else (speed * given["r2"]) ** 2 / (2 * GRAVITY)
    # Without a duty, the flow is about what the eye takes in at the blades' angle.
    flow = given["flow"] if "flow" in given else 10 * speed * given["r1"] ** 3 * np.tan(given["beta1"])
    flow = np.maximum(flow, 1e-9)
    if "shaft_diameter" not in sized:
        efficiency = np.clip(practice.efficiency(flow, practice.specific_speed(flow, head, speed)), 0.3, 0.9)
        # Pumps are tested on water, and draw about a quarter more at run-out than at their best point.
        power = 1.25 * np.maximum(given["density"], 1000) * GRAVITY * flow * head / efficiency
        sized["shaft_diameter"] = practice.shaft_diameter(power, speed, shaft_stress)
    sized.setdefault("r_hub", HUB_OVER_SHAFT / 2 * np.asarray(sized["shaft_diameter"]))
    if "outlet_diameter" not in sized:
        sized["outlet_diameter"] = practice.discharge_diameter(flow, head, speed)
    return sized
