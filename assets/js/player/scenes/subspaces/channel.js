// The slot on the air: vectors leave their messages, meet at the sender, and reach the receivers.

import { eased, mix, translate } from "../../../drawing/motion.js";
import { h } from "../../../drawing/tree.js";
import { receiverDot, text, wire } from "../parts.js";
import { centre, placed, textWidth } from "./geometry.js";

// The shares of a slot's time at which the packet is formed, and has arrived.
const FORMED = 0.3;
export const ARRIVED = 0.6;

export const named = (words, names) => words.replaceAll(/\{(\d)\}/g, (_, place) => names[place]);

function chip(name, at, opacity = 1) {
  const half = Math.max(20, textWidth(name, 16) / 2 + 6);
  return h("g.vector", { transform: translate(at), opacity }, h("rect", { ...placed([-half, -14, 2 * half, 28]), rx: 6 }), h("text.centred", {}, name));
}

const xorSign = (at) => h("g.xor-sign", { transform: translate(at) }, h("circle", { r: 13 }), h("path", { d: "M-13 0H13M0 -13V13" }));

const cross = (at) => h("path.erased", { transform: translate(at), d: "M-8 -8L8 8M8 -8L-8 8" });

/** `sent` has the slot's `story`, its vectors' `names` and `slivers`, and the rows that `got` it. */
export function channel(rows, sent, time, { middle, y, width }) {
  const isNarrow = width < 560;
  const reach = isNarrow ? 72 : 96;
  const distance = Math.min(middle - 20, width - middle - 20, 330);
  const hasArrived = sent && time >= ARRIVED;

  function receiver({ receiver: number }, row) {
    const side = row ? 1 : -1;
    const [from, to] = [[middle + side * reach, y], [middle + side * (distance - 20), y]];
    const hasGot = sent?.got.includes(row);
    const end = hasGot ? to : mix(from, to, 0.5);
    const outcome = hasArrived ? named(sent.story.outcomes[row], sent.names) : "";
    const lines = isNarrow ? outcome.split(", ") : [outcome];
    const isFlying = sent && time > FORMED && !hasArrived;
    const arrow = `M${to[0] - side * 10} ${y - 7}L${to.join(" ")}L${to[0] - side * 10} ${y + 7}`;
    const [anchor, textX] = isNarrow ? [row ? "end" : "start", middle + side * (distance + 18)] : ["centred", middle + side * (distance - 60)];
    return h(
      "g",
      {},
      wire(from, to, hasArrived ? (hasGot ? "heard" : "lost") : "idle"),
      receiverDot(number, [middle + side * distance, y], 18),
      lines.map((line, place) => text(`outcome.${anchor}.${hasGot ? "good" : "bad"}`, [textX, y + 33 + 18 * place], line)),
      hasArrived && (hasGot ? h("path.wire.heard", { d: arrow }) : cross(end)),
      isFlying && chip(sent.names.join(" ⊕ "), mix(from, end, eased(time, FORMED, ARRIVED))),
    );
  }

  function vector(name, place) {
    const isXor = sent.names.length === 2;
    const seat = [middle + (isXor ? (place - 0.5) * (reach + 4) : 0), y];
    const sliver = sent.slivers[place];
    const foot = [centre(sliver)[0], sliver[1] + sliver[3]];
    const bend = y - 38;
    return h(
      "g",
      {},
      h("path.thread", { d: `M${foot.join(" ")}V${Math.max(foot[1], y - 54)}C${foot[0]} ${bend + 12} ${seat[0]} ${bend - 8} ${seat[0]} ${y - 14}`, opacity: eased(time, 0, FORMED) }),
      chip(name, mix(centre(sliver), seat, eased(time, 0.06, FORMED))),
      !(isNarrow && isXor) && text("muted.centred", [seat[0], y + 35], sent.story.origins[place]),
    );
  }

  return h(
    "g.passive",
    {},
    h("rect.sending", { ...placed([middle - reach, y - 22, 2 * reach, 44]), rx: 12 }),
    sent ? sent.names.length === 2 && xorSign([middle, y]) : text("strong.centred", [middle, y], "sender"),
    h("g", {}, sent?.names.map(vector)),
    h("g", {}, rows.map(receiver)),
  );
}
