// Shapes that both scenes use.

import { translate } from "../../drawing/motion.js";
import { tint } from "../../drawing/palette.js";
import { h } from "../../drawing/tree.js";

export const text = (style, at, content, more = {}) =>
  h(`text.${style}`, { x: at[0].toFixed(1), y: at[1].toFixed(1), ...more }, content);

export const receiverDot = (receiver, at, radius = 16) =>
  h(
    `g.${tint(receiver)}`,
    { transform: translate(at) },
    h("circle.solid", { r: radius }),
    h("text.on-solid", { "font-size": radius * (receiver > 99 ? 0.75 : 1.05) }, receiver),
  );

export const wire = (from, to, style = "idle") =>
  h(`path.wire.${style}`, { d: `M${from.join(" ")}L${to.join(" ")}` });

export const sender = (at, symbol, radius = 22) =>
  h(
    "g.sender",
    { transform: translate(at) },
    h("circle", { r: radius }),
    symbol === "⊕"
      ? h("path", { d: `M${-radius} 0H${radius}M0 ${-radius}V${radius}` })
      : h("text.centred", { "font-size": 22 }, symbol),
  );

// A coded packet, striped in the colours of the messages in it.
export function packet(owners, at, opacity = 1) {
  const shown = owners.slice(0, 8);
  const width = 30 / Math.max(1, shown.length);
  const stripes = shown.map((owner, i) =>
    h(`rect.solid.${tint(owner)}`, { x: -15 + i * width, y: -10, width, height: 20 }),
  );
  const rim = h("rect.rim", { x: -15, y: -10, width: 30, height: 20, rx: 3 });
  return h("g", { transform: translate(at), opacity }, stripes, rim);
}

export const tag = (owner, name) => h(`span.tag.${tint(owner)}`, {}, name);

export const joined = (separator, parts) => parts.flatMap((part) => [separator, part]).slice(1);
