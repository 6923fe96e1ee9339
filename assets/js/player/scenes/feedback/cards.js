// A coding vector as a card in the colours of its messages, and the receivers that hold it.

import { translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";

export const LETTER = 7.2;
const MOST_STRIPES = 8;

// `at` is the card's centre.
export function card({ name, messages }, at, [width, height], style = "plain", more = {}) {
  const box = { x: -width / 2, y: -height / 2, width, height };
  const stripes = messages.slice(0, MOST_STRIPES);
  const stripe = width / stripes.length;
  const isMix = stripes.length > 1;
  return h(
    `g.token.${style}.${tint(messages[0])}`,
    { transform: translate(at), ...more },
    stripes.map((message, i) => h(`rect.solid.${tint(message)}`, { ...box, x: box.x + i * stripe, width: stripe, rx: isMix ? 0 : 4 })),
    h("rect.outline", { ...box, rx: isMix ? 1 : 4 }),
    h(`text.on-solid.${isMix ? "on-stripes" : "on-one"}`, { "font-size": height > 26 ? 17 : 14 }, name),
    style === "cancelled" && h("path.strike", { d: `M${box.x - 2} ${-box.y}L${2 - box.x} ${box.y}` }),
  );
}

// Up to two holders are round. More are narrow, and beyond seven the rest are counted.
function badgeLayout(holders) {
  const listed = holders.length > 7 ? holders.slice(0, 3) : holders;
  const pitch = holders.length <= 2 || listed.at(-1) > 9 ? 21 : 13;
  const rest = listed.length < holders.length ? `+${holders.length - listed.length}` : "";
  return { listed, pitch, rest };
}

export function badgesWidth(holders) {
  const { listed, pitch, rest } = badgeLayout(holders);
  return listed.length * pitch + rest.length * 9;
}

export function badges(holders, [left, y]) {
  const { listed, pitch, rest } = badgeLayout(holders);
  const badge = (holder, i) =>
    h(
      `g.${tint(holder)}`,
      { transform: translate([left + (i + 0.5) * pitch, y]) },
      h("rect.solid", { x: 0.5 - pitch / 2, y: -10, width: pitch - 1, height: 20, rx: pitch / 2 }),
      h("text.on-solid", { "font-size": 14 }, holder),
    );
  return [listed.map(badge), rest && text("muted", [left + listed.length * pitch + 1, y], rest)];
}

// Lines of at most `most` letters, broken between the terms of a combination.
export function wrapped(combination, most) {
  const lines = [];
  for (const term of combination.split(/ (?=\+)/)) {
    if (lines.length && lines.at(-1).length + term.length < most) lines[lines.length - 1] += ` ${term}`;
    else lines.push(term);
  }
  return lines;
}
