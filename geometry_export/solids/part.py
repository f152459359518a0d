"""Faces sewn into a solid that has been checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeSolid, BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp, gp_Ax2, gp_Trsf
from OCP.GProp import GProp_GProps

from geometry_export.layout.rotor import refusal
from geometry_export.units import MM

SEWING_TOLERANCE = 0.02
"""In millimetres."""
VOLUME_TOLERANCE = 0.005

Patches = Mapping[str, Sequence[cq.Face]]
"""Faces by the name of the boundary that they make up."""


@dataclass(frozen=True)
class Part:
    """`volume` and `polar_moment`, ∫r² dV about z, are in metres."""

    name: str
    solid: cq.Solid
    patches: tuple[str, ...]
    """The boundary to which each of the solid's faces belongs."""
    volume: float
    polar_moment: float

    def placed(self, mirrored: bool, scale: float = 1.0) -> "Part":
        """Mirrored in the plane x = 0, which reverses the rotation, and scaled about the origin."""
        if not mirrored and scale == 1:
            return self
        change, mirror = gp_Trsf(), gp_Trsf()
        change.SetScale(gp.Origin_s(), scale)
        if mirrored:
            mirror.SetMirror(gp_Ax2(gp.Origin_s(), gp.DX_s()))
        solid = cq.Solid(
            BRepBuilderAPI_Transform(self.solid.wrapped, change.Multiplied(mirror), True).Shape()
        )
        return replace(
            self, solid=solid, volume=self.volume * scale**3, polar_moment=self.polar_moment * scale**5
        )


def sewn(name: str, patches: Patches, expected_volume: float, remedy: str) -> Part:
    """One closed, valid solid of the expected volume, or a refusal that says what to change."""
    sewing = BRepBuilderAPI_Sewing(SEWING_TOLERANCE)
    for faces in patches.values():
        for face in faces:
            sewing.Add(face.wrapped)
    sewing.Perform()
    whole = cq.Shape.cast(sewing.SewedShape())
    if whole.ShapeType() != "Shell" or not BRep_Tool.IsClosed_s(whole.wrapped):
        raise refusal(f"the faces of the {name} do not close: {remedy}")
    solid, properties = cq.Solid(BRepBuilderAPI_MakeSolid(whole.wrapped).Solid()), GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties, 1e-4)
    sign = 1 if properties.Mass() > 0 else -1
    if sign < 0:
        solid = cq.Solid(BRepBuilderAPI_MakeSolid(cq.Shell(whole.wrapped.Reversed()).wrapped).Solid())
    if not solid.isValid():
        raise refusal(f"faces of the {name} cut into each other: {remedy}")
    volume = sign * properties.Mass() / MM**3
    if not abs(volume / expected_volume - 1) < VOLUME_TOLERANCE:
        raise refusal(f"the {name} came out with {volume / expected_volume:.3f} times its volume: {remedy}")
    patch_of = {
        cq.Face(sewing.Modified(face.wrapped)): patch for patch, faces in patches.items() for face in faces
    }
    names = tuple(patch_of[face] for face in solid.Faces())
    return Part(name, solid, names, volume, sign * properties.MomentOfInertia(gp.OZ_s()) / MM**5)
