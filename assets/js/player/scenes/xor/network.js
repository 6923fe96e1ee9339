// The information graph, with the acyclic set and the arrows that the XOR relies on lit.

import { translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { styledArrows } from "../graph.js";
import { nearestIn } from "./layout.js";

const MOST_ARROWS = 160;
const SMALLEST_ACTIVE_RADIUS = 14;
const MOST_BOLD_ARROWS = 14;

const segment = (from, to) => `M${from.map(Math.round).join(" ")}L${to.map(Math.round).join(" ")}`;

// Each arrow along which a receiver cancels takes that receiver's colour.
export function arrows(graph, { points, radius }, team, states, isCancelling) {
  const members = new Set(team);
  const isLit = (tail, head) => members.has(tail) && members.has(head);
  const cancels = (tail, head) => isCancelling && states[tail - 1].cancels.has(head);
  const all = graph.nodes.flatMap(({ knows }, i) => knows.map((head) => [i + 1, head]));
  const lit = all.filter(([tail, head]) => isLit(tail, head) || cancels(tail, head));
  const isCrowded = lit.length > MOST_BOLD_ARROWS;
  const styleOf = (tail, head) => {
    if (cancels(tail, head)) return isCrowded ? "cancels" : `cancels.${tint(tail)}`;
    if (isLit(tail, head)) return "lit";
    return team.length ? "aside" : "idle";
  };
  const drawn = (shown) => h(`g.${isCrowded || radius < 14 ? "crowded" : "roomy"}`, {}, styledArrows(shown, points, radius, styleOf));
  if (all.length <= MOST_ARROWS) return drawn(graph);
  const mesh = (style, arcs) => h(`path.mesh.${style}`, { d: arcs.map(([tail, head]) => segment(points[tail - 1], points[head - 1])).join("") });
  const nodes = graph.nodes.map(({ knows }, i) => ({ knows: knows.filter((head) => isLit(i + 1, head) || cancels(i + 1, head)) }));
  return h("g", {}, mesh("idle", all), lit.length > MOST_ARROWS ? mesh("lit", lit) : drawn({ nodes, partial: [] }));
}

export const halos = ({ points, radius }, acyclic) =>
  acyclic.map(([receiver]) => {
    const [cx, cy] = points[receiver - 1];
    return h("circle.lit-set", { cx, cy, r: radius * 1.3, "data-acyclic": receiver });
  });

export function receiverDots({ points, radius, boxes, isListBelow }, states, cards) {
  const leaders = cards.map(([{ number, takesPart }, box]) => {
    const point = points[number - 1];
    return (boxes || (takesPart && !isListBelow)) && h(`path.leader.${tint(number)}`, { d: segment(point, nearestIn(box, point)) });
  });
  const dots = points.map((point, i) => {
    const { number, receiver, decoded, isDone, takesPart } = states[i];
    const size = takesPart ? Math.max(radius, SMALLEST_ACTIVE_RADIUS) : radius;
    const share = decoded / (receiver.queue.length || 1);
    const corner = translate([radius * 0.8, -radius * 0.8]);
    return h(
      `g.${tint(number)}`,
      { transform: translate(point) },
      h(`circle.solid.${takesPart && !boxes ? "taking-part" : "idle"}`, { r: size }),
      !boxes && !takesPart && share > 0 && h("circle.progress", { r: radius + 2, pathLength: 1, "stroke-dasharray": `${share} 1`, transform: "rotate(-90)" }),
      h("text.on-solid", { "font-size": Math.max(14, radius) }, number),
      isDone && radius > 12 && h("g.done", { transform: corner }, h("circle", { r: 9 }), h("path", { d: "M-4 0l3 3l5 -6" })),
    );
  });
  const inFront = (_, i) => !boxes && states[i].takesPart;
  return [h("g", {}, leaders), h("g", {}, dots.filter((dot, i) => !inFront(dot, i)), dots.filter(inFront))];
}
