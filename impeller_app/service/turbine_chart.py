"""A pump's curves as a turbine, the methods' spread, and a site's year."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from impeller import Fluid
from impeller.service import Site, TurbineStudy
from impeller_app import quantities as q
from impeller_app.figures import colours
from impeller_app.figures.chart import Chart, Line, Mark, Panel
from impeller_app.figures.labels import axis_label, shown
from impeller_app.service.marks import FLOW, dots, line
from impeller_app.service.outputs import Figures

_WAYS = {"fixed_speed": ("Fixed speed", colours.BLUE), "free_speed": ("Free speed", colours.GREEN)}


def turbine_charts(study: TurbineStudy, site: Site | None, fluid: Fluid, units: q.Units) -> dict[str, Chart]:
    """By what is added to the file's name."""
    charts = {"": _curves(study, site, fluid, units)}
    if study.site and study.site["fixed_speed"]["year"]:
        charts["-year"] = _year(study.site, units)
    return charts


def _curves(study: TurbineStudy, site: Site | None, fluid: Fluid, units: q.Units) -> Chart:
    keys = ("head_m", "shaft_power_w", "efficiency") if study.curve else ("head_m", "shaft_power_w")
    marks = {key: _marks(study, key, units) for key in keys}
    flows = [np.max(mark.x) for mark in marks["head_m"] if hasattr(mark, "x")]
    end = 1.05 * max(flows) / units.factor(q.FLOW) if flows else None
    if site:
        along = np.linspace(0, end or max((flow for flow, _ in site.record), default=0.1), 60).tolist()
        net = [site.net_head(flow, fluid) for flow in along]
        marks["head_m"].insert(0, line(along, "head_m", net, units, "Net head of the site", colours.ORANGE))
    panels = [
        Panel(axis_label(key, units), marks[key], (0, None), 2 if key == "head_m" else 1) for key in keys
    ]
    title = f"As a turbine at {study.curve['speed_rpm']:.0f} rpm" if study.curve else "Turbines on the site"
    return Chart(title, axis_label(FLOW, units), panels, x_range=(0, None), aspect=0.8)


def _marks(study: TurbineStudy, key: str, units: q.Units) -> list[Mark]:
    marks: list[Mark] = []
    if study.curve and study.methods:
        marks.append(line(study.curve[FLOW], key, study.curve[key], units, study.method))
        bests = list(study.methods.values())
        marks.append(dots(bests, key, units, "Each method's best point", colours.GREY, hollow=True, size=7))
    # The two often coincide, so the one beneath is the larger.
    for (way, (label, colour)), size in zip(_WAYS.items(), (14, 8), strict=True):
        if study.site and (point := study.site[way]["point"]):
            marks.append(
                dots([point], key, units, f"{label}, {point['speed_rpm']:.0f} rpm", colour, size=size)
            )
    if usable := [pump["point"] for pump in study.shortlist or () if not pump["fault"]]:
        marks.append(dots(usable, key, units, "Shortlist", colours.PURPLE, symbol="square", size=7))
    if study.duty:
        marks.append(
            dots([study.duty["turbine"]], key, units, "Pump to design", colours.RED, symbol="diamond")
        )
    return marks


def _year(site: Figures, units: q.Units) -> Chart:
    def steps(record: Figures, key: str, values: Sequence[float], label: str, colour: str) -> Line:
        hours = 8760 * np.concatenate([[0], np.cumsum(record["share"][::-1])])
        return Line(np.repeat(hours, 2)[1:-1], np.repeat(shown(key, values[::-1], units), 2), label, colour)

    records = {way: site[way]["year"]["record"] for way in _WAYS}
    offered = records["fixed_speed"]
    flows = [replace(steps(offered, FLOW, offered[FLOW], "On offer", colours.METAL), width=7)]
    flows += [steps(one, FLOW, one["turbine_flow_m3_s"], *_WAYS[way]) for way, one in records.items()]
    powers = [steps(one, "power_w", one["power_w"], *_WAYS[way]) for way, one in records.items()]
    panels = [
        Panel(axis_label(FLOW, units), flows, (0, None)),
        Panel(axis_label("power_w", units), powers, (0, None)),
    ]
    return Chart("A year on the site", "Hours with at least this flow on offer", panels, x_range=(0, 8760))
