"""The search, from a spec to a front."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

import impeller
from impeller.constants import RPM, Array
from impeller.errors import InfeasibleError, InputError
from impeller.spec import Geometry, Spec
from optimize import pareto
from optimize.baseline import compared, rated_baseline
from optimize.choice import Choice, choose
from optimize.conflict import conflict
from optimize.drawing import drawn, specs_of
from optimize.front import Convergence, Front
from optimize.goals import DutyPoint, Goals, Tolerances
from optimize.judge import Judge, Scores, joined
from optimize.polish import polish
from optimize.run import Progress, Run
from optimize.space import Bounds
from optimize.variables import at_speed
from optimize.why import bindings


def search(
    spec: Spec,
    bounds: Bounds | None = None,
    *,
    objectives: Sequence[str] = Goals.objectives,
    points: Sequence[DutyPoint] = (),
    speeds: Sequence[float] = (),
    speed_range: tuple[float, float] | None = None,
    tolerances: Tolerances | None = None,
    baseline: Spec | None = None,
    population: int = Goals.population,
    generations: int = Goals.generations,
    seed: int = Goals.seed,
    progress: Callable[[Progress], None] | None = None,
) -> Front:
    """The Pareto front of pumps for the spec's duty, each rounded for the drawing and within the rules.

    What the spec gives of the geometry and the volute is held; `bounds` moves the range of any other
    variable. `speeds` to choose from, or a `speed_range`, stand in for the duty's speed. `baseline` is a pump
    to compare with. The front has at most `population` designs, and a seed always gives the same.

    Raises `InfeasibleError` if no design keeps the limits. Ctrl-C gives the front so far, if there is one.
    """
    goals = Goals(
        objectives=objectives,
        points=points,
        speeds=speeds,
        speed_range=speed_range,
        tolerances=tolerances,
        population=population,
        generations=generations,
        seed=seed,
    )
    judge = Judge(spec, bounds, goals)
    existing = None if baseline is None else rated_baseline(baseline)
    run = Run(judge, _known(judge, baseline))
    try:
        run.go(progress or (lambda _: None))
        stop = "converged" if run.converged else "generations"
    except KeyboardInterrupt:
        if not run.has_front or choose(judge, run.seen.front()) is None:
            raise
        stop = "interrupted"
    front, choice = _finished(run)
    keys = [key for key in front.figures if key in judge.keys or key.startswith(("point", "weighted"))]
    keys = list(dict.fromkeys([*judge.keys, *keys]))
    return Front(
        specs=specs_of(judge, front),
        objectives=tuple(judge.keys),
        columns={key: front.figures[key].tolist() for key in keys},
        goals=goals,
        chosen_index=choice.row,
        chosen_as=choice.ground,
        binding=bindings(judge, front[choice.row], choice, run.seen, run.units()),
        baseline=None if existing is None else compared(judge, existing, front, keys),
        convergence=Convergence(stop=stop, generations=run.generation, evaluations=judge.evaluations),
        warnings=_warnings(judge, stop, run.generation),
    )


def _known(judge: Judge, baseline: Spec | None) -> list[Array]:
    """Designs worth starting from: the sized one at each speed, and the baseline."""
    specs = [] if baseline is None else [baseline]
    speeds = judge.variables.speeds.tolist()
    open_spec = replace(judge.spec, geometry=Geometry(r_hub=judge.spec.geometry.r_hub))
    for speed in speeds[::4] if judge.variables.speed_is_free else speeds:
        with suppress(InfeasibleError, InputError):
            specs.append(impeller.size(at_speed(open_spec, speed)).spec)
    return [np.array([*spec.geometry.given().values(), spec.duty.speed]) for spec in specs]


def _finished(run: Run) -> tuple[Scores, Choice]:
    """The front as it is handed over: the chosen design polished, all of them drawn, the best first."""
    judge, units, front = run.judge, run.units(), run.seen.front()
    choice = choose(judge, front)
    if choice is None:
        raise conflict(judge, run.seen, units)
    task = choice.task(front.designs[choice.row], choice.sought[0], units)
    front = joined([front, polish(judge, [task], units)]).front()
    choice = choose(judge, front) or choice
    rows = np.union1d(pareto.thinned(front.costs, 2 * judge.goals.population), [choice.row])
    rows = rows[[judge.rater.can_be_built(design) for design in front.designs[rows]]]
    if not len(rows):
        raise InfeasibleError("the blades of the best designs would touch: use fewer or thinner blades")
    return drawn(judge, front[rows])


def _warnings(judge: Judge, stop: str, generations: int) -> tuple[str, ...]:
    warnings = []
    if stop == "interrupted":
        warnings.append(f"the search was stopped after {generations} generations: this is the front so far")
    if stop == "generations":
        warnings.append(f"the front was still moving after {generations} generations: allow more")
    if left_out := sorted(set(judge.goals.speeds) - set(judge.variables.speeds.tolist())):
        speeds = ", ".join(f"{speed / RPM:.0f}" for speed in left_out)
        warnings.append(f"not searched, as nq would be outside 10 to 100: {speeds} rpm")
    return tuple(warnings)
