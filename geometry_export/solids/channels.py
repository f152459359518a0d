"""The impeller's wetted faces, which the metal and the fluid domain share."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from geometry_export.layout.rotor import Rotor
from geometry_export.solids import faces
from geometry_export.solids.faces import Trace, loop
from geometry_export.solids.turning import repeated
from geometry_export.units import MM
from impeller.shape.blade import FLANK, HUB_FILLET, SHROUD_FILLET, STATIONS, Side

_STRIPS = (HUB_FILLET, FLANK, SHROUD_FILLET)


def blade_faces(rotor: Rotor) -> list[cq.Face]:
    """Each side of each blade: a flank between two fillets."""
    sides = rotor.blade.sides
    strips = [faces.patch(side.points[strip].swapaxes(0, 1), STATIONS) for side in sides for strip in _STRIPS]
    return repeated(strips, rotor.pump.blades)


def nose_angle(rotor: Rotor, wall: int) -> float:
    """The θ at which two faces of a wall meet, upstream of the blades."""
    return float(rotor.blade.sides[0].theta[-wall, 0])


def wall_faces(rotor: Rotor, wall: int, holes: Sequence[Sequence[Trace]] = ()) -> list[cq.Face]:
    """`HUB` or `SHROUD`: a face for each channel, from a pressure side to the next suction side."""
    blade, (start, end), nose = rotor.blade, rotor.discs.spans[wall], nose_angle(rotor, wall)
    pressure, suction = (np.column_stack([side.theta[-wall], side.t[-wall]]) for side in blade.sides)
    pressure[-1, 1] = suction[-1, 1] = end
    suction[:, 0] += blade.pitch
    outline = loop(
        (nose, start), Trace(pressure, STATIONS), Trace(suction, STATIONS, True), (nose + blade.pitch, start)
    )
    surface = faces.surface_of_revolution(blade.channel.walls[wall], start, end)
    return repeated([faces.trimmed(surface, outline, holes)], rotor.pump.blades)


def rim_angle(rotor: Rotor) -> float:
    """The θ at which two faces of the rim meet, midway across a trailing edge."""
    pressure, suction = rotor.blade.sides
    return float(pressure.theta[:, -1].min() + suction.theta[:, -1].max()) / 2


def rim_faces(rotor: Rotor) -> list[cq.Face]:
    """The outer cylinder, trailing edges included, with a window for each channel."""
    blade, discs, start = rotor.blade, rotor.discs, rim_angle(rotor)

    def edges(side: Side, turn: float, backward: bool) -> list[Trace]:
        points = np.column_stack([side.theta[:, -1] + turn, MM * side.z[:, -1]])
        return [Trace(points[strip], None, backward) for strip in _STRIPS][:: -1 if backward else 1]

    window = loop(*edges(blade.sides[0], 0, False), *edges(blade.sides[1], blade.pitch, True))
    front, back, end = MM * discs.front[-1, 1], MM * discs.back[-1, 1], start + blade.pitch
    outline = loop((start, front), (end, front), (end, back), (start, back))
    return repeated([faces.trimmed(faces.cylinder(discs.outer_radius), outline, [window])], rotor.pump.blades)
