"""The public jobs, each handed to the model that the spec names. Only that model is imported."""

from numpy.typing import ArrayLike

from impeller.constants import Array
from impeller.result import Result
from impeller.spec import Spec


def evaluate(
    spec: Spec, solve_for: str | None = None, bounds: tuple[float, float] | None = None, **columns: ArrayLike
) -> dict[str, Array]:
    """Rate many pumps at once: arrays by JSON key, with `reason` 0 where there is a result.

    `columns` are arrays in SI that broadcast together and stand in for the spec's values: the six variables,
    `flow`, `head`, `speed`, `roughness` and so on. Each row is a duty, for which any dimension that the spec
    leaves open is sized. With `solve_for`, that variable moves within `bounds` until the head is met.

    `zacur2003` rates each pump at its own shock-free flow. Leave `beta1` out, and it is set so that this is
    the duty's flow (or give `beta1` and leave out `r1`). So these pumps meet both flow and head:

        pumps = evaluate(spec, "r2", (0.05, 0.2), r1=..., b2=..., beta2=..., blades=...)
        pumps["beta1_deg"], pumps["r2_m"]

    One that fails only the method's two checks keeps its figures, with a `reason` that names them and a
    `curvature_margin` or `pressure_side_margin` below 0, which can serve a search as constraints.
    """
    if spec.model == "zacur2003":
        from impeller.zacur import rating as zacur

        return zacur.evaluate(spec, solve_for, bounds, **columns)
    from impeller.meanline import rating

    return rating.evaluate(spec, solve_for, bounds, **columns)


def analyze(spec: Spec) -> Result:
    """Duty point, curves, losses and rules of a given geometry. An impossible one is an `InputError`.

    `zacur2003` gives no curves, and its point is at the geometry's shock-free flow.
    """
    if spec.model == "zacur2003":
        from impeller.zacur import analysis as zacur

        return zacur.analyze(spec)
    from impeller.meanline import analysis

    return analysis.analyze(spec)


def size(spec: Spec) -> Result:
    """One sound design for the duty, without a search. Any variable that the spec gives is held."""
    if spec.model == "zacur2003":
        from impeller.zacur import sizing as zacur

        return zacur.size(spec)
    from impeller.meanline import sizing

    return analyze(sizing.sized_spec(spec))
