"""The public jobs, each handed to the model that the spec names."""

from numpy.typing import ArrayLike

from impeller.constants import Array
from impeller.meanline import analysis, rating, sizing
from impeller.result import Result
from impeller.spec import Spec


def evaluate(
    spec: Spec, solve_for: str | None = None, bounds: tuple[float, float] | None = None, **columns: ArrayLike
) -> dict[str, Array]:
    """Rate many pumps at once: arrays by JSON key, with `reason` 0 where there is a result.

    `columns` are arrays in SI that broadcast together and stand in for the spec's values: the six variables,
    `flow`, `head`, `speed`, `roughness` and so on. Each row is a duty, for which any dimension that the spec
    leaves open is sized. With `solve_for`, that variable moves within `bounds` until the head is met.
    """
    return rating.evaluate(spec, solve_for, bounds, **columns)


def analyze(spec: Spec) -> Result:
    """Duty point, curves, losses and rules of a given geometry. An impossible one is an `InputError`."""
    return analysis.analyze(spec)


def size(spec: Spec) -> Result:
    """One sound design for the duty, without a search. Any variable that the spec gives is held."""
    return analysis.analyze(sizing.sized_spec(spec))
