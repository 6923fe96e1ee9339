// The information graph inside a scene, fitted to a box of any shape.

import { clamp } from "../../drawing/motion.js";
import { h } from "../../drawing/tree.js";
import { arrow, distance } from "../../graph/graph_drawing.js";

// A wide box stretches the drawing sideways, but not so far that a ring looks flat.
const MOST_STRETCH = 1.45;

// The receivers' centres in the box { x, y, width, height }, with `margin` [across, down] kept free.
export function fittedPoints(positions, box, margin) {
  const spans = [0, 1].map((axis) => {
    const values = positions.map((position) => position[axis]);
    return { middle: (Math.max(...values) + Math.min(...values)) / 2, length: Math.max(...values) - Math.min(...values) };
  });
  const room = [box.width - 2 * margin[0], box.height - 2 * margin[1]];
  const fitting = spans.map(({ length }, axis) => room[axis] / Math.max(length, 0.001));
  const scales = fitting.map((scale) => Math.min(scale, MOST_STRETCH * Math.min(...fitting)));
  const centre = [box.x + box.width / 2, box.y + box.height / 2];
  return positions.map((position) => position.map((v, axis) => centre[axis] + (v - spans[axis].middle) * scales[axis]));
}

// The largest radius up to `most` at which neighbours still have room for an arrow between them.
export function fittingRadius(points, most) {
  const gaps = points.flatMap((point, i) => points.slice(0, i).map((other) => distance(point, other)));
  return clamp(Math.min(...gaps) / 3.2, 7, most);
}

/**
 * Every arrow, with the class that `styleOf(tail, head)` gives it. A pair of opposite arrows is
 * drawn as one line while the two have the same style, and as two bent ones otherwise.
 * @param {import("../../messages.js").GraphSpec} graph
 */
export function styledArrows(graph, points, radius, styleOf) {
  const knows = (tail, head) => graph.nodes[tail - 1].knows.includes(head);
  const others = points.length <= 24 ? points : [];
  const drawn = (tail, head, style, shape) =>
    h(`g.arc.${style}`, { "data-arrow": `${tail},${head}` }, arrow(points[tail - 1], points[head - 1], radius, { others, ...shape }));
  const whole = graph.nodes.flatMap((node, index) =>
    node.knows.map((head) => {
      const [tail, style] = [index + 1, styleOf(index + 1, head)];
      const isMutual = tail !== head && knows(head, tail);
      if (isMutual && styleOf(head, tail) !== style) return drawn(tail, head, style, { bend: radius });
      return (!isMutual || tail < head) && drawn(tail, head, style, { bothWays: isMutual });
    }),
  );
  const partial = graph.partial.map(([tail, head]) => drawn(tail, head, `partial.${styleOf(tail, head)}`, { bend: 2 * radius }));
  return h("g.graph.view", {}, partial, whole);
}
