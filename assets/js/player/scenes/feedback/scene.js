// Cards wait at the sender, sorted by who holds them. Where each of several receivers holds the
// cards of the others, one mix serves them all.

import { clamp, eased, mix } from "../../../drawing/motion.js";
import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";
import { slotStrip } from "../slot_strip.js";
import { receiverRow, senderLayout } from "./broadcast.js";
import { card, LETTER } from "./cards.js";
import { HEADER, pageLayout } from "./layout.js";
import { ledger, outlineOf, withOutlines } from "./ledger.js";
import { queueLayout } from "./queues.js";
import { raceLanes } from "./race.js";

const MIXED = 0.25;
const ARRIVED = 0.55;
const ANSWERED = 0.7;
const HOW_TO_READ =
  "Each card waits for one receiver, and the sender is told who gets each slot. Whoever overhears a card " +
  "holds it and can cancel it from a mix, so one slot can then serve several.";

const rowsOf = (receivers) => receivers.map((receiver) => receiver - 1);

const withoutOwners = (part) => ({ ...part, holders: part.holders.filter((holder) => !part.owners.includes(holder)) });

// The distinct cards of a slot, each with the receivers that wait for it.
function partsOf(slot, tokens, cards) {
  const parts = new Map();
  for (const { token, owner, card: index, holders } of slot.sent.map((sent) => tokens.get(sent))) {
    if (!parts.has(index)) parts.set(index, { ...cards[index], token, holders, owners: [] });
    parts.get(index).owners.push(owner);
  }
  return [...parts.values()].map(withoutOwners);
}

function sentCards(time, { sender, queues: [before], airSize }) {
  return sender.listed.map((part, i) => {
    const at = sender.place(i);
    return card(part, mix(before.places.get(part.token) ?? at, at, eased(time, 0, MIXED)), airSize);
  });
}

export function feedbackScene(spec, player) {
  const { rows, cards, slots } = spec;
  const stateAfter = ledger(spec);
  const longestName = Math.max(2, ...cards.map(({ name }) => name.length));
  const mostTokens = Math.max(...rows.map(({ needs }) => needs));
  let pointed = null;
  let cached = {};

  function queuesAfter(number, options) {
    const after = stateAfter(Math.max(0, number)).tokens;
    const tokens = number > 0 ? withOutlines(stateAfter(number - 1).tokens, after, slots[number - 1]) : after;
    return { tokens, ...queueLayout(tokens, { ...options, receivers: rows.length }) };
  }

  function geometry(number, size) {
    const key = JSON.stringify([number, size]);
    if (cached.key === key) return cached;
    const slot = slots[number - 1];
    const shown = slot?.shown ?? spec.shown;
    const page = pageLayout(size, shown.length);
    const isRoomy = page.queues.rowHeight >= 100 && page.queues.width > 440;
    const [small, large] = [[Math.max(30, 4 + 9 * longestName), 22], [Math.max(42, 10 + 11 * longestName), 30]];
    const cardSize = isRoomy && mostTokens <= 6 ? large : small;
    const airSize = isRoomy ? large : small;
    const states = [Math.max(0, number - 1), number].map(stateAfter);
    const active = new Set(slot?.sent.flatMap((token) => [token, outlineOf(token)]));
    const queues = [number - 1, number].map((end) => queuesAfter(end, { shown, active, area: page.queues, cardSize }));
    const parts = slot ? partsOf(slot, states[0].tokens, cards) : [];
    const made = slot?.changes.map(([, index]) => cards[index]).find(({ name }) => name === `M${number}`);
    const air = slot && { slot, parts, whole: made ?? (parts.length === 1 ? parts[0] : { name: "mix", messages: slot.messages }) };
    const sender = senderLayout(slot, parts, { area: page.air, cardSize: airSize });
    cached = { key, number, slot, shown, page, cardSize, airSize, states, active, queues, air, sender };
    return cached;
  }

  function waitingCards(time, { queues: [before, after], active, cardSize }) {
    const share = eased(time, ANSWERED, 1);
    const { places, tokens } = share > 0 ? after : before;
    const drawn = [...places].filter(([token]) => share > 0 || token >= 0);
    return drawn.map(([token, at]) => {
      const from = before.places.get(token < 0 ? outlineOf(token) : token) ?? at;
      const style = token < 0 ? "gone" : active.has(token) ? "active" : "plain";
      return card(cards[tokens.get(token).card], mix(from, at, share), cardSize, style, { "data-token": token });
    });
  }

  function headings(hasArrived, { number, slot, shown, page: { air } }) {
    const y = air.top - HEADER / 2 - 1;
    const served = hasArrived ? (slot?.served.length ?? 0) : 0;
    const [left, width] = [air.receivers - 5, air.right - air.receivers + 5];
    const someOf = shown.length < rows.length;
    return h(
      "g",
      {},
      text("strong", [0, HEADER / 2 - 1], someOf ? `Waiting: ${shown.length} of ${rows.length} receivers, those in play` : "Waiting at the sender, by who holds it"),
      text("strong.centred", [air.sender.left + air.sender.width / 2, y], slot ? `Slot ${number}` : "Sender"),
      served > 1 && h("rect.banner", { x: left, y: y - 13, width, height: 26, rx: 13 }),
      served > 1
        ? text("strong.centred.on-banner", [left + width / 2, y], `One slot serves ${served}${width > 230 ? " receivers" : ""}`, { "data-value": "served" })
        : text("strong", [air.receivers, y], "Receivers"),
    );
  }

  function tip({ queues: [, { tokens, places }], cardSize }, width) {
    if (!places.has(pointed)) return null;
    const { owner, holders, card: index } = tokens.get(pointed);
    const { name, meaning } = cards[index];
    const heldBy = holders.length > 8 ? `${holders.length} others` : holders.join(", ") || "nobody";
    const lines = [meaning ? `${name} = ${meaning}` : `Packet ${name}`, `${pointed < 0 ? "was " : ""}for ${owner}, held by ${heldBy}`];
    const box = Math.min(width, 20 + LETTER * Math.max(...lines.map((line) => line.length)));
    const [x, y] = places.get(pointed);
    const [left, top] = [clamp(x - box / 2, 1, width - box), y - cardSize[1] / 2 - 48];
    const shownTop = top < 0 ? y + cardSize[1] / 2 + 4 : top;
    return h(
      "g.pointed",
      { "data-hint": true },
      h("rect.mixer", { x: left, y: shownTop, width: box, height: 44, rx: 7 }),
      lines.map((line, i) => text(i ? "muted" : "verdict", [left + 9, shownTop + 13 + 18 * i], line)),
    );
  }

  function point(token) {
    if (token === pointed) return;
    pointed = token;
    player.redraw();
  }

  function caption({ slot, air }, isEnd) {
    if (!slots.length) return h("p", {}, "Nothing needs to be sent.");
    if (!slot) return h("p", {}, HOW_TO_READ);
    const mixes = [...new Set([air.whole, ...air.parts])].filter(({ meaning }) => meaning).slice(0, 3);
    const meanings = mixes.map(({ name, meaning }) => `${name} = ${meaning}`).join(";  ");
    return [
      h("p", {}, slot.sentence, isEnd && spec.decoded && h("span.claim.sure", {}, "Every receiver decoded its bytes")),
      meanings && h("p.note.desk-only", {}, meanings),
    ];
  }

  function strip(number, { shown, page }) {
    const received = (slot) => rowsOf(slots[slot - 1].received);
    const served = (slot) => rowsOf(slots[slot - 1].served);
    return slotStrip(spec, player, { pitch: 23, ...page.strip, slot: number, shown: rowsOf(shown), received, served });
  }

  function draw({ slot: number, time }, size) {
    const place = geometry(number, size);
    const { page, air, sender, states, queues } = place;
    const way = eased(time, MIXED, ARRIVED);
    const { served } = states[way === 1 ? 1 : 0];
    const receiver = (its, line) =>
      receiverRow(rows[its - 1], line, { air, served: served[its - 1], way, exit: sender.exit, area: page.air, cardSize: place.airSize });
    const pointing = {
      onpointerover: ({ target }) => point(Number(target.closest("[data-token]").dataset.token)),
      onpointerleave: ({ pointerType }) => pointerType !== "touch" && point(null),
    };
    const picture = h(
      "g.feedback",
      {},
      headings(way === 1, place),
      queues[time > ANSWERED ? 1 : 0].trays,
      h("g", {}, place.shown.map(receiver)),
      h("g", {}, sender.box, time >= MIXED && sender.contents),
      h("g", pointing, waitingCards(time, place)),
      h("g", {}, sentCards(time, place)),
      !size.isOnStage && strip(number, place),
      !size.isOnStage && spec.late && raceLanes(spec.late, { ...page.race, position: number + time - 1 }),
      time === 1 && tip(place, size.width),
    );
    return { picture, height: page.height, caption: caption(place, number === slots.length && time === 1) };
  }

  return { draw };
}
