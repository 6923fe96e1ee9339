// Plotly needs some 40 ms to redraw. While a slider moves, the axes hold still, so the traces and
// labels are drawn straight onto them.

import { h } from "../drawing/tree.js";

const DASHES = { dash: "9 9", dot: "3 3" };
const ANCHORS = { left: "start", right: "end" };

function traceShapes({ x, y, mode, line, marker, fillcolor }, place) {
  const points = x.map((across, i) => place(across, y[i]));
  if (mode === "markers") {
    return points.map(([cx, cy]) => h("circle", { cx, cy, r: marker.size / 2, fill: marker.color }));
  }
  const stroke = { stroke: line.color, "stroke-width": line.width, "stroke-dasharray": DASHES[line.dash] };
  return points.length > 0 && h("path", { d: `M${points.join("L")}`, fill: fillcolor ?? "none", ...stroke });
}

function label({ x, y, text, textangle = 0, xshift = 0, yshift = 0, xanchor, yanchor, font }, place, size) {
  const [across, down] = place(x, y);
  const at = [across + xshift + (xanchor ? 2 : 0), down - yshift - (yanchor ? 0.75 * size : 0)];
  const style = `font-size: ${size}px; ${font ? `fill: ${font.color}` : ""}`;
  return h("text", { transform: `translate(${at}) rotate(${textangle})`, "text-anchor": ANCHORS[xanchor] ?? "middle", style }, text);
}

// `area` is the rectangle between the axes, in the chart's own pixels.
export function sketch({ data, layout }, area, fontSize) {
  const [right, top] = [layout.xaxis.range[1], layout.yaxis.range[1]];
  const place = (x, y) => [(x / right) * area.width, (1 - y / top) * area.height].map((v) => Number(v.toFixed(1)));
  const shapes = (isMarker) => data.filter(({ mode }) => (mode === "markers") === isMarker).map((t) => traceShapes(t, place));
  const frame = { width: area.width, height: area.height, style: `left: ${area.left}px; top: ${area.top}px` };
  return h(
    "svg.sketch",
    frame,
    h("svg", { width: area.width, height: area.height }, shapes(false)),
    h("g", {}, shapes(true)),
    h("g", {}, layout.annotations.map((annotation) => label(annotation, place, fontSize))),
  );
}
