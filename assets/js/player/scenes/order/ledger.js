// A row for each receiver: the share of the slots that it hears, and its stretch of the broadcast.
// Each stretch begins where the earlier ones end, so the last row's end is the bound.

import { clamp } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { receiverDot, text } from "../parts.js";

const HEADING = 26;
const TOTAL = 62;
const LOWEST_ROW = 46;
const HIGHEST_ROW = 84;
const RECEPTION_WIDTH = 84;
const LETTER_WIDTH = 7.4;

export const ledgerHeight = (rows) => HEADING + rows * (LOWEST_ROW + 6) + TOTAL;

function columns(spec, box, rowHeight) {
  const reception = box.x + 38;
  const time = reception + (spec.isErrorless ? 0 : RECEPTION_WIDTH + 18);
  const width = box.x + box.width - time - 4;
  return { dot: box.x + 16, reception, time, width, perSlot: width / spec.fullScale, bar: Math.min(24, rowHeight - 30) };
}

// The stretches of the given steps, one after another. The last has grown to the share `grown`.
function stretches(steps, grown, layout, styleOf) {
  let x = layout.time;
  return steps.map(({ receiver, slots }, place) => {
    const width = slots * layout.perSlot * (place === steps.length - 1 ? grown : 1);
    const shape = width > 0 && h(`rect.solid.${styleOf(place)}.${tint(receiver)}`, { x, width: Math.max(width - 1.5, width / 2), height: layout.bar, rx: 3 });
    x += width;
    return shape;
  });
}

function receptionBar({ receiver, alone, heard, heardText }, shown, layout) {
  const bar = (style, share) => h(`rect.${style}`, { x: layout.reception, width: RECEPTION_WIDTH * share, height: layout.bar, rx: 3 });
  const isComplete = shown === 1;
  return h(
    `g.${tint(receiver)}`,
    {},
    bar("track", 1),
    bar("pooled", alone + (heard - alone) * shown),
    bar("solid", alone),
    isComplete && text("amount", [layout.reception, -12], heardText, { "data-heard": receiver }),
  );
}

function row(spec, place, y, progress, layout) {
  const step = spec.steps[place];
  const isReached = place < progress.step;
  const { reception, term } = place === progress.step - 1 ? progress : { reception: Number(isReached), term: Number(isReached) };
  const upToHere = spec.steps.slice(0, place + 1);
  // The words stand over the receiver's own stretch, as far to the right as they fit.
  const start = layout.perSlot * upToHere.slice(0, -1).reduce((sum, { slots }) => sum + slots, 0);
  const wordsAt = layout.time + Math.max(0, Math.min(start, layout.width - LETTER_WIDTH * step.termText.length));
  return h(
    `g.row-of-ledger.${isReached ? "reached" : "waiting"}`,
    { transform: `translate(0 ${y})` },
    receiverDot(step.receiver, [layout.dot, layout.bar / 2], 14),
    h("g", {}, !spec.isErrorless && receptionBar(step, reception, layout)),
    h("rect.track", { x: layout.time, width: layout.width, height: layout.bar, rx: 3 }),
    h("g", {}, isReached && stretches(upToHere, term, layout, (other) => (other === place ? "own" : "earlier"))),
    term > 0 && text(step.isDropped ? "amount.bad" : "amount", [wordsAt, -12], step.termText, { "data-term": step.receiver }),
  );
}

function total(spec, { step, term }, y, box, layout) {
  const counted = spec.steps.slice(0, step);
  const isGrowing = step <= spec.steps.length;
  const written = (isGrowing && term < 1 ? counted.at(-2) : counted.at(-1))?.sumText;
  const words = isGrowing ? `So far: ${written ?? "0 slots"}` : `At least ${written}`;
  return h(
    "g",
    { transform: `translate(0 ${y})` },
    h("path.rule", { d: `M${box.x} -32h${box.width}` }),
    text("sum", [layout.time, -15], words, { "data-value": "sum" }),
    h("rect.track", { x: layout.time, width: layout.width, height: layout.bar, rx: 3 }),
    h("g", {}, stretches(counted, isGrowing ? term : 1, layout, () => "own")),
  );
}

export function ledger(spec, progress, box) {
  const count = Math.min(spec.steps.length, Math.floor((box.height - HEADING - TOTAL) / LOWEST_ROW));
  const rowHeight = Math.min(HIGHEST_ROW, (box.height - HEADING - TOTAL) / count);
  const layout = columns(spec, box, rowHeight);
  const top = box.y + (box.height - HEADING - TOTAL - count * rowHeight) / 2;
  // Where not all rows fit, they follow the present step, and the conclusion shows the first ones.
  const first = progress.step > spec.steps.length ? 0 : clamp(progress.step - count, 0, spec.steps.length - count);
  const barTop = (line) => top + HEADING + line * rowHeight + (rowHeight - layout.bar) / 2 + 8;
  const rows = spec.steps.slice(first, first + count).map((_, line) => row(spec, first + line, barTop(line), progress, layout));
  const part = count < spec.steps.length ? ` (rows ${first + 1} to ${first + count})` : "";
  return h(
    "g.ledger",
    {},
    !spec.isErrorless && text("muted", [layout.reception, top + 10], "Share heard"),
    text("muted", [layout.time, top + 10], `Slots that it adds${part}`),
    h("g", {}, rows),
    total(spec, progress, top + HEADING + count * rowHeight + TOTAL - layout.bar - 2, box, layout),
  );
}
