"""Fit the `process` build's roughness, ring gap and seal drag to data sheets, and cross-validate the fit.

python -m benchmarks.fit_process_build DATA_SHEETS.csv
"""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

from benchmarks.markdown import print_table
from benchmarks.validation.process import DataSheet, errors, read_data_sheets
from impeller import Build
from impeller.constants import Array

# What was expected before the fit, and by what factor that might be off.
PRIORS = {"roughness": (80e-6, 1.6), "ring_gap_factor": (1.5, 1.25), "seal_drag": (2.0, 1.5)}
SCATTER_POINTS = 3.0
FOLDS = 4


def build_with(logarithms: Array) -> Build:
    values = dict(zip(PRIORS, np.exp(logarithms).tolist(), strict=True))
    return replace(Build.of_class("process", **values), casing_roughness=values["roughness"])


def fitted(sheets: Sequence[DataSheet]) -> Build:
    expected, doubt = np.log(list(PRIORS.values())).T

    def residuals(x: Array) -> Array:
        return np.append(
            errors(sheets, build_with(expected + x - 10))[:, 0] / SCATTER_POINTS, (x - 10) / doubt
        )

    fit = least_squares(residuals, np.full(len(PRIORS), 10.0), loss="soft_l1", diff_step=5e-3, ftol=1e-2)
    return build_with(expected + fit.x - 10)


def main() -> None:
    sheets = read_data_sheets(Path(sys.argv[1]))
    left_out = []
    for fold in range(FOLDS):
        others = [sheet for row, sheet in enumerate(sheets) if row % FOLDS != fold]
        left_out.extend(errors(sheets[fold::FOLDS], fitted(others))[:, 0])
    build = fitted(sheets)
    print_table(("Input", "Fitted"), [(name, f"{getattr(build, name):.3g}") for name in PRIORS])
    print(f"Mean absolute efficiency error: {np.abs(errors(sheets, build)[:, 0]).mean():.1f} points")
    print(f"On pumps left out of the fit, in {FOLDS} folds: {np.abs(left_out).mean():.1f} points")


if __name__ == "__main__":
    main()
