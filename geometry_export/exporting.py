"""From a rated pump to its files."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import impeller
from geometry_export.files.coordinates import TEXTS
from geometry_export.layout.plan import Plan
from geometry_export.materials import MATERIALS
from geometry_export.options import DEFAULT_FORMATS, CadOptions, chosen_formats, file_names
from impeller import Result, Spec
from impeller.files import refuse_to_replace, whole_folder

if TYPE_CHECKING:
    from geometry_export.solids.part import Part


@dataclass(frozen=True, kw_only=True)
class Export:
    """What was written. Figures are keyed as in the JSON: SI, with the unit in the key."""

    files: tuple[str, ...]
    """Relative to the folder."""
    parts: dict[str, dict[str, Any]]
    """Material, volume and mass of each finished part that was built, and the impeller's polar inertia."""
    dimensions: dict[str, Any]
    """Those that the rating leaves to the CAD, such as the wall and the flanges."""
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The same as JSON types."""
        return {
            "files": list(self.files),
            "parts": self.parts,
            "dimensions": self.dimensions,
            "warnings": list(self.warnings),
        }


def export(
    pump: Result | Spec,
    folder: str | PathLike[str],
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    options: CadOptions | None = None,
    *,
    force: bool = False,
) -> Export:
    """Write the CAD files of a rated pump, or of a spec with its geometry: all of them, or none.

    `formats` are among `FORMATS`, or "all". Each solid is checked first. Raises `InputError` for a geometry
    that cannot be built and, without `force`, for a file that exists; `OSError` if CadQuery cannot be loaded.
    """
    folder, options = Path(folder), options or CadOptions()
    names = file_names(chosen_formats(formats), options.has_patterns)
    refuse_to_replace((folder / name for name in names), force)
    plan = Plan(impeller.analyze(pump) if isinstance(pump, Spec) else pump, options)
    solids = _solids(plan) if any(name.endswith((".step", ".stl")) for name in names) else {}
    with whole_folder(folder, force) as draft:
        for name in names:
            _write(draft / name, plan, solids)
    return Export(
        files=names,
        parts={name: _figures(name, plan, solids[name]) for name in plan.materials if name in solids},
        dimensions=plan.dimensions(),
        warnings=tuple(plan.warnings()),
    )


def _solids(plan: Plan) -> Mapping[str, "Part"]:
    _require_cad_kernel()
    from geometry_export.solids.pump import Solids

    return Solids(plan)


def _write(path: Path, plan: Plan, solids: Mapping[str, "Part"]) -> None:
    if path.suffix == ".step":
        from geometry_export.files.step import write_step

        names = plan.materials if path.stem == "assembly" else [path.stem]
        write_step(path, {name: solids[name].solid for name in names}, plan.name)
    elif path.suffix == ".stl":
        from geometry_export.files.stl import write_patches, write_stl

        (write_patches if path.stem.endswith("_fluid") else write_stl)(path, solids[path.stem])
    elif path.suffix == ".dxf":
        from geometry_export.drawing import write_drawing

        write_drawing(path, plan)
    else:
        path.write_text(TEXTS[path.name](plan), encoding="ascii")


def _figures(name: str, plan: Plan, part: "Part") -> dict[str, Any]:
    material = plan.materials[name]
    density = MATERIALS[material].density
    figures = {"material": material, "volume_m3": part.volume, "mass_kg": density * part.volume}
    return figures | ({"polar_inertia_kg_m2": density * part.polar_moment} if name == "impeller" else {})


def _require_cad_kernel() -> None:
    """Load CadQuery, or say what the machine lacks."""
    try:
        import cadquery  # noqa: F401
    except ImportError as error:
        if isinstance(error.__cause__, KeyboardInterrupt | SystemExit):  # as a compiled module passes it on
            raise error.__cause__ from None
        if ".so" in str(error):
            cure = "install libGL (apt-get install libgl1 libxrender1, or dnf install mesa-libGL libXrender)"
        else:
            cure = "install it again with pip install --force-reinstall cadquery"
        raise OSError(f"solids need CadQuery, which could not be loaded ({error}): {cure}") from error
