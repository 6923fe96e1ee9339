// Pieces as small coloured labels, alone and in sums.

import { translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";

export const PLUS_WIDTH = 18;
const MOST_IN_A_LINE = 12;
const LETTER_WIDTH = 7.8;

export const termWidth = (name) => 11 + LETTER_WIDTH * name.length;

// `at` is the middle of its left edge. `struck` is how far the stroke through it has come.
export function term({ owner, name, style = "whole", struck = 0 }, at) {
  const width = termWidth(name);
  return h(
    `g.term.${owner ? tint(owner) : "stored"}.${struck ? "cancelled" : style}`,
    { transform: translate(at) },
    h("rect", { y: -9.5, width, height: 19, rx: 4 }),
    text("on-solid", [width / 2, 0], name),
    struck > 0 && h("path.strike", { d: `M1 8l${(width - 2) * struck} ${-16 * struck}` }),
  );
}

const plus = (at) => h("path.plus", { transform: translate(at), d: "M-5.5 0h11M0 -5.5v11M-5.5 0a5.5 5.5 0 0 0 11 0a5.5 5.5 0 0 0 -11 0" });

export const rowWidth = (terms, gap) => terms.reduce((total, { name }) => total + termWidth(name) + gap, -gap);

// Terms side by side, as a sum if the gap is PLUS_WIDTH.
export function termRow(terms, [x, y], gap) {
  let left = x;
  return terms.map((one, i) => {
    const shapes = [i > 0 && gap === PLUS_WIDTH && plus([left - gap / 2, y]), term(one, [left, y])];
    left += termWidth(one.name) + gap;
    return shapes;
  });
}

// As many terms as fit the room, and then one that counts the rest.
export function fitted(terms, room, gap, rest = (count) => ({ name: `+${count}` })) {
  if (rowWidth(terms, gap) <= room) return terms;
  const cut = (count) => [...terms.slice(0, count), rest(terms.length - count)];
  let count = 0;
  while (rowWidth(cut(count + 1), gap) <= room) count += 1;
  return cut(count);
}

// A sum over at most `lines` lines. Each further line starts with its plus sign.
export function wrappedSum(terms, room, lines, at = [0, 0]) {
  const shown = fitted(terms, room, PLUS_WIDTH, (count) => ({ name: `${count} more` }));
  const count = terms.findLastIndex((_, i) => i < MOST_IN_A_LINE && rowWidth(terms.slice(0, i + 1), PLUS_WIDTH) <= room) + 1;
  if (lines === 1 || count === terms.length) return termRow(shown, at, PLUS_WIDTH);
  const below = [PLUS_WIDTH, at[1] + 22];
  const rest = wrappedSum(terms.slice(count), room - PLUS_WIDTH, lines - 1, below);
  return [termRow(terms.slice(0, count), at, PLUS_WIDTH), plus([PLUS_WIDTH / 2, below[1]]), rest];
}

export function paragraph(style, words, [x, y], width) {
  const lines = [];
  for (const word of words.split(" ")) {
    if (lines.length && (lines.at(-1).length + word.length + 1) * 6.7 <= width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines.map((line, i) => text(style, [x, y + 18 * i], line));
}
