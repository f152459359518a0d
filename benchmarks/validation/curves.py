"""The shape of the curves, beside a catalogue's: head and efficiency over their best-point values."""

import csv
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

import impeller
from benchmarks.validation.findings import DUTY_HEADER, Findings, at_most, duty_cells
from impeller import RPM, Duty, Spec
from impeller.constants import Array

_COLUMNS = ("speed [rpm]", "flow [m3/h]", "head [m]", "efficiency")


def _read_curves(path: Path) -> dict[str, Array]:
    points = defaultdict(list)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            points[row["pump"]].append([float(row[column]) for column in _COLUMNS])
    return {name: np.array(sorted(rows)) for name, rows in points.items()}


def _errors(points: Array) -> tuple[Duty, Array]:
    """The catalogue's best point, and the model's error in per cent at its points from 0.5 to 1.2 of that."""
    flows, figures = points[:, 1] / 3600, points[:, 2:]
    spline, fine = CubicSpline(flows, figures), np.linspace(flows[0], flows[-1], 2001)
    best_flow = fine[spline(fine)[:, 1].argmax()]
    duty = Duty(flow=best_flow, head=float(spline(best_flow)[0]), speed=points[0, 0] * RPM)
    sized = impeller.size(Spec(duty))
    assert sized.bep is not None
    shares = flows / best_flow
    compared = (shares >= 0.5) & (shares <= 1.2)
    ours = impeller.evaluate(sized.spec, flow=shares[compared] * sized.bep["flow_m3_s"])
    shape = np.column_stack([ours[key] / sized.bep[key] for key in ("head_m", "efficiency")])
    return duty, 100 * (shape / (figures[compared] / spline(best_flow)) - 1)


def check(path: Path) -> Findings:
    cases = [(name, *_errors(points)) for name, points in _read_curves(path).items()]
    cases.sort(key=lambda case: -np.abs(case[2]).max())
    head, efficiency = np.median(np.abs(np.concatenate([errors for _, _, errors in cases])), axis=0)
    return Findings(
        "Curve shape",
        [
            at_most("Curve shape: median head error", head, 6, "%"),
            at_most("Curve shape: median efficiency error", efficiency, 6, "%"),
        ],
        ("Pump", *DUTY_HEADER, "Points", "Worst head, %", "Worst η, %"),
        [
            [name, *duty_cells(duty), str(len(errors)), *(f"{max(one, key=abs):+.1f}" for one in errors.T)]
            for name, duty, errors in cases
        ],
    )
