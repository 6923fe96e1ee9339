// Three lengths on one time axis: no coding, the code so far, and the bound that it is to meet.

import { eased } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";
import { ARRIVED } from "./states.js";
import { termWidth } from "./terms.js";

const LABELS = 92;
const VALUES = 86;
const NAMED_BOUND = 290;
const THIN = 18;
const THICK = 32;
const SPACE = 4;
const MOST_CELLS = 80;
const MOST_STRIPES = 6;

// On stage the row for no coding gives its room to the graph.
export const barsHeight = (isOnStage) => THIN + THICK + 2 * SPACE + (isOnStage ? 0 : THIN + SPACE);

// The pieces of one XOR lie above each other, since they take the same time.
function cell(terms, box, seek) {
  const shown = terms.slice(0, MOST_STRIPES);
  const height = THICK / shown.length;
  const stripes = shown.map(([owner, name], i) =>
    h(
      `g.${tint(owner)}`,
      {},
      h("rect.solid", { x: box.x, y: box.y + i * height, width: Math.max(0, box.width - 2), height }),
      height >= 14 && box.width > termWidth(name) && text("on-solid", [box.x + box.width / 2 - 1, box.y + (i + 0.5) * height], name),
    ),
  );
  return h("g", { "data-sent": box.number, onclick: () => seek(box.number) }, stripes);
}

function boundBar({ members, time }, receivers, y, x) {
  const weight = members.reduce((total, [, demand]) => total + demand, 0);
  let start = 0;
  const parts = (members.length > MOST_CELLS ? [[0, weight]] : members).map(([receiver, demand]) => {
    const [left, right] = [x(start), x((start += demand))];
    const name = receivers[receiver - 1]?.message;
    const label = name && right - left > termWidth(name) && text("centred.on-glow", [(left + right) / 2, y + THIN / 2], name);
    return [h("rect.lit-set", { x: left, y, width: Math.max(0.5, right - left - 2), height: THIN }), label];
  });
  return [parts, time > weight && h("rect.stronger", { x: x(weight), y: y + 1, width: x(time) - x(weight), height: THIN - 2 })];
}

export function bars({ receivers, slots, split, uncoded, late }, { slot, time }, top, { width, isOnStage }, seek) {
  const bound = late?.bound;
  const longest = Math.max(isOnStage ? (bound?.time ?? 0) : uncoded.time, slots.length / split, 1);
  const x = (slotsPassed) => LABELS + ((width - LABELS - VALUES) * slotsPassed) / longest;
  const codeTop = isOnStage ? top : top + THIN + SPACE;
  const boundTop = codeTop + THICK + SPACE;
  const sent = slot ? slot - 1 + eased(time, 0, ARRIVED) : 0;
  const cellWidth = x(1 / split) - x(0);
  const code =
    slots.length > MOST_CELLS || cellWidth < 5
      ? h("rect.running", { x: x(0), y: codeTop, width: cellWidth * sent, height: THICK })
      : slots.slice(0, slot).map(({ terms }, i) => cell(terms, { number: i + 1, x: x(i / split), y: codeTop, width: cellWidth * Math.min(1, sent - i) }, seek));
  const elapsed = slots[slot - 1 - (time < ARRIVED)]?.elapsed ?? "0 slots";
  const codeEnd = Math.max(slots.length / split, bound?.time ?? 0);
  const soFar = slot < slots.length && width - x(codeEnd) > 2 * VALUES ? " so far" : "";
  const row = (name, style, y, end, value) => [text(style, [0, y], name), text(style, [x(end) + 8, y], value, { "data-bar": name })];
  return h(
    "g",
    {},
    !isOnStage && [
      h("rect.uncoded", { x: x(0), y: top + 3, width: x(uncoded.time) - x(0), height: THIN - 6 }),
      row("No coding", "muted", top + THIN / 2, uncoded.time, uncoded.text),
    ],
    h("rect.panel-of", { x: x(0), y: codeTop, width: cellWidth * slots.length, height: THICK }),
    row("This code", "strong", codeTop + THICK / 2, codeEnd, elapsed + soFar),
    h("g", {}, code),
    bound && [
      boundBar(bound, receivers, boundTop, x),
      row("Lower bound", "plain", boundTop + THIN / 2, bound.time, bound.text),
      width - x(bound.time) > NAMED_BOUND && text("muted", [x(bound.time) + VALUES, boundTop + THIN / 2], bound.name),
      h("path.goal", { d: `M${x(bound.time)} ${codeTop - SPACE}V${boundTop + THIN + 2}` }),
    ],
  );
}
