// For each of two receivers, from top to bottom: the other's message as it sees it, the bits that
// this leaves missing, and the sum of the order in which it comes first.

import { translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { receiverDot, text } from "../parts.js";

const NARROW = 620;
const HEIGHT_WHEN_STACKED = 320;
const WIDEST = 420;
const HIGHEST = 420;
const GAP = 10;
const FAINT = 0.14;

const opacity = (share) => FAINT + (1 - FAINT) * share;

function boxes({ groups, owner }, width, top, height) {
  const cell = (width - GAP * (groups.length - 1)) / groups.flatMap(({ values }) => values).length;
  const cardHeight = height - 50;
  let left = 0;
  return groups.map(({ values, seen, chance }) => {
    const [x, across] = [left, cell * values.length];
    left += across + GAP;
    const cards = values.map((value, i) => [
      h("rect.solid", { x: i * cell + 7, y: 7, width: cell - 14, height: cardHeight, rx: 6 }),
      text("on-solid.value", [(i + 0.5) * cell, 7 + cardHeight / 2], value),
    ]);
    return h(
      `g.${tint(owner)}`,
      { transform: translate([x, top]), "data-seen": seen },
      h("rect.box", { width: across, height, rx: 9 }),
      cards,
      text("centred.seen", [across / 2, height - 30], seen),
      text("centred.muted.small", [across / 2, height - 12], chance),
    );
  });
}

const balance = (side, width, middle, grown) => [
  h(`rect.solid.${tint(side.owner)}`, { y: middle - 21, width, height: 16, rx: 3 }),
  h("rect.known", { y: middle - 21, width: width * side.knownShare * grown, height: 16 }),
  h("rect.outline", { y: middle - 21, width, height: 16, rx: 3 }),
  text("centred.balance", [width / 2, middle + 11], side.balance),
];

function sum({ terms, total, binds, holder, owner }, width, top, height) {
  const middle = top + height / 2;
  const fractions = terms.map(({ message, bits, share, hearers }, i) => {
    const x = width * [0.15, 0.47][i];
    return h(
      `g.${tint(message)}`,
      {},
      text("centred.muted.small", [x, middle - 35], `message ${message}`),
      text("centred.number", [x, middle - 14], bits),
      h("path.over", { d: `M${x - 32} ${middle}h64` }),
      text("centred.number", [x, middle + 15], share),
      text("centred.muted.small", [x, middle + 36], hearers),
    );
  });
  return h(
    `g.order.${binds ? "binds" : "weaker"}`,
    {},
    h("rect.box", { y: top, width, height, rx: 9 }),
    fractions,
    text("centred.number", [width * 0.31, middle], "+"),
    text("centred.number", [width * 0.63, middle], total.startsWith("≈") ? "≈" : "="),
    text("centred.muted.small", [width * 0.81, middle - 35], `order ${holder}, ${owner}`),
    text("centred.total", [width * 0.81, middle], total.replace("≈", ""), { "data-value": `order-${holder}` }),
    text("centred.small", [width * 0.81, middle + 36], binds ? "the bound" : "weaker"),
  );
}

function column(side, { x, y, width, height }, progress) {
  const [counted, summed] = [0, 1].map((step) => Math.min(1, Math.max(0, progress - step)));
  const [boxHeight, sumHeight] = [height * 0.32, Math.max(98, height * 0.3)];
  const sumTop = height - sumHeight - 2;
  return h(
    "g",
    { transform: translate([x, y]) },
    receiverDot(side.holder, [14, 17], 14),
    text(width < 350 ? "heading.small" : "heading", [34, 17], side.heading),
    h("g", {}, boxes(side, width, 38, boxHeight)),
    h("g", { opacity: opacity(counted) }, balance(side, width, (38 + boxHeight + sumTop) / 2 + 2, counted)),
    h("g", { opacity: opacity(summed) }, sum(side, width, sumTop, sumHeight)),
  );
}

/** @param {import("../../../messages.js").NonlinearScene} spec */
export function nonlinearScene(spec) {
  function draw({ slot, time }, size) {
    const isStacked = size.width < NARROW;
    const room = isStacked ? size.width : size.width / 2;
    const width = Math.min(WIDEST, room - (isStacked ? 4 : 28));
    const height = isStacked ? HEIGHT_WHEN_STACKED : Math.min(HIGHEST, size.height);
    const place = (i) => ({
      x: (room - width) / 2 + (isStacked ? 0 : i * room),
      y: isStacked ? i * (height + 2 * GAP) : (size.height - height) / 2,
    });
    const columns = spec.sides.map((side, i) => column(side, { ...place(i), width, height }, slot - 1 + time));
    return {
      picture: h("g.nonlinear", {}, columns),
      height: isStacked ? 2 * (height + GAP) : size.height,
      caption: h("p", {}, spec.captions[slot]),
    };
  }

  return { draw };
}
