// The graph, with a band that gathers the receivers in their order.

import { mix, shortened, translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { ordinal } from "../../../graph/graph_drawing.js";
import { fittedPoints, fittingRadius, styledArrows } from "../graph.js";

const MOST_WITH_PLACES = 14;

function arrowStyle(spec, { step, term }) {
  const present = spec.steps[step - 1];
  const remains = (receiver) => spec.steps.some((other) => other.receiver === receiver && other.slots > 0);
  const isEnd = step > spec.steps.length;
  return (tail, head) => {
    if (isEnd && spec.isAcyclicSet) return remains(tail) && remains(head) ? "lit" : "faint";
    const causing = isEnd ? spec.steps : term > 0 && present ? [present] : [];
    return causing.some(({ receiver, causes }) => receiver === head && causes.includes(tail)) ? "cause" : "idle";
  };
}

// A wide stroke through the receivers so far. What they have flows along it to the newest one.
function band(ordered, { step, gift }, radius) {
  const reached = ordered.slice(0, step);
  if (!reached.length) return null;
  const tip = reached.length > 1 ? mix(reached.at(-2), reached.at(-1), gift) : reached[0];
  const d = `M${[reached[0], ...reached.slice(0, -1), tip].join("L")}`;
  return h("path.band", { d, "stroke-width": 3 * radius });
}

function gifts(spec, ordered, { step, gift }, radius) {
  if (step > spec.steps.length || gift >= 1) return null;
  return spec.steps.slice(0, Math.max(0, step - 1)).map(({ receiver }, place) =>
    h(`circle.solid.gift.${tint(receiver)}`, { r: radius / 2.4, transform: translate(mix(ordered[place], ordered[step - 1], gift)) }),
  );
}

function receiverMark(spec, place, at, { step, term }, { radius, middle }) {
  const { receiver, isDropped, slots } = spec.steps[place];
  const isDecided = place < step - 1 || (place === step - 1 && term > 0);
  const state = isDecided && isDropped ? "dropped" : place < step || !step ? "counting" : "waiting";
  const isLit = step > spec.steps.length && spec.isAcyclicSet && slots > 0;
  const name = shortened(spec.graph.nodes[receiver - 1].label, 10);
  const outward = at[1] > middle + radius ? 1 : -1;
  return h(
    `g.in-line.${state}.${tint(receiver)}`,
    { transform: translate(at), "data-in-line": receiver },
    isLit && h("circle.halo", { r: radius * 1.36 }),
    h("circle.solid", { r: radius }),
    h("text.on-solid", { "font-size": Math.max(radius, 11) }, receiver),
    spec.steps.length <= MOST_WITH_PLACES &&
      h("text.outlined.place", { y: outward * (1.5 * radius + 9) }, `${ordinal(place + 1)} ${name}`.trim()),
  );
}

export function lineUp(spec, progress, box) {
  const points = fittedPoints(spec.graph.nodes.map(({ position }) => position), box, [46, 60]);
  const radius = fittingRadius(points, 26);
  const ordered = spec.steps.map(({ receiver }) => points[receiver - 1]);
  const shape = { radius, middle: box.y + box.height / 2 };
  const isEnd = progress.step > spec.steps.length;
  return h(
    "g.line-up",
    {},
    h("g", {}, !isEnd && band(ordered, progress, radius)),
    styledArrows(spec.graph, points, radius, arrowStyle(spec, progress)),
    h("g", {}, ordered.map((at, place) => receiverMark(spec, place, at, progress, shape))),
    h("g", {}, gifts(spec, ordered, progress, radius)),
  );
}
