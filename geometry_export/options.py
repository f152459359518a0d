"""The choices that change the files and not the rating."""

from collections.abc import Iterable
from dataclasses import dataclass

from geometry_export.materials import MATERIALS
from impeller.errors import InputError, require_between, require_one_of

ROTATIONS = ("counterclockwise", "clockwise")
_FILES = {
    "step": ("impeller.step", "volute.step"),
    "assembly": ("assembly.step", "cover.step"),
    "fluid": ("impeller_fluid.step", "volute_fluid.step"),
    "stl": ("impeller.stl", "volute.stl", "cover.stl"),
    "openfoam": ("impeller_fluid.stl", "volute_fluid.stl"),
    "turbogrid": ("hub.curve", "shroud.curve", "profile.curve", "BladeGen.inf"),
    "csv": ("blade.csv",),
    "dxf": ("drawing.dxf",),
}
FORMATS = tuple(_FILES)
DEFAULT_FORMATS = ("step",)


@dataclass(frozen=True, kw_only=True)
class CadOptions:
    """In SI. With shrinkage or stock, the castings' patterns are written beside the finished parts."""

    rotation: str = "counterclockwise"
    """Seen from the drive end. Counterclockwise is right-handed about +z."""
    material: str = "cast_iron"
    casing_material: str | None = None
    """Of the volute and its cover, if it is not `material`."""
    test_pressure: float | None = None
    """For which the casing is sized; by default 1.5 times the shut-off pressure, and 9 bar at least."""
    shrinkage: float = 0.0
    """A pattern is longer than its casting by this share."""
    machining_stock: float = 0.0
    """On each machined face of a pattern."""

    def __post_init__(self) -> None:
        require_one_of("cad.rotation", self.rotation, ROTATIONS)
        require_one_of("cad.material", self.material, MATERIALS)
        if self.casing_material is not None:
            require_one_of("cad.casing_material", self.casing_material, MATERIALS)
        if self.test_pressure is not None:
            require_between("cad.test_pressure", self.test_pressure / 1e5, 0.1, 400, "bar")
        require_between("cad.shrinkage", self.shrinkage * 100, 0, 5, "%")
        require_between("cad.machining_stock", self.machining_stock * 1000, 0, 10, "mm")

    @property
    def has_patterns(self) -> bool:
        """Whether a pattern differs from the finished part."""
        return self.shrinkage > 0 or self.machining_stock > 0


def chosen_formats(names: str | Iterable[str]) -> tuple[str, ...]:
    """Checked, each once and in the order of `FORMATS`. A name may be a list with commas, or "all"."""
    typed = [names] if isinstance(names, str) else names
    chosen = [name for text in typed for name in text.lower().replace(",", " ").split()]
    if not chosen:
        raise InputError(f"format: expected one or more of {', '.join(FORMATS)}, or all")
    for name in chosen:
        require_one_of("format", name, (*FORMATS, "all"))
    return tuple(name for name in FORMATS if name in chosen or "all" in chosen)


def file_names(formats: Iterable[str] = FORMATS, patterns: bool = True) -> tuple[str, ...]:
    """What the formats write; by default, every file that an export can."""
    names = [name for chosen in formats for name in _FILES[chosen]]
    castings = (name for name in names if patterns and name.split(".")[0] in ("impeller", "volute", "cover"))
    return (*names, *(name.replace(".", "_pattern.") for name in castings))
