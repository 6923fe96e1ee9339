// The cards that wait at the sender: a row for each owner, and a tray for each set of holders.

import { range } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { receiverDot, text } from "../parts.js";
import { badges, badgesWidth } from "./cards.js";

const GAP = 4;
const OWNER = 32;
const HEADING = 27;
const NOBODY = 50;
const HELD_BY = 50;
const LEFT_OUT = 38;
const MOST_CARDS = 16;
const MOST_WITH_FIXED_TRAYS = 3;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const waitingIn = (tokens) => tokens.filter((token) => token >= 0).length;
const least = (queue) => Math.min(2, queue.tokens.length);
const labelWidth = (holders) => (holders.length ? badgesWidth(holders) : NOBODY);

// Among few receivers every set of holders has its place, even while it is empty.
function queuesOf(owner, tokens, receivers) {
  const others = receivers <= MOST_WITH_FIXED_TRAYS ? range(receivers, 1).filter((other) => other !== owner) : null;
  const sets = others?.reduce((found, other) => [...found, ...found.map((set) => [...set, other])], [[]]) ?? [];
  const queues = new Map(sets.map((holders) => [String(holders), { holders, tokens: [] }]));
  for (const { token, holders, owner: its } of tokens.values()) {
    if (its !== owner || holders.includes(owner)) continue;
    if (!queues.has(String(holders))) queues.set(String(holders), { holders, tokens: [] });
    queues.get(String(holders)).tokens.push(token);
  }
  return [...queues.values()].toSorted((a, b) => a.holders.length - b.holders.length || a.holders[0] - b.holders[0]);
}

function fixedWidths(queues, room) {
  const shares = queues.map(({ holders }) => (holders.length || room < 340 ? 1 : 1.5));
  return new Map(queues.map((queue, i) => [queue, (room * shares[i]) / sum(shares)]));
}

// Each tray gets the least that shows it, those in use first, and what is left shows more cards.
function fittedWidths(queues, room, { widthFor, active }) {
  const cells = new Map();
  const used = () => sum([...cells].map(([queue, count]) => widthFor(queue, count)));
  const isCrowded = sum(queues.map((queue) => widthFor(queue, least(queue)))) > room;
  const free = room - (isCrowded ? LEFT_OUT : 0);
  const isActive = (queue) => queue.tokens.some((token) => active.has(token));
  for (const queue of queues.toSorted((a, b) => isActive(b) - isActive(a))) {
    if (used() + widthFor(queue, least(queue)) <= free) cells.set(queue, least(queue));
  }
  for (const count of range(MOST_CARDS - 2, 3)) {
    for (const queue of [...cells.keys()].filter(({ tokens }) => tokens.length >= count)) {
      if (used() + widthFor(queue, count) - widthFor(queue, cells.get(queue)) <= free) cells.set(queue, count);
    }
  }
  return new Map(queues.filter((queue) => cells.has(queue)).map((queue) => [queue, widthFor(queue, cells.get(queue))]));
}

// The trays, and the place of each card that there is room for.
export function queueLayout(tokens, { shown, receivers, active, area, cardSize }) {
  const [across, down] = cardSize.map((length) => length + GAP);
  const height = area.rowHeight - 6;
  const isTall = height >= HEADING + down;
  const lines = isTall ? Math.floor((height - HEADING) / down) : 1;
  const indent = (queue) => (isTall ? GAP : labelWidth(queue.holders) + 2 * GAP + 2);
  const widthFor = (queue, cells) =>
    Math.max(indent(queue) + Math.ceil(cells / lines) * across, labelWidth(queue.holders) + 3 * GAP) + GAP;
  const places = new Map();

  function tray(owner, queue, [x, y], width) {
    const columns = Math.max(1, Math.floor((width - indent(queue) + 0.01) / across));
    const cells = Math.min(MOST_CARDS, columns * lines);
    const count = queue.tokens.length > cells ? cells - 1 : queue.tokens.length;
    const cell = (i) => [
      x + indent(queue) + (i % columns) * across + cardSize[0] / 2,
      y + (isTall ? HEADING + Math.floor(i / columns) * down + cardSize[1] / 2 : height / 2),
    ];
    const inUse = queue.tokens.slice(count).filter((token) => active.has(token));
    const drawn = [...queue.tokens.slice(0, Math.max(0, count - inUse.length)), ...inUse].slice(0, count);
    drawn.forEach((token, i) => places.set(token, cell(i)));
    const hidden = waitingIn(queue.tokens) - waitingIn(drawn);
    const labelY = y + (isTall ? 14 : height / 2);
    const hasWords = isTall && queue.holders.length > 0 && width >= HELD_BY + badgesWidth(queue.holders) + 6;
    return h(
      "g",
      { "data-queue": `${owner}:${queue.holders}`, "data-count": waitingIn(queue.tokens) },
      h("rect.tray", { x, y, width, height, rx: 7 }),
      hasWords && text("muted", [x + 6, labelY], "held by"),
      queue.holders.length
        ? badges(queue.holders, [x + 5 + (hasWords ? HELD_BY : 0), labelY])
        : text("muted", [x + 6, labelY], isTall && width > 112 ? "held by nobody" : "nobody"),
      hidden > 0 && text("muted.centred", cell(count), `+${hidden}`),
    );
  }

  function row(owner, line) {
    const queues = queuesOf(owner, tokens, receivers);
    const [y, room] = [area.top + line * area.rowHeight + 3, area.width - OWNER];
    const widths =
      receivers <= MOST_WITH_FIXED_TRAYS && isTall
        ? fixedWidths(queues, room)
        : fittedWidths(queues.filter((queue) => queue.tokens.length), room, { widthFor, active });
    const lefts = [...widths.values()].map((_, i, all) => OWNER + sum(all.slice(0, i)));
    const leftOut = sum(queues.filter((queue) => !widths.has(queue)).map((queue) => waitingIn(queue.tokens)));
    return h(
      `g.${tint(owner)}`,
      {},
      isTall && text("muted.centred", [14, y + height / 2 - 22], "for"),
      receiverDot(owner, [14, y + height / 2], 13.5),
      [...widths].map(([queue, width], i) => tray(owner, queue, [lefts[i], y], width - GAP)),
      leftOut > 0 && text("muted", [OWNER + sum([...widths.values()]) + 2, y + height / 2], `+${leftOut}`),
    );
  }

  return { trays: h("g", {}, shown.map(row)), places };
}
