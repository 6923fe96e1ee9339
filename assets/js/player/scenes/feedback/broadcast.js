// One slot on the air: the cards that the sender mixes, and what each receiver makes of them.

import { clamp, mix, range, shortened } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { packet, receiverDot, text, wire } from "../parts.js";
import { badges, badgesWidth, card, LETTER, wrapped } from "./cards.js";

const JOINT = 16;
const LINE = 17;
const MOST_PIPS = 12;

// The sender's box, and the place of each card in it. `parts` are the distinct cards of the slot.
export function senderLayout(slot, parts, { area, cardSize }) {
  const { left, width } = area.sender;
  const [middle, room] = [area.top + area.height / 2, area.height - 8];
  const isSpelledOut = slot && parts.map(({ name }) => name).join(" + ") !== slot.written;
  const allLines = isSpelledOut ? wrapped(`= ${slot.written}`, (width - 6) / LETTER) : [];
  const lines = allLines.length > 4 ? [...allLines.slice(0, 3), "+ …"] : allLines;
  const pitch = cardSize[1] + JOINT;
  const fitting = Math.max(1, Math.floor((room - 8 - lines.length * LINE) / pitch));
  const listed = parts.length > fitting ? parts.slice(0, fitting - 1) : parts;
  const entries = Math.max(1, Math.min(parts.length, fitting));
  const height = entries * pitch + 8 + lines.length * LINE;
  const top = middle - height / 2;
  const widest = Math.max(0, ...listed.map(({ holders }) => badgesWidth(holders)));
  const hasHolders = widest > 0 && cardSize[0] + widest + 16 <= width;
  const x = left + (width - (hasHolders ? widest + 4 : 0)) / 2;
  const place = (i) => [x, top + 4 + (i + 0.5) * pitch];
  const contents = [
    listed.map(({ holders }, i) => hasHolders && badges(holders, [x + cardSize[0] / 2 + 4, place(i)[1]])),
    range(entries - 1).map((i) => text("strong.centred", [x, place(i + 0.5)[1]], slot.isPlainSum ? "+" : "&")),
    listed.length < parts.length && text("muted.centred", [left + width / 2, place(listed.length)[1]], `${parts.length - listed.length} more`),
    lines.map((line, i) => text("muted.centred", [left + width / 2, top + entries * pitch + (i + 0.4) * LINE], line)),
  ];
  const box = h("rect.mixer", { x: left, y: top, width, height, rx: 10 });
  return { box, contents, listed, place, exit: [left + width, middle] };
}

function outcomeOf(receiver, slot) {
  if (!slot.received.includes(receiver)) return "lost";
  if (slot.served.includes(receiver)) return "served";
  return slot.kept.includes(receiver) ? "kept" : "known";
}

const WORDS = { lost: ["verdict.bad", "lost"], served: ["verdict.good", "served"], kept: ["verdict", "keeps it"], known: ["muted", "nothing new"] };

// The slot as this receiver sees it. The cancelled cards come before the word, if room is short.
function reading(receiver, { slot, parts, whole }, [left, y], room, cardSize) {
  const outcome = outcomeOf(receiver, slot);
  const own = outcome === "served" && slot.cancels.includes(receiver) && parts.find(({ owners }) => owners.includes(receiver));
  const pitch = cardSize[0] + 5;
  const isInFull = own && parts.length * pitch <= room;
  const cards = isInFull ? parts : outcome === "lost" || outcome === "known" ? [] : [own || whole];
  const [style, word] = WORDS[outcome];
  const hasWord = !isInFull || parts.length * pitch + 46 <= room;
  return h(
    "g",
    { "data-outcome": `${receiver},${outcome}` },
    cards.map((part, i) => card(part, [left + i * pitch + cardSize[0] / 2, y], cardSize, own && part !== own ? "cancelled" : "plain")),
    hasWord && text(style, [left + cards.length * pitch + 1, y], word),
  );
}

function progress({ receiver, needs }, served, [left, y], width) {
  const pips = needs <= MOST_PIPS ? needs : 1;
  const pitch = Math.min(22, width / pips);
  if (pips === needs) {
    const pip = (i) => h(`rect.pip.${i < served ? "full" : "empty"}`, { x: left + i * pitch, y: y - 5, width: pitch - 3, height: 10, rx: 3 });
    return h(`g.${tint(receiver)}`, {}, range(pips).map(pip));
  }
  const bar = { x: left, y: y - 5, height: 10, rx: 3 };
  return h(`g.${tint(receiver)}`, {}, h("rect.pip.empty", { ...bar, width }), h("rect.pip.full", { ...bar, width: (width * served) / needs }));
}

// `way` is how far the slot has come along the wires: 1 once it has arrived.
export function receiverRow(row, line, { air, served, way, exit, area, cardSize }) {
  const { receiver, label, needs } = row;
  const { rowHeight, right } = area;
  const radius = clamp(rowHeight / 5, 13.5, 20);
  const y = area.top + (line + 0.5) * rowHeight;
  const [inlet, left] = [[area.receivers, y], area.receivers + 2 * radius + 9];
  const isTall = rowHeight >= 64;
  const hasArrived = air && way === 1;
  const outcome = air && outcomeOf(receiver, air.slot);
  const isShared = hasArrived && outcome === "served" && air.slot.served.length > 1;
  const count = isTall ? `has ${served} of ${needs}` : `${served}/${needs}`;
  const countWidth = (count.length + String(needs).length - String(served).length) * LETTER + 6;
  const room = right - left - (isTall ? 4 : countWidth + 4);
  const hasLabelLine = label && rowHeight >= 84;
  const readingY = isTall ? y - (hasLabelLine ? 0 : 11) : y;
  const progressY = isTall ? readingY + cardSize[1] / 2 + 15 : y;
  const stop = outcome === "lost" ? 0.6 : 1;
  const [crossX, crossY] = mix(exit, inlet, stop);
  const wireStyle = hasArrived ? { lost: "lost", served: "heard" }[outcome] ?? "overheard" : "idle";
  return h(
    "g",
    {},
    label && h("title", {}, label),
    isShared && h("rect.shared", { x: inlet[0] - 5, y: y - rowHeight / 2 + 2, width: right - inlet[0] + 5, height: rowHeight - 4, rx: 10 }),
    wire(exit, hasArrived ? [crossX, crossY] : inlet, wireStyle),
    hasArrived && outcome === "lost" && h("path.cross", { d: `M${crossX - 5} ${crossY - 5}l10 10m0 -10l-10 10` }),
    receiverDot(receiver, [inlet[0] + radius, y], radius),
    label && (hasLabelLine || !hasArrived) && text("muted", [left, readingY - (hasLabelLine ? 27 : 0)], shortened(label, Math.floor(room / 9))),
    hasArrived && reading(receiver, air, [left, readingY], room, cardSize),
    isTall && needs > 0 && progress(row, served, [left + countWidth, progressY], room - countWidth - 4),
    text(isTall ? "muted" : "muted.end", [isTall ? left : right - 6, progressY], count, { "data-served": receiver }),
    air && way > 0 && way < 1 && packet(air.slot.messages, mix(exit, inlet, way * stop), outcome === "lost" ? 1 - way / 2 : 1),
  );
}
