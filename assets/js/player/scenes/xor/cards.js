// A receiver's card: what it wants, what it has, what it stores, and what it makes of the XOR.

import { eased, mix, shortened, subscript, translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { packet, text } from "../parts.js";
import { ARRIVED, CANCELLED, KEPT } from "./states.js";
import { PLUS_WIDTH, fitted, rowWidth, term, termRow, termWidth } from "./terms.js";

const ROW = 22;
const PADDING = 3;
const INDENT = 50;
const GAP = 3;

// `isNamed` is for cards that do not stand beside their receivers.
export function cardShapes({ receivers, late }, isNamed) {
  const longest = Math.max(0, ...receivers.map(({ queue }) => termWidth(queue.at(-1) ?? "")));
  const width = INDENT + Math.max(102, 2 * longest + PLUS_WIDTH + 8);
  return receivers.map(({ label, steps }) => {
    const everStores = steps.some(({ uses }) => uses.length > 1);
    const rows = [(label || isNamed) && "name", "wants", "has", everStores && "stores", "hears", late?.showsBytes && "reads"].filter(Boolean);
    return { width, height: rows.length * ROW + 2 * PADDING, rows };
  });
}

export const rowStart = ({ rows }, row) => [INDENT, PADDING + ROW * (rows.indexOf(row) + 0.5)];

function wants({ number, receiver, decoded, now }, time, box, room) {
  const at = rowStart(box, "wants");
  const { queue } = receiver;
  if (!queue.length) return text("muted", at, "nothing");
  if (queue.length * (termWidth(queue.at(-1)) + GAP) - GAP > room) {
    const count = `${decoded} of ${queue.length}`;
    const width = Math.max(8, room - 7 * `${queue.length} of ${queue.length}`.length - 4);
    const bar = { x: at[0], y: at[1] - 5, height: 10, rx: 2 };
    return [h("rect.uncoded", { ...bar, width }), h("rect.solid", { ...bar, width: (width * decoded) / queue.length }), text("end", [at[0] + room, at[1]], count)];
  }
  const got = new Set(receiver.steps.slice(0, decoded).map(({ piece }) => piece));
  const terms = queue.map((name, i) => ({ owner: number, name, style: got.has(i + 1) ? "whole" : "wanted" }));
  const rising = (time > CANCELLED && time < KEPT ? now : []).map(({ piece }) => {
    const place = [at[0] + rowWidth(terms.slice(0, piece - 1), GAP) + GAP, at[1]];
    return term({ owner: number, name: queue[piece - 1] }, mix(rowStart(box, "hears"), place, eased(time, CANCELLED, KEPT)));
  });
  return [termRow(terms, at, GAP), rising];
}

function has({ receivers }, { receiver, cancels }, time, at, room) {
  const isUsed = (owner) => time >= ARRIVED && cancels.has(owner);
  const known = receiver.knows.filter((owner) => receivers[owner - 1].message);
  if (!known.length) return text("muted", at, "nothing");
  const terms = (owners, nameOf) => owners.map((owner) => ({ owner, name: nameOf(owner), style: isUsed(owner) ? "used" : "whole" }));
  const named = terms(known, (owner) => receivers[owner - 1].message);
  if (rowWidth(named, GAP) <= room) return termRow(named, at, GAP);
  const usedFirst = known.toSorted((a, b) => cancels.has(b) - cancels.has(a));
  return termRow(fitted(terms(usedFirst, String), room, GAP), at, GAP);
}

function stores({ receiver, now, stored }, { slot, time }, at, room) {
  const added = time >= ARRIVED && now.find(({ uses }) => uses.length > 1);
  const numbers = added ? added.uses : stored.filter((number) => number < slot || time >= CANCELLED);
  if (!numbers.length) return ["stores", null];
  const terms = numbers.map((number, i) => ({ name: added?.scaled?.[i] ?? `X${subscript(number)}` }));
  const kind = receiver.steps.some(({ scaled }) => scaled) ? "sums" : "XORs";
  return [added ? "adds" : "stores", termRow(rowWidth(terms, GAP) <= room ? terms : [{ name: `${numbers.length} ${kind}` }], at, GAP)];
}

function hears({ slots }, { number, receiver, now, stored }, { slot, time }, at, room) {
  if (!slot || time < ARRIVED) return ["hears", null];
  if (!now.length) {
    const use = stored.includes(slot) ? text("plain", [at[0] + 36, at[1]], "for later") : text("muted", [at[0] + 36, at[1]], "not used");
    return ["hears", [packet(slots[slot - 1].terms.map(([owner]) => owner), [at[0] + 15, at[1]], stored.includes(slot) ? 1 : 0.35), use]];
  }
  const [{ piece, uses, cancelled, scaled }] = now;
  const struck = eased(time, ARRIVED + 0.08, CANCELLED);
  const terms = [{ owner: number, name: receiver.queue[piece - 1] }, ...cancelled.map(([owner, name]) => ({ owner, name, struck }))];
  const shown = fitted(terms, room, PLUS_WIDTH, () => ({ name: "rest", struck }));
  return [uses.length > 1 || scaled ? "sum" : "hears", termRow(shown, at, PLUS_WIDTH)];
}

export function card(spec, state, moment, box, isNamed) {
  const { number, receiver, decoded } = state;
  const room = box.width - INDENT - 5;
  const letters = Math.floor(room / 7);
  const message = receiver.steps[decoded - 1]?.text ?? receiver.text;
  const contents = {
    name: (at) => ["", [isNamed && term({ owner: number, name: String(number) }, [7, at[1]]), text("received", [isNamed ? INDENT : 7, at[1]], shortened(receiver.label, letters))]],
    wants: () => [state.isDone && receiver.queue.length ? "got" : "wants", wants(state, moment.time, box, room)],
    has: (at) => ["has", has(spec, state, moment.time, at, room)],
    stores: (at) => stores(state, moment, at, room),
    hears: (at) => hears(spec, state, moment, at, room),
    reads: (at) => ["reads", text(`received.${state.isDone ? "good" : "plain"}`, at, shortened(message, letters), { "data-text": number })],
  };
  const rows = box.rows.map((row) => {
    const at = rowStart(box, row);
    const [label, content] = contents[row](at);
    return h("g", { "data-line": row }, label && text("muted", [7, at[1]], label), content);
  });
  const fullText = [receiver.label, spec.late?.showsBytes && message].filter(Boolean).join(": ");
  return h(
    `g.${tint(number)}`,
    { transform: translate([box.x, box.y]), "data-card": number },
    fullText && h("title", {}, fullText),
    h(`rect.panel-of.${state.takesPart ? "active" : "idle"}`, { width: box.width, height: box.height, rx: 8 }),
    rows,
  );
}
