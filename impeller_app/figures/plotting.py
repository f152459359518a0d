"""A chart drawn by matplotlib."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from impeller_app.figures.chart import Area, Band, Chart, Mark, Note, Points
from impeller_app.figures.colours import WHITE
from impeller_app.figures.style import new_figure, plain, styled

_POINTS_PER_PIXEL = 0.75
_SYMBOLS = {"circle": "o", "diamond": "D", "square": "s"}
_NOTE_PLACES = {
    "above": ((0, 6), "center", "bottom"),
    "below": ((0, -6), "center", "top"),
    "left": ((-6, 0), "right", "center"),
    "right": ((6, 0), "left", "center"),
    "centre": ((0, 0), "center", "center"),
}


def draw(chart: Chart, width: float = 6.5) -> Figure:
    """The chart as a matplotlib figure, `width` inches wide."""
    with styled():
        figure = new_figure(width, width * chart.aspect + 0.7)
        heights = [panel.height for panel in chart.panels]
        column = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
        for axes, panel in zip(column, chart.panels, strict=True):
            for layer, mark in enumerate(panel.marks):
                _paint(axes, mark, 2 + layer / len(panel.marks))
            axes.margins(0.05, 0.05 if chart.to_scale else 0.12)
            axes.set_ylabel(plain(panel.y_label))
            axes.set_ylim(*panel.y_range)
            if chart.to_scale:
                axes.set_aspect("equal")
                axes.grid(False)
        column[0].set_title(plain(chart.title))
        column[-1].set_xlabel(plain(chart.x_label))
        column[-1].set_xlim(*chart.x_range)
        figure.align_ylabels()
        keys = {
            label: handle
            for axes in column
            for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
        }
        if keys:
            figure.legend(keys.values(), keys, loc="outside lower center", ncols=min(len(keys), 4))
    return figure


def _paint(axes: Axes, mark: Mark, layer: float) -> None:
    if isinstance(mark, Note):
        offset, across, up = _NOTE_PLACES[mark.side]
        axes.update_datalim([(mark.x, mark.y)])
        note = axes.annotate(plain(mark.text), (mark.x, mark.y), offset, textcoords="offset points", size=8.5)
        note.set(
            color=mark.colour, ha=across, va=up, path_effects=[withStroke(linewidth=2, foreground=WHITE)]
        )
        return
    label = plain(mark.label)
    if isinstance(mark, Band):
        axes.axvspan(mark.low, mark.high, color=mark.colour, label=label, linewidth=0, zorder=0)
        return
    x, y = np.asarray(mark.x, dtype=float), np.asarray(mark.y, dtype=float)
    if isinstance(mark, Area):
        for part in np.split(np.column_stack([x, y]), np.flatnonzero(np.isnan(x))):
            outline = part[~np.isnan(part[:, 0])].T
            axes.fill(*outline, fc=mark.colour, ec=mark.edge or "none", lw=0.6, label=label, zorder=layer)
    elif isinstance(mark, Points):
        face, edge = (WHITE, mark.colour) if mark.hollow else (mark.colour, (1, 1, 1, 0.33))
        (points,) = axes.plot(x, y, _SYMBOLS[mark.symbol], mfc=face, mec=edge, label=label, zorder=layer)
        points.set(markersize=_POINTS_PER_PIXEL * mark.size, markeredgewidth=1.3 if mark.hollow else 0.6)
    else:
        width, dashes = _POINTS_PER_PIXEL * mark.width, "--" if mark.dashed else "-"
        axes.plot(x, y, dashes, color=mark.colour, linewidth=width, label=label, zorder=layer)
        if mark.arrow:
            head = {"arrowstyle": "-|>", "color": mark.colour, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (x[-1], y[-1]), (x[-2], y[-2]), arrowprops=head)
