"""From a rated pump to its files."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geometry_export.layout.plan import Plan
from geometry_export.materials import MATERIALS
from geometry_export.options import DEFAULT_FORMATS, CadOptions, chosen_formats, file_names
from impeller import Result
from impeller.files import refuse_to_replace, whole_folder

if TYPE_CHECKING:
    from geometry_export.solids.pump import Solids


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
    result: Result,
    folder: str | PathLike[str],
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    options: CadOptions | None = None,
    *,
    force: bool = False,
) -> Export:
    """Write the CAD files of a rated pump: all of them, or none.

    `formats` are among `FORMATS`, or "all". Each solid is checked first. Raises `InputError` for a geometry
    that cannot be built and, without `force`, for a file that exists; `OSError` if CadQuery cannot be loaded.
    """
    folder, options = Path(folder), options or CadOptions()
    names = file_names(chosen_formats(formats), options.has_patterns)
    refuse_to_replace((folder / name for name in names), force)
    plan = Plan(result, options)
    writer = _Writer(plan)
    with whole_folder(folder, force) as draft:
        for name in names:
            (draft / name).parent.mkdir(exist_ok=True)
            writer.write(draft, name)
    return Export(
        files=names, parts=writer.parts(), dimensions=plan.dimensions(), warnings=tuple(plan.warnings())
    )


class _Writer:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    @cached_property
    def _solids(self) -> "Solids":
        require_cad_kernel()
        from geometry_export.solids.pump import Solids

        return Solids(self._plan)

    def write(self, folder: Path, name: str) -> None:
        path, plan = folder / name, self._plan
        solids = self._solids
        from geometry_export.files.step import write_step

        parts = plan.materials if path.stem == "assembly" else [path.stem]
        write_step(path, {part: solids[part].solid for part in parts}, plan.name)

    def parts(self) -> dict[str, dict[str, Any]]:
        built, figures = vars(self).get("_solids", {}), {}
        for name, material in self._plan.materials.items():
            if name in built:
                part, density = built[name], MATERIALS[material].density
                figures[name] = {
                    "material": material,
                    "volume_m3": part.volume,
                    "mass_kg": density * part.volume,
                }
                if name == "impeller":
                    figures[name]["polar_inertia_kg_m2"] = density * part.polar_moment
        return figures


def require_cad_kernel() -> None:
    """Load CadQuery, or say what the machine lacks."""
    try:
        import cadquery  # noqa: F401
    except ImportError as error:
        if ".so" in str(error):
            cure = "install libGL (apt-get install libgl1 libxrender1, or dnf install mesa-libGL libXrender)"
        else:
            cure = "install it again with pip install --force-reinstall cadquery"
        raise OSError(f"solids need CadQuery, which could not be loaded ({error}): {cure}") from error
