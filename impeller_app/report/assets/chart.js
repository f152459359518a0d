// Draws a Chart (figures/chart.py) as SVG at the width of its box.

const MARGIN = { left: 54, right: 14, top: 10, bottom: 40, between: 14 };
const NOTE_PLACES = {
  above: [0, -8, "middle"],
  below: [0, 17, "middle"],
  left: [-8, 4, "end"],
  right: [8, 4, "start"],
  centre: [0, 4, "middle"],
};

function coordinates(mark, axis) {
  if (mark.kind === "Band") return axis === "x" ? [mark.low, mark.high] : [];
  return mark.kind === "Note" ? [mark[axis]] : floats(mark[axis]);
}

/** The ends of an axis: those given, or else the data's with some room. */
function extent(marks, axis, [givenLow, givenHigh], room) {
  let [low, high] = [Infinity, -Infinity];
  for (const mark of marks) {
    for (const value of coordinates(mark, axis)) {
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) [low, high] = [0, 1];
  [low, high] = [givenLow ?? low, givenHigh ?? high];
  const pad = high - low > 1e-5 * Math.abs(high) ? room * (high - low) : 0.02 * Math.abs(high) || 1;
  return [givenLow ?? low - pad, givenHigh ?? high + pad];
}

function scale([low, high], from, to) {
  const place = (value) => from + ((value - low) / (high - low)) * (to - from);
  return Object.assign(place, { low, high, from, to });
}

/** Round values about `spacing` pixels apart, each with its text. */
function ticks(axis, spacing) {
  const rough = (axis.high - axis.low) / Math.max(3.4, Math.abs(axis.to - axis.from) / spacing);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade * 1.25 >= rough);
  const decimals = Math.min(12, Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));
  const found = [];
  for (let i = Math.ceil(axis.low / step - 1e-9); i * step <= axis.high + 1e-9 * step; i++) {
    found.push([axis(i * step), (i * step).toFixed(decimals).replace("-", "−")]);
  }
  return found;
}

function pathOf(mark, x, y, close = "") {
  const [xs, ys] = [floats(mark.x), floats(mark.y)];
  let [path, drawing] = ["", false];
  xs.forEach((value, i) => {
    const finite = Number.isFinite(value + ys[i]);
    if (finite) path += `${drawing ? "L" : "M"}${x(value).toFixed(1)} ${y(ys[i]).toFixed(1)}`;
    else if (drawing) path += close;
    drawing = finite;
  });
  return drawing ? path + close : path;
}

function symbol(mark, x, y) {
  const half = mark.size / 2;
  const paint = mark.hollow
    ? { fill: "white", stroke: mark.colour, "stroke-width": 1.8 }
    : { fill: mark.colour, stroke: "#fff5", "stroke-width": 0.7 };
  if (mark.symbol === "circle") return svg("circle", { cx: x, cy: y, r: half, ...paint });
  const transform = `translate(${x} ${y}) rotate(${mark.symbol === "diamond" ? 45 : 0})`;
  return svg("rect", { x: -half, y: -half, width: mark.size, height: mark.size, transform, ...paint });
}

function arrowHead(mark, x, y) {
  const [[x0, x1], [y0, y1]] = [[...floats(mark.x).slice(-2)].map(x), [...floats(mark.y).slice(-2)].map(y)];
  const transform = `translate(${x1} ${y1}) rotate(${(Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI})`;
  return svg("path", { d: "M1.5 0L-10 -4L-10 4Z", fill: mark.colour, transform });
}

const strokeOf = (line) => ({
  fill: "none",
  stroke: line.colour,
  "stroke-width": line.width,
  "stroke-dasharray": line.dashed && "5 4",
});

const PAINTERS = {
  Line: (mark, x, y) => [
    svg("path", { d: pathOf(mark, x, y), ...strokeOf(mark) }),
    mark.arrow && arrowHead(mark, x, y),
  ],
  Points: (mark, x, y) =>
    [...floats(mark.x)]
      .map((value, i) => [x(value), y(floats(mark.y)[i])])
      .filter(([px, py]) => Number.isFinite(px + py))
      .map(([px, py]) => symbol(mark, px, py)),
  Area: (mark, x, y) =>
    svg("path", { d: pathOf(mark, x, y, "Z"), fill: mark.colour, stroke: mark.edge, "stroke-width": 0.8 }),
  Band: (mark, x, y) =>
    svg("path", { d: `M${x(mark.low)} ${y.from}V${y.to}H${x(mark.high)}V${y.from}Z`, fill: mark.colour }),
  Note(mark, x, y) {
    const [dx, dy, anchor] = NOTE_PLACES[mark.side];
    const place = { x: x(mark.x) + dx, y: y(mark.y) + dy, "text-anchor": anchor };
    return svg("text", { class: "note", fill: mark.colour, ...place }, mark.text);
  },
};

function legendOf(marks) {
  const named = new Map(marks.filter((mark) => mark.label).map((mark) => [mark.label, mark]));
  const sample = (mark) => {
    if (mark.kind === "Line") return svg("path", { d: "M0 7H22", ...strokeOf(mark) });
    if (mark.kind === "Points") return symbol({ ...mark, size: Math.min(mark.size, 9) }, 11, 7);
    return svg("rect", { x: 3, y: 1, width: 16, height: 12, fill: mark.colour, stroke: "#0003" });
  };
  const items = [...named].map(([label, mark]) => html("li", {}, svg("svg", { viewBox: "0 0 22 14" }, sample(mark)), label));
  return items.length > 0 && html("ul", { class: "legend" }, items);
}

/** The marks of a pinned design that are worth comparing, as thin lines of one colour. */
function ghostsOf(pinned, panel) {
  return (pinned?.chart?.panels[panel]?.marks ?? [])
    .filter((mark) => mark.compared)
    .map((mark) => ({ ...mark, kind: "Line", colour: pinned.colour, width: 1.4, label: "" }));
}

/** Widen the tighter axis about its middle, until both have one scale. */
function equalScales(xs, ys, width, height) {
  const perPixel = Math.max((xs[1] - xs[0]) / width, (ys[1] - ys[0]) / height);
  const around = ([low, high], pixels) => [-1, 1].map((side) => (low + high + side * perPixel * pixels) / 2);
  return [around(xs, width), around(ys, height)];
}

function axesOf(chart, panel, x, y, last) {
  const parts = [];
  const line = (kind, d) => parts.push(svg("path", { class: kind, d }));
  const text = (kind, place, words) => parts.push(svg("text", { class: kind, ...place }, words));
  for (const [at, words] of ticks(y, chart.to_scale ? 64 : 34)) {
    line(chart.to_scale ? "axis" : "grid", `M${x.from} ${at}H${chart.to_scale ? x.from - 4 : x.to}`);
    text("tick", { x: x.from - 7, y: at + 4, "text-anchor": "end" }, words);
  }
  for (const [at, words] of ticks(x, 64)) {
    line(chart.to_scale ? "axis" : "grid", `M${at} ${y.from}V${chart.to_scale ? y.from + 4 : y.to}`);
    if (last) text("tick", { x: at, y: y.from + 17, "text-anchor": "middle" }, words);
  }
  line("axis", `M${x.from} ${y.to}V${y.from}H${x.to}`);
  text("label", { transform: `translate(12 ${(y.from + y.to) / 2}) rotate(-90)` }, panel.y_label);
  if (last) text("label", { x: (x.from + x.to) / 2, y: y.from + 35 }, chart.x_label);
  return parts;
}

/** Returns the picture, its x scale and each panel's y scale. `pinned` is {chart, label, colour}. */
function drawChart(box, chart, pinned = null) {
  const width = Math.max(box.clientWidth, 240);
  const forLabel = Math.max(110, ...chart.panels.map((panel) => 6 * panel.y_label.length));
  const height = Math.round(Math.max(width * chart.aspect, 70 + forLabel * chart.panels.length));
  const marks = chart.panels.map((panel, i) => [...panel.marks, ...ghostsOf(pinned, i)]);
  const room = height - MARGIN.top - MARGIN.bottom - MARGIN.between * (marks.length - 1);
  const perShare = room / chart.panels.reduce((sum, panel) => sum + panel.height, 0);
  const picture = svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": chart.title });
  let [top, x] = [MARGIN.top, null];
  const ys = chart.panels.map((panel, i) => {
    const tall = perShare * panel.height;
    const wide = width - MARGIN.left - MARGIN.right;
    let ends = [extent(marks.flat(), "x", chart.x_range, 0.05), extent(marks[i], "y", panel.y_range, chart.to_scale ? 0.05 : 0.12)];
    if (chart.to_scale) ends = equalScales(...ends, wide, tall);
    x = scale(ends[0], MARGIN.left, MARGIN.left + wide);
    const y = scale(ends[1], top + tall, top);
    const painted = (...kinds) => marks[i].filter((mark) => kinds.includes(mark.kind)).flatMap((mark) => PAINTERS[mark.kind](mark, x, y));
    // A nested picture cuts off whatever leaves the panel.
    const frame = { x: x.from, y: top, width: wide, height: tall, viewBox: `${x.from} ${top} ${wide} ${tall}` };
    filled(picture, {}, [
      svg("svg", frame, painted("Band")),
      axesOf(chart, panel, x, y, i === marks.length - 1),
      svg("svg", frame, painted("Area", "Line", "Points")),
      painted("Note"),
    ]);
    top += tall + MARGIN.between;
    return y;
  });
  const ghost = chart.panels.flatMap((_, i) => ghostsOf(pinned, i))[0];
  const key = ghost ? [{ ...ghost, dashed: false, label: pinned.label }] : [];
  fill(box, html("figcaption", {}, chart.title), picture, legendOf([...marks.flat(), ...key]));
  if (!chart.to_scale) addReadout(picture, chart, x, ys);
  return { picture, x, ys };
}

function pointerIn(picture, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
}

/** Under the pointer, the values of the nearest computed point of each curve. */
function addReadout(picture, chart, x, ys) {
  const layer = picture.appendChild(svg("g", { class: "readout" }));
  const shown = (value) => String(Number(value.toPrecision(4)));
  picture.addEventListener("pointerleave", () => fill(layer));
  picture.addEventListener("pointermove", (event) => {
    const pointer = pointerIn(picture, event).x;
    const points = chart.panels.flatMap((panel, i) =>
      panel.marks
        .filter((mark) => mark.compared)
        .flatMap((mark) => [...floats(mark.x)].map((at, j) => ({ at, value: floats(mark.y)[j], y: ys[i] })))
        .filter(({ at, value }) => Number.isFinite(at + value)),
    );
    if (points.length === 0) return;
    const { at } = points.reduce((a, b) => (Math.abs(x(a.at) - pointer) <= Math.abs(x(b.at) - pointer) ? a : b));
    const [dx, , anchor] = NOTE_PLACES[x(at) > x.to - 60 ? "left" : "right"];
    const text = (y, value) => svg("text", { class: "note", x: x(at) + dx, y, "text-anchor": anchor }, shown(value));
    const here = points.filter((point) => point.at === at);
    fill(
      layer,
      svg("path", { class: "axis", d: `M${x(at)} ${ys[0].to}V${ys.at(-1).from}` }),
      text(ys.at(-1).from - 5, at),
      here.flatMap(({ value, y }) => [svg("circle", { cx: x(at), cy: y(value), r: 3 }), text(y(value) - 6, value)]),
    );
  });
}
