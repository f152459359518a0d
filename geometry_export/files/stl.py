"""Watertight STL: binary in millimetres for printing, and text in metres with named patches for OpenFOAM."""

from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location

from geometry_export.solids.part import Part
from geometry_export.units import MM
from impeller import InputError
from impeller.constants import Array

DEFLECTION = 3e-4
"""How far a triangle may lie from its face, over the part's diagonal, unless the file would be too large."""
LARGEST_FILE = 4_900_000
TURN = 0.5
"""Between two neighbouring triangles, in radians."""

_FACET = "facet normal %.2f %.2f %.2f\nouter loop\n" + 3 * "vertex %.7g %.7g %.7g\n" + "endloop\nendfacet\n"


class Mesh(NamedTuple):
    """Triangles run anticlockwise seen from outside. `faces` gives the solid's face on which each lies."""

    points: Array
    triangles: NDArray[np.intp]
    faces: NDArray[np.intp]

    @property
    def is_watertight(self) -> bool:
        """Whether each edge is walked once in each direction."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        forth, back = np.sort(starts * len(self.points) + ends), np.sort(ends * len(self.points) + starts)
        return bool(np.array_equal(forth, back) and np.all(np.diff(forth) > 0))

    def facets(self) -> Array:
        """For each triangle, its normal and its three corners."""
        corners = self.points[self.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
        return np.concatenate([normals[:, None], corners], axis=1)


def write_stl(path: Path, part: Part) -> None:
    """Binary."""
    facets = watertight_mesh(part, LARGEST_FILE // 50).facets()
    records = np.zeros(len(facets), [("facet", "<f4", (4, 3)), ("attribute", "<u2")])
    records["facet"] = facets
    header = f"impeller-design {path.stem}, in millimetres".encode().ljust(80)
    path.write_bytes(header + len(facets).to_bytes(4, "little") + records.tobytes())


def write_patches(path: Path, part: Part) -> None:
    """A `solid` for each boundary."""
    mesh = watertight_mesh(part, LARGEST_FILE // 160)
    facets, patches = mesh._replace(points=mesh.points / MM).facets(), np.array(part.patches)[mesh.faces]
    with path.open("w", encoding="ascii", newline="\n") as file:
        for patch in sorted(set(part.patches)):
            file.write(f"solid {patch}\n")
            file.writelines(_FACET % tuple(row) for row in facets[patches == patch].reshape(-1, 12).tolist())
            file.write(f"endsolid {patch}\n")


def watertight_mesh(part: Part, most_triangles: int) -> Mesh:
    """In millimetres. Another fineness mends a face that stays open."""
    solid = part.solid
    deflection = DEFLECTION * float(
        np.linalg.norm(np.ptp([each.toTuple() for each in solid.Vertices()], axis=0))
    )
    for attempt in range(8):
        BRepTools.Clean_s(solid.wrapped)
        BRepMesh_IncrementalMesh(solid.wrapped, deflection, False, TURN, False)
        mesh = _welded(solid)
        excess = len(mesh.triangles) / most_triangles
        if excess > 1 and attempt < 3:
            deflection *= 1.15 * excess
        elif mesh.is_watertight:
            return mesh
        else:
            deflection *= 0.85
    raise InputError(f"format: no watertight mesh of the {part.name} was found; mesh its STEP file instead")


def _welded(solid: cq.Solid) -> Mesh:
    corners, faces = [], []
    for index, face in enumerate(solid.Faces()):
        place = TopLoc_Location()
        if (patch := BRep_Tool.Triangulation_s(face.wrapped, place)) is None:
            continue
        move = place.Transformation()
        nodes = np.array([patch.Node(node + 1).Transformed(move).Coord() for node in range(patch.NbNodes())])
        triangles = np.array([patch.Triangle(each + 1).Get() for each in range(patch.NbTriangles())]) - 1
        inside_out = face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED
        corners.append(nodes[triangles[:, ::-1] if inside_out else triangles])
        faces.append(np.full(len(triangles), index))
    # Rounded to what both kinds of file can hold, so that the check is of what a reader gets.
    rounded = np.round(np.concatenate(corners).reshape(-1, 3), 3) + 0.0
    points, numbers = np.unique(rounded, axis=0, return_inverse=True)
    triangles = numbers.reshape(-1, 3)
    whole = np.all(triangles != np.roll(triangles, 1, axis=1), axis=1)
    return Mesh(points, triangles[whole], np.concatenate(faces)[whole])
