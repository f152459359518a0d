"""The impeller in 3D, drawn by matplotlib as flat facets from the farthest to the nearest."""

import math

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from impeller.constants import Array
from impeller.shape.contour import cartesian, turned
from impeller_app.figures.solid import Disc, Solid
from impeller_app.figures.style import new_figure, styled

_COS, _SIN = math.cos(0.75), math.sin(0.75)
_VIEW = np.array([[-1, 0, 0], [0, _COS, -_SIN], [0, -_SIN, -_COS]])
"""Right, up and toward the viewer, who looks at the eye from an angle."""
_LIGHT = np.array([-0.35, 0.55, 0.76])
_FACET = 0.025
"""About the longest side: large facets would come out in the wrong order."""


def draw_solid(solid: Solid, shroud: bool) -> Figure:
    """In an SVG file the facets are one embedded picture."""
    grids = [(_revolved(disc), disc.colour) for disc in solid.discs if shroud or disc.part != "shroud"]
    for face in solid.blade:
        grid = _divided(_divided(np.stack([face.x, face.y, face.z], axis=-1)).swapaxes(0, 1))
        grids += [(turned(grid, math.tau * i / solid.blades), face.colour) for i in range(solid.blades)]
    parts = [_facets(grid @ _VIEW.T, colour) for grid, colour in grids]
    corners, shades = (np.concatenate(column) for column in zip(*parts, strict=True))
    order = np.argsort(corners[..., 2].mean(axis=1))
    with styled():
        figure = new_figure(6, 5.2)
        axes = figure.subplots()
        facets = PolyCollection(
            list(corners[order, :, :2]), color=shades[order], linewidth=0.3, rasterized=True
        )
        axes.add_collection(facets)
        axes.set_aspect("equal")
        axes.autoscale_view()
        axes.set_axis_off()
    return figure


def _revolved(disc: Disc) -> Array:
    r, z = _divided(np.column_stack([disc.r, disc.z])[:, None]).transpose(2, 0, 1)
    return cartesian(r, np.linspace(0, math.tau, 161), z)


def _divided(grid: Array) -> Array:
    """With rows put in between those that are far apart."""
    counts = np.ceil(np.linalg.norm(np.diff(grid, axis=0), axis=-1).max(axis=1) / _FACET).astype(int)
    steps = [np.linspace(grid[i], grid[i + 1], count, endpoint=False) for i, count in enumerate(counts)]
    return np.concatenate([*steps, grid[-1:]])


def _facets(grid: Array, colour: str) -> tuple[Array, Array]:
    corners = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2).reshape(-1, 4, 3)
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    brightness = 0.5 + 0.42 * np.abs(normals @ _LIGHT) + 0.2 * np.abs(normals[:, 2])
    return corners, np.outer(brightness, to_rgb(colour)).clip(0, 1)
