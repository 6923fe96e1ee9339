// An XOR code on its information graph. The XOR reaches everyone, and each receiver cancels along
// its own arrows and keeps its piece.

import { eased, mix, shortened, subscript } from "../../../drawing/motion.js";
import { h } from "../../../drawing/tree.js";
import { packet, text } from "../parts.js";
import { bars, barsHeight } from "./bars.js";
import { card, rowStart } from "./cards.js";
import { arranged, cardsOf } from "./layout.js";
import { arrows, halos, receiverDots } from "./network.js";
import { ARRIVED, KEPT, SENT, statesAt } from "./states.js";
import { PLUS_WIDTH, paragraph, rowWidth, wrappedSum } from "./terms.js";

const MIN_WIDTH_FOR_COLUMN = 800;
const MAX_PHONE_WIDTH = 400;
const PHONE_GRAPH_HEIGHT = 400;
const COLUMN = 172;
const HEADER = 30;
const XOR_SCALE = 1.4;
const MOST_EQUATIONS = 6;
const LONGEST_EQUATION = 70;

// Keeps the last result of `make` for as long as its arguments stay the same.
function remembered(make) {
  let last = null;
  return (...values) => {
    if (!last?.values.every((value, i) => value === values[i])) last = { values, result: make(...values) };
    return last.result;
  };
}

/** @param {import("../../../messages.js").XorScene} spec */
export function xorScene(spec, player) {
  const { slots, rules, receivers, graph } = spec;
  const ruleOf = (slot) => rules[slots[slot - 1]?.rule];
  const states = remembered((slot, isOver) => statesAt(spec, slot, isOver));
  const network = remembered((layout, slot, isCancelling) => arrows(graph, layout, ruleOf(slot)?.team ?? [], statesAt(spec, slot, true), isCancelling));

  const layoutFor = remembered((width, height, isOnStage) => {
    const isPhone = width <= MAX_PHONE_WIDTH && !isOnStage;
    const hasColumn = width >= MIN_WIDTH_FOR_COLUMN && !isOnStage;
    const [x, y] = hasColumn ? [COLUMN + 8, 0] : [0, HEADER];
    const area = { x, y, width: width - x, height: isPhone ? PHONE_GRAPH_HEIGHT : height - barsHeight(isOnStage) - 6 - y };
    return { ...arranged(spec, area, isPhone), hasColumn };
  });

  // A short XOR is drawn large, and a long one runs over up to `lines` lines.
  function xor(slot, at, room, lines) {
    const terms = slots[slot - 1].terms.map(([owner, name]) => ({ owner, name }));
    const scale = rowWidth(terms, PLUS_WIDTH) * XOR_SCALE <= room ? XOR_SCALE : 1;
    const rows = wrappedSum(terms, room / scale, lines);
    return h("g", { transform: `translate(${at.join(" ")}) scale(${scale})`, "data-xor": slot }, rows);
  }

  function senderColumn({ slot, time }, { bottom }) {
    const reason = spec.late?.bound?.reason;
    const lines = reason ? paragraph("plain", reason, [0, 0], COLUMN - 20) : [];
    const effect = slot ? time >= ARRIVED && ruleOf(slot).effect : "It has every message. Press play.";
    const height = 18 * lines.length;
    return [
      h("rect.panel-of", { width: COLUMN, height: 144, rx: 8 }),
      text("strong", [10, 18], slot ? `Sender sends X${subscript(slot)}` : "Sender"),
      h("g", {}, slot > 0 && xor(slot, [10, 46], COLUMN - 16, 2)),
      h("g", {}, effect && paragraph("plain", effect, [10, slot ? 92 : 44], COLUMN - 16).slice(0, 3)),
      h("g", { transform: `translate(12 ${bottom - height + 2})` }, reason && h("rect.lit-set", { x: -12, y: -9, width: 5, height }), lines),
    ];
  }

  const senderRow = ({ slot }, width) => slot > 0 && [text("strong", [0, 15], `Sender sends X${subscript(slot)}`), xor(slot, [140, 15], width - 144, 1)];

  function flight({ slot, time }, layout, cards) {
    if (!slot || time <= SENT || time >= ARRIVED) return null;
    const owners = slots[slot - 1].terms.map(([owner]) => owner).slice(0, layout.boxes ? 8 : 2);
    const inCards = cards.map(([, box]) => [box.x + rowStart(box, "hears")[0] + 15, box.y + rowStart(box, "hears")[1]]);
    const start = layout.hasColumn ? [COLUMN / 2, 46] : [180, 15];
    return (layout.boxes || !graph ? inCards : layout.points).map((end) => packet(owners, mix(start.map((v) => v / layout.zoom), end, eased(time, SENT, ARRIVED))));
  }

  const caption = remembered((slot, showsBytes) => {
    if (!slot) return h("p", {}, receivers.some(({ queue }) => queue.length) ? spec.opening : "Nothing needs to be sent.");
    const steps = receivers.flatMap((receiver) => receiver.steps.filter((step) => step.slot === slot));
    const equations = steps.slice(0, MOST_EQUATIONS).map(({ equation, bytes }) => h("span", {}, shortened(equation, LONGEST_EQUATION), showsBytes && h("code", {}, ` = ${shortened(bytes, LONGEST_EQUATION)}`)));
    const everyoneHasIt = slot === slots.length && receivers.every(({ complete }) => complete);
    return [
      h("p", {}, ruleOf(slot).text, everyoneHasIt && h("span.claim.sure", {}, "Every receiver decoded its bytes")),
      h("p.equations.desk-only", {}, equations),
    ];
  });

  function draw(moment, { width, height, isOnStage }) {
    const { bound, showsBytes } = spec.late ?? {};
    // Cards grow by a row to show the bytes, so that choice is part of the layout's key.
    const layout = layoutFor(width, height, isOnStage, showsBytes);
    const present = states(moment.slot, moment.time >= KEPT);
    const cards = cardsOf(layout, present);
    const picture = h(
      "g.xor",
      {},
      h("g", {}, layout.hasColumn ? senderColumn(moment, layout) : senderRow(moment, width)),
      h(
        "g",
        { transform: `scale(${layout.zoom})` },
        graph && h("g", {}, halos(layout, bound?.members ?? [])),
        graph && [network(layout, moment.slot, moment.time >= ARRIVED), receiverDots(layout, present, cards)],
        h("g", {}, cards.map(([state, box]) => card(spec, state, moment, box, !layout.boxes))),
        h("g", {}, flight(moment, layout, cards)),
      ),
      bars(spec, moment, layout.bottom + 6, { width, isOnStage }, (slot) => player.seek(slot)),
    );
    return { picture, height: layout.bottom + 6 + barsHeight(isOnStage), caption: caption(moment.slot, showsBytes) };
  }

  return { draw };
}
