"""A rated pump as the commands store it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from impeller import Result
from impeller_app.quantities import Units
from impeller_app.specfile.writer import spec_document, spec_text
from impeller_app.terminal import json_text


def result_json(result: Result, units: Units) -> dict[str, Any]:
    """What `--json` prints and `result.json` holds. Its `spec` lets the file stand in for a spec."""
    return result.to_dict() | {"spec": spec_document(result.spec, units)}


def write_design(
    folder: Path,
    result: Result,
    units: Units,
    tables: Mapping[str, Any] | None = None,
    extra: Mapping[str, Any] | None = None,
) -> None:
    """Write `design.toml`, with `tables`, and `result.json`, with `extra` keys, into a draft folder."""
    (folder / "design.toml").write_text(spec_text(result.spec, units, tables), encoding="utf-8")
    (folder / "result.json").write_text(
        json_text(result_json(result, units) | dict(extra or {})), encoding="utf-8"
    )
