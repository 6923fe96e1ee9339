// The information graph as SVG. Receivers count from 1, and positions lie in the unit square.

import { clamp, shortened, translate } from "../drawing/motion.js";
import { tint } from "../drawing/palette.js";
import { h } from "../drawing/tree.js";

const SIZE = 520;
const WIDE_CANVAS = 860;
const SMALLEST_TYPE_ON_STAGE = 22;
const BORDER = 34;
const MOST_RECEIVERS_WITH_BENT_ARCS = 24;
const MANY_ARCS = 80;
// Larger than any cosine, so a direction that leaves the canvas is the last choice.
const OFF_CANVAS_PENALTY = 9;
const DIRECTIONS = [[0.8, -0.6], [-0.8, -0.6], [1, 0], [-1, 0], [0.8, 0.6], [-0.8, 0.6], [0, -1], [0, 1]];

// On the stage the canvas is wider than high, and the drawing is stretched to fill it.
export const canvasSize = ({ wide }) => [wide ? WIDE_CANVAS : SIZE, SIZE];

export const toCanvas = (position, graph) =>
  position.map((v, axis) => BORDER + v * (canvasSize(graph)[axis] - 2 * BORDER));

export const toUnit = (point, graph) =>
  point.map((v, axis) => Number(clamp((v - BORDER) / (canvasSize(graph)[axis] - 2 * BORDER), 0, 1).toFixed(3)));

export const radiusOf = ({ nodes, small, bold, wide, smallestType = 0 }) =>
  Math.max(0.7 * smallestType, clamp((small || wide ? 420 : 330) / (nodes.length + 4), small ? 13 : 10, small ? 40 : bold || wide ? 32 : 24));

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

const toward = (from, to, length) =>
  from.map((v, i) => v + ((to[i] - v) * length) / (distance(from, to) || 1));

const coordinates = (point) => point.map((v) => v.toFixed(1)).join(" ");

function arrowhead(tip, from, size) {
  const base = toward(tip, from, size);
  const side = [(tip[1] - base[1]) * 0.42, (base[0] - tip[0]) * 0.42];
  const corners = [1, -1].map((sign) => coordinates(base.map((v, i) => v + sign * side[i])));
  return h("path.head", { d: `M${coordinates(tip)}L${corners.join("L")}z` });
}

// An arc bends where a straight one would run through another receiver.
function controlPoint(from, to, others, radius, bend) {
  const length = distance(from, to) || 1;
  const normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  const offset = (point) => (point[0] - from[0]) * normal[0] + (point[1] - from[1]) * normal[1];
  const isBetween = (point) => Math.max(distance(point, from), distance(point, to)) < length - 1;
  const blocker = others.find((point) => isBetween(point) && Math.abs(offset(point)) < radius * 1.2);
  const shift = blocker ? (offset(blocker) > 0 ? -1 : 1) * radius * 3.4 : bend;
  return from.map((v, i) => (v + to[i]) / 2 + normal[i] * shift);
}

export function arrow(from, to, radius, { bothWays = false, others = [], bend = 0, loop = [1, 0] } = {}) {
  const size = clamp(radius * 0.62, 8, 22);
  if (from === to) {
    const [x, y] = from;
    const [dx, dy] = loop.map((v) => v * radius);
    const at = (out, across) => [x + out * dx + across * dy, y + out * dy - across * dx];
    const d = `M${coordinates(at(0.8, 0.6))}C${coordinates(at(3, 1.6))} ${coordinates(at(3, -1.6))} ${coordinates(at(1.1, -0.65))}`;
    return [h("path.reach", { d }), h("path.line", { d }), arrowhead(at(0.85, -0.55), at(3, -1.4), size)];
  }
  const control = controlPoint(from, to, others, radius, bend);
  const inset = (point, extra) => toward(point, control, radius + 3 + extra);
  const d = `M${coordinates(inset(from, bothWays ? size / 2 : 0))}Q${coordinates(control)} ${coordinates(inset(to, size / 2))}`;
  return [
    h("path.reach", { d }),
    h("path.line", { d }),
    arrowhead(inset(to, 0), control, size),
    bothWays && arrowhead(inset(from, 0), control, size),
  ];
}

function arcs(graph, points, radius, selection) {
  const knows = (tail, head) => graph.nodes[tail - 1].knows.includes(head);
  const lit = new Set(graph.lit);
  const others = points.length <= MOST_RECEIVERS_WITH_BENT_ARCS ? points : [];
  const loop = (tail, head) => (tail === head ? loopSide(graph, tail, radius) : undefined);
  const whole = graph.nodes.flatMap((node, index) =>
    node.knows.map((head) => {
      const tail = index + 1;
      const bothWays = tail !== head && knows(head, tail);
      if (bothWays && head < tail) return null;
      const name = `${tail},${head}`;
      const state = selection?.arc === name ? "selected" : lit.has(tail) && lit.has(head) && "lit";
      const shape = arrow(points[index], points[head - 1], radius, { bothWays, others, loop: loop(tail, head) });
      return h(`g.arc.${state || "idle"}`, { "data-arc": name }, shape);
    }),
  );
  const partial = graph.partial.map(([tail, head]) =>
    h(
      "g.arc.partial",
      {},
      h("title", {}, `${tail} knows a part of message ${head}`),
      arrow(points[tail - 1], points[head - 1], radius, { bend: 2 * radius, loop: loop(tail, head) }),
    ),
  );
  return h(`g.arcs.${whole.length > MANY_ARCS ? "many" : "few"}`, {}, partial, whole);
}

const isLinked = ({ nodes, partial }, tail, head) =>
  nodes[tail - 1].knows.includes(head) || partial.some(([from, to]) => from === tail && to === head);

// A name stands below its receiver (1), or above it (-1) at the canvas's lower edge.
const nameSide = (point, radius) => (point[1] > SIZE - 2.2 * radius ? -1 : 1);

// The direction in which to put a loop or a weight. It points as far as possible away from the
// receiver's arrows, its name and the `avoided` directions, and stays on the canvas for `reach`.
function freeSide(graph, number, radius, reach, avoided = []) {
  const { position: own, label } = graph.nodes[number - 1];
  const point = toCanvas(own, graph);
  const linked = graph.nodes.filter((_, i) => i + 1 !== number && (isLinked(graph, i + 1, number) || isLinked(graph, number, i + 1)));
  const taken = [...linked.map(({ position }) => toward(point, toCanvas(position, graph), 1).map((v, i) => v - point[i])), ...avoided];
  if (label) taken.push([0, nameSide(point, radius)]);
  const middle = canvasSize(graph).map((length) => length / 2);
  const fits = (side) => side.every((v, i) => Math.abs(point[i] + v * reach - middle[i]) < middle[i] - radius / 2);
  const crowding = (side) => Math.max(0.3, ...taken.map(([x, y]) => x * side[0] + y * side[1])) + (fits(side) ? 0 : OFF_CANVAS_PENALTY);
  return DIRECTIONS.toSorted((a, b) => crowding(a) - crowding(b))[0];
}

const loopSide = (graph, number, radius) => freeSide(graph, number, radius, 2.5 * radius);

function weightPlace(graph, number, radius) {
  const loops = isLinked(graph, number, number) ? [loopSide(graph, number, radius)] : [];
  const reach = Math.max(1.62 * radius, radius + (graph.smallestType ?? 0));
  return freeSide(graph, number, radius, reach, loops).map((v) => v * reach);
}

function receiver(graph, number, point, radius, selection) {
  const { label, badge, knows } = graph.nodes[number - 1];
  const place = graph.lit.indexOf(number);
  const legible = (size) => Math.max(size, graph.smallestType ?? 0);
  const fontSize = legible(clamp(radius * (graph.small ? 0.75 : 0.62), graph.wide ? SMALLEST_TYPE_ON_STAGE : 10, 30));
  const below = nameSide(point, radius);
  const attributes = {
    transform: translate(point),
    "data-receiver": number,
    tabindex: graph.mode === "view" ? null : 0,
    role: graph.mode === "view" ? null : "button",
    "aria-label": `Receiver ${number} ${label}, knows ${knows.join(", ") || "nothing"}`,
  };
  const corner = badge && weightPlace(graph, number, radius);
  return h(
    `g.receiver.${tint(number)}.${selection?.receiver === number ? "selected" : "idle"}`,
    attributes,
    h(`circle.halo.${place < 0 ? "off" : "on"}`, { r: radius * 1.36 }),
    h("circle.solid", { r: radius }),
    h("text.on-solid", { "font-size": legible(radius * 0.95) }, number),
    label && h("text.outlined", { y: below * (radius * 1.3 + fontSize / 2), "font-size": fontSize }, shortened(label, 16)),
    badge && h("text.outlined.weight", { transform: translate(corner), "font-size": fontSize }, badge),
    graph.ranked && place >= 0 &&
      h("text.outlined.rank", { y: -below * radius * 1.85, "font-size": fontSize * 1.1 }, ordinal(place + 1)),
  );
}

export const ordinal = (place) => `${place}${["st", "nd", "rd"][place - 1] ?? "th"}`;

export function drawGraph(graph, selection) {
  const points = graph.nodes.map(({ position }) => toCanvas(position, graph));
  const radius = radiusOf(graph);
  const receivers = points.map((point, i) => receiver(graph, i + 1, point, radius, selection));
  return [arcs(graph, points, radius, selection), h("g", {}, receivers)];
}
