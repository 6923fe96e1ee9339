// Pointing at a part of a message shows its basis vectors, and the paper's symbol for it.

import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";
import { placed, textWidth } from "./geometry.js";

const LINE = 20;
const MARGIN = 12;

// Which part the mouse, the focus or the last tap is on.
export function partPointer(player) {
  const leave = () => moveTo(null);
  const pointer = {
    at: null,
    isAt: (name, part) => pointer.at?.name === name && pointer.at.part === part,
    on(name, part, size) {
      const enter = () => moveTo(size > 0 ? { name, part } : null);
      // A tap is followed by the events of a mouse that stays there until the next tap.
      return { onmouseenter: enter, onmouseleave: leave, onclick: enter, onfocus: enter, onblur: leave };
    },
  };
  function moveTo(at) {
    pointer.at = at;
    // A part that empties loses the focus in the middle of a drawing, which has to end first.
    queueMicrotask(() => player.redraw());
  }
  return pointer;
}

// The part in which each vector lies after a slot. The last answer is kept for the next frame.
export function partsByVector({ vectors, slots }) {
  let kept = { slot: -1 };
  return (slot) => {
    if (kept.slot !== slot) {
      kept = { slot, parts: vectors.map(([, part]) => part) };
      for (const [vector, part] of slots.slice(0, slot).flatMap(([, , , moves]) => moves)) kept.parts[vector] = part;
    }
    return kept.parts;
  };
}

function wrapped(entries, width, mostLines) {
  const lines = [""];
  for (const [place, entry] of entries.entries()) {
    const isLastLine = lines.length >= mostLines;
    const rest = ` and ${entries.length - place} more`;
    const longer = lines.at(-1) ? `${lines.at(-1)};  ${entry}` : entry;
    const reserve = isLastLine && place < entries.length - 1 ? rest : "";
    if (textWidth(longer + reserve) <= width || lines[0] === "") lines[lines.length - 1] = longer;
    else if (isLastLine) return [...lines.slice(0, -1), lines.at(-1) + rest];
    else lines.push(entry);
  }
  return lines;
}

export function basisCard(spec, { row, part, slot, parts }, area) {
  const inPart = spec.vectors.filter(([owner], vector) => owner === row && parts[vector] === part);
  if (inPart.length === 0) return null;
  const [x, y, width, height] = area;
  const { title, symbols } = spec.rows[row].parts[part];
  const heading = `${title}: dimension ${inPart.length}`;
  const symbol = `In the paper: ${symbols[slot ? 1 : 0]}`;
  const isStacked = textWidth(heading + symbol, 16) > width - 3 * MARGIN;
  const top = y + 16 + (isStacked ? 2 : 1) * LINE + 2;
  const entries = inPart.map(([, , name, meaning]) => (meaning ? `${name} = ${meaning}` : name));
  const lines = wrapped(entries, width - 2 * MARGIN, Math.floor((y + height - top + 8) / LINE));
  return h(
    "g.basis.passive",
    { "data-value": "basis", "data-hint": true },
    h("rect", { ...placed(area, 1), rx: 8 }),
    text("strong", [x + MARGIN, y + 16], heading),
    isStacked ? text("paper-symbol", [x + MARGIN, y + 16 + LINE], symbol) : text("paper-symbol.end", [x + width - MARGIN, y + 16], symbol),
    lines.map((line, place) => text("word", [x + MARGIN, top + place * LINE], line)),
  );
}
