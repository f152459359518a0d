"""The `process` build, beside vendors' data sheets of API 610 pumps."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

import impeller
from benchmarks.validation.findings import DUTY_HEADER, Findings, at_most, duty_cells
from impeller import RPM, Build, Duty, Fluid, Spec, practice
from impeller.constants import Array


class DataSheet(NamedTuple):
    duty: Duty
    fluid: Fluid
    d2: float
    efficiency: float
    npsh: float


def read_data_sheets(path: Path) -> list[DataSheet]:
    """A viscosity that is not given is taken as 1 cP."""
    with path.open(encoding="utf-8", newline="") as file:
        rows = [{key: float(cell) for key, cell in row.items() if cell} for row in csv.DictReader(file)]
    return [
        DataSheet(
            Duty(flow=row["flow [m3/h]"] / 3600, head=row["head [m]"], speed=row["speed [rpm]"] * RPM),
            Fluid(row["density [kg/m3]"], row.get("viscosity [cP]", 1.0) / 1000),
            row["vendor_d2_mm"] / 1000,
            row["vendor_efficiency"],
            row["vendor_npshr_m"],
        )
        for row in rows
    ]


def errors(sheets: Sequence[DataSheet], build: Build) -> Array:
    """A row for each sized pump, less its data sheet: efficiency in points, d2 and NPSH in per cent."""
    sized = [impeller.size(Spec(sheet.duty, fluid=sheet.fluid, build=build)) for sheet in sheets]
    ours = np.array([(pump.point["efficiency"], 2 * pump.pump.r2, pump.point["npsh3_m"]) for pump in sized])
    theirs = np.array([(sheet.efficiency, sheet.d2, sheet.npsh) for sheet in sheets])
    return 100 * np.column_stack([ours[:, 0] - theirs[:, 0], ours[:, 1:] / theirs[:, 1:] - 1])


def check(path: Path) -> Findings:
    sheets = read_data_sheets(path)
    signed = errors(sheets, Build.of_class("process"))
    efficiency, diameter, npsh = np.abs(signed).T
    rows = []
    for i in np.argsort(-efficiency):
        duty, fluid, _, vendor, _ = sheets[i]
        statistic = 100 * (float(practice.efficiency(duty.flow_and_head()[0], duty.specific_speed)) - vendor)
        cells = [f"{error:+.1f}" for error in (signed[i, 0], statistic, *signed[i, 1:])]
        rows.append([*duty_cells(duty), f"{fluid.density:.0f}", *cells])
    return Findings(
        "Process pumps",
        [
            at_most("Process pumps: mean absolute efficiency error", efficiency.mean(), 3.5, "points"),
            at_most("Process pumps: median diameter error", float(np.median(diameter)), 5, "%"),
            at_most("Process pumps: median NPSH error", float(np.median(npsh)), 25, "%"),
        ],
        (*DUTY_HEADER, "kg/m³", "η, points", "Statistic's η, points", "d2, %", "NPSH, %"),
        rows,
    )
