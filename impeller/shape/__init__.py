"""A pump's curves and surfaces as arrays, for the CAD, the drawings and the flow solution.

Frame: z is the axis, with 0 at the eye; the inflow moves toward +z; rotation is right-handed about +z.
`span` runs from 0 at the hub to 1 at the shroud.

The metal is in `blade.Blade` (sides with thickness), `discs.Discs` (meridional outline) and
`scroll.Waterway` (spiral, tongue and cone).
"""

from impeller.pump import Pump
from impeller.shape.passage import Camber, MeanlinePassage, Passage
from impeller.shape.volute import section_areas, section_outline

__all__ = ["Camber", "Passage", "passage_of", "section_areas", "section_outline"]


def passage_of(pump: Pump) -> Passage:
    """The passage that the pump's model rated."""
    if pump.model == "zacur2003":
        from impeller.shape.zacur import ZacurPassage

        return ZacurPassage(pump)
    return MeanlinePassage(pump)
