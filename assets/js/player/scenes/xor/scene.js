// Packets leave their queues, are XORed, travel, and each receiver cancels what it knows.

import { clamp, eased, mix, range, shortened, subscript, translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { joined, packet, receiverDot, sender, tag, text, wire } from "../parts.js";

const MIXED = 0.3;
const ARRIVED = 0.6;
const CANCELLED = 0.75;
const LOWEST_ROW = 42;

export function xorScene(spec, player) {
  const { receivers, slots } = spec;
  const lastUse = new Map(slots.flatMap((pieces, i) => pieces.map(([, , name]) => [name, i + 1])));
  const longestName = Math.max(2, ...receivers.map((receiver) => receiver.queue.at(-1)?.length ?? 0));
  const pieceWidth = 14 + 8 * longestName;

  function piece(owner, name, at, style = "whole") {
    const height = spec.split > 1 ? 17 : 24;
    const box = { x: -pieceWidth / 2, y: -height / 2, width: pieceWidth, height, rx: 4 };
    return h(
      `g.piece.${tint(owner)}.${style}`,
      { transform: translate(at) },
      h("rect.solid", box),
      h("text.on-solid", {}, name),
      style === "known" && h("path.strike", { d: `M${box.x - 1} 9L${1 - box.x} -9` }),
    );
  }

  // Where not all receivers fit, those that take part in the slot come first.
  function visibleReceivers(slot, most) {
    const everyone = range(receivers.length, 1);
    if (receivers.length <= most) return everyone;
    const decoders = everyone.filter((r) => receivers[r - 1].steps.some((step) => step.slot === slot));
    const owners = (slots[slot - 1] ?? []).map(([owner]) => owner);
    return [...new Set([...decoders, ...owners, ...everyone])].slice(0, most).toSorted((a, b) => a - b);
  }

  function queue(owner, y, { slot, time }, place) {
    const waiting = receivers[owner - 1].queue.filter((name) => (lastUse.get(name) ?? Infinity) >= slot);
    const sent = new Set((slots[slot - 1] ?? []).map(([, , name]) => name));
    const room = Math.max(1, Math.floor((place.front - 20) / (pieceWidth + 4)));
    const shapes = [wire([place.front + 4, y], place.mixer)];
    let offset = 0;
    for (const name of waiting.slice(0, room)) {
      const at = [place.front - pieceWidth / 2 - offset * (pieceWidth + 4), y];
      const leaves = lastUse.get(name) === slot;
      if (!leaves) shapes.push(piece(owner, name, at));
      if (sent.has(name) && time < MIXED) {
        shapes.push(piece(owner, name, mix(at, place.mixer, eased(time, 0, MIXED))));
      }
      offset += leaves ? 1 - eased(time, MIXED, ARRIVED) : 1;
    }
    if (waiting.length > room) shapes.push(text("muted", [2, y], `+${waiting.length - room}`));
    return h("g", {}, shapes);
  }

  function outcome(receiver, slot) {
    const { steps } = receivers[receiver - 1];
    const decoded = steps.filter((step) => step.slot === slot);
    if (decoded.length) return ["strong", decoded.map((step) => step.equation).join(",  ")];
    const later = steps.find((step) => step.slot > slot && step.uses.includes(slot));
    return ["muted", later ? `keeps X${subscript(slot)} for X${subscript(later.slot)}` : ""];
  }

  function decoding(receiver, y, { slot, time }, place) {
    const [style, words] = outcome(receiver, slot);
    if (!words || time < ARRIVED) return null;
    const { knows } = receivers[receiver - 1];
    const pieces = slots[slot - 1];
    const fits = pieces.length * (pieceWidth + 3) + 130 < place.room;
    const chips = (fits ? pieces : []).map(([owner, , name], i) => {
      const state = time >= CANCELLED && knows.includes(owner) ? "known" : "whole";
      return piece(owner, name, [place.text + pieceWidth / 2 + i * (pieceWidth + 3), y], state);
    });
    const indent = chips.length && chips.length * (pieceWidth + 3) + 8;
    const written = shortened(words, Math.floor((place.room - indent) / 8));
    return [chips, time >= CANCELLED && text(style, [place.text + indent, y], written)];
  }

  function receiverRow(receiver, y, moment, place) {
    const { label, knows, steps, complete, queue: wanted, text: blank } = receivers[receiver - 1];
    const done = steps.filter((step) => step.slot <= moment.slot - (moment.time < CANCELLED));
    const isComplete = complete && done.length === steps.length;
    const message = done.at(-1)?.text ?? blank;
    const about = `${label && `${shortened(label, 14)} `}knows ${knows.join(", ") || "nothing"}`;
    const letters = Math.floor(place.room / 2 / 7.5);
    const gap = Math.min(13, place.row / 4);
    const arrival = `${shortened(message, letters - 2)}${isComplete ? " ✓" : ""}`;
    return h(
      "g",
      { "data-row": receiver },
      wire(place.mixer, [place.receivers, y]),
      receiverDot(receiver, [place.receivers, y]),
      text("muted", [place.text, y - gap], shortened(about, letters)),
      text(`message.${isComplete ? "good" : "waiting"}`, [place.text + place.room, y - gap], wanted.length || message ? arrival : ""),
      moment.slot > 0 && decoding(receiver, y + gap - 1, moment, place),
    );
  }

  function caption(slot) {
    if (!slots.length) return h("p", {}, "Nothing needs to be sent.");
    if (!slot) return h("p.note", {}, "Press play, or step with the arrow keys.");
    const mixed = joined(" ⊕ ", slots[slot - 1].slice(0, 16).map(([owner, , name]) => tag(owner, name)));
    const steps = receivers.flatMap((receiver) => receiver.steps.filter((step) => step.slot === slot));
    const equations = steps.slice(0, 12).map(({ equation, bytes }) => h("span", {}, equation, h("code", {}, ` = ${bytes}`)));
    const everyoneHasIt = slot === slots.length && receivers.every(({ complete }) => complete);
    return [
      h("p", {}, h("b", {}, `X${subscript(slot)} = `), mixed, slots[slot - 1].length > 16 && " ⊕ …",
        everyoneHasIt && h("span.claim.sure", {}, "Every receiver decoded its bytes")),
      h("p.equations", {}, equations),
    ];
  }

  function drawMoment(moment, { width, height }) {
    const shown = visibleReceivers(moment.slot, Math.floor((height - 24) / LOWEST_ROW));
    const row = clamp((height - 24) / shown.length, LOWEST_ROW, 104);
    const total = Math.max(200, 24 + row * shown.length);
    const rowY = (index) => 12 + total / 2 + row * (index - (shown.length - 1) / 2);
    const place = { row, front: width * 0.23, mixer: [width * 0.34, 12 + total / 2], receivers: width * 0.47 };
    Object.assign(place, { text: place.receivers + 26, room: width - place.receivers - 34 });
    const owners = (slots[moment.slot - 1] ?? []).map(([owner]) => owner);
    const isFlying = moment.slot > 0 && moment.time >= MIXED && moment.time < ARRIVED;
    const flight = (y) => mix(place.mixer, [place.receivers, y], eased(moment.time, MIXED, ARRIVED));
    const listed = shown.length < receivers.length ? ` (${shown.length} of ${receivers.length})` : "";
    const picture = [
      text("heading.end", [place.front, 12], "Queues"),
      text("heading", [place.receivers - 16, 12], `Receivers${listed}`),
      h("g", {}, shown.map((receiver, i) => receiverRow(receiver, rowY(i), moment, place))),
      h("g", {}, shown.map((receiver, i) => queue(receiver, rowY(i), moment, place))),
      sender(place.mixer, "⊕"),
      h("g", {}, isFlying && shown.map((_, i) => packet(owners, flight(rowY(i))))),
    ];
    return { picture, height: total, caption: caption(moment.slot) };
  }

  function schedule({ slot }, height) {
    const count = Math.min(slots.length, Math.floor((height - 26) / 27));
    const first = clamp(slot - Math.floor(count / 2), 1, slots.length - count + 1);
    const rows = range(count, first).map((number) =>
      h(
        "button",
        { type: "button", "aria-current": String(number === slot), onclick: () => player.seek(number) },
        h("span.note", {}, `X${subscript(number)}`),
        slots[number - 1].slice(0, 6).map(([owner, , name]) => tag(owner, name)),
      ),
    );
    return h("aside.schedule", {}, h("h2", {}, "Schedule"), rows);
  }

  return { draw: drawMoment, side: schedule };
}
