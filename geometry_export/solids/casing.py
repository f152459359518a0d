"""The volute casing and its cover."""

import math

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism

from geometry_export.layout.casing import Casing, Turned
from geometry_export.layout.volumes import cover_volume, volute_volume
from geometry_export.solids import faces
from geometry_export.solids.part import Part, sewn
from geometry_export.solids.turning import drilled
from impeller.constants import Array
from impeller.shape.scroll import Scroll

REMEDY = "bring volute.throat_area, width, outlet_diameter and cone_length nearer their sized values"


def scroll_faces(scroll: Scroll, mid_plane: float, openings: tuple[float, float]) -> dict[str, list[cq.Face]]:
    """All but the cone's end. `openings` are the radii of the holes in the front and the back side wall."""
    spiral, throat, cone = (run + np.array([0, 0, mid_plane]) for run in scroll[2:])
    sides, noses = [], []
    for end, opening in zip((0, -1), openings, strict=True):
        z = float(spiral[0, end, end, 2])
        noses.append(faces.arc(np.insert(scroll.nose, 2, z, axis=1)))
        outline = [faces.edge(spiral[:, end, end]), faces.edge(throat[:, end, end]), noses[-1]]
        sides.append(faces.flat(outline, [faces.circle(opening, (0, 0, z))]))
    nose = cq.Shape.cast(
        BRepPrimAPI_MakePrism(noses[0].wrapped, faces.vector((0, 0, 2 * scroll.half_width)).wrapped).Shape()
    )

    def swept(run: Array) -> list[cq.Face]:
        return [faces.patch(side) for side in run.swapaxes(0, 1)]

    return {"spiral": swept(spiral) + swept(throat) + sides, "tongue": [nose], "cone": swept(cone)}


def on_discharge(casing: Casing, turned: Turned) -> list[cq.Face]:
    """Turned about the discharge flange's axis."""
    origin = faces.vector((casing.discharge_axis, 0, casing.mid_plane))
    return [face.rotate((0, 0, 0), (1, 0, 0), -90).translate(origin) for face in drilled(turned, math.pi)]


def volute_part(casing: Casing, stock: float = 0.0) -> Part:
    """The suction is toward −z and the discharge toward +y."""
    front, back = casing.front(stock), casing.back(stock)
    within = scroll_faces(casing.inside, casing.mid_plane, (front.contour[0][0, 0], back.contour[0][0, 0]))
    without = scroll_faces(
        casing.outside, casing.mid_plane, (front.contour[-1][-1, 0], back.contour[-1][-1, 0])
    )
    patches = within | {
        "outside": [face for group in without.values() for face in group],
        "turned": drilled(front) + drilled(back) + on_discharge(casing, casing.outlet(stock)),
    }
    return sewn("volute", patches, volute_volume(casing, stock), REMEDY)


def cover_part(casing: Casing, stock: float = 0.0) -> Part:
    """In its place on the volute."""
    remedy = "lower build.shaft_diameter or cad.machining_stock"
    return sewn("cover", {"turned": drilled(casing.cover(stock))}, cover_volume(casing, stock), remedy)
