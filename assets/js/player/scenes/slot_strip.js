// Who received each slot. A click on a cell flips that erasure.

import { clamp, range } from "../../drawing/motion.js";
import { send } from "../../runtime/connection.js";
import { tint } from "../../drawing/palette.js";
import { h } from "../../drawing/tree.js";
import { text } from "./parts.js";

const LEFT = 26;
const CELL = 17;

export const stripRow = (rows) => clamp(Math.floor(72 / rows), 9, CELL);

export function slotStrip(spec, player, { slot, top, width, shown }) {
  const count = Math.min(spec.slots.length, Math.floor((width - LEFT - 4) / CELL));
  const page = Math.max(1, count - 6);
  // The strip turns by pages, so a cell does not slide away from under the pointer.
  const first = clamp(Math.floor(Math.max(0, slot - 1) / page) * page + 1, 1, spec.slots.length - count + 1);
  const height = stripRow(shown.length);
  const flipped = new Set(spec.flips.map(String));

  function flip(number, receiver) {
    if (spec.offline) {
      player.seek(number);
      return;
    }
    player.expectChangeAt(number);
    send({ do: "flip", slot: number, receiver });
  }

  const rows = shown.map((row, line) => {
    const { receiver } = spec.rows[row];
    const y = top + 20 + line * height;
    const cells = range(count, first).map((number) => {
      const state = spec.slots[number - 1][2].includes(row) ? "got" : "lost";
      const mark = flipped.has(`${number},${receiver}`) ? "flipped" : "drawn";
      return h(`rect.cell.${state}.${mark}.${number > slot ? "ahead" : "past"}`, {
        x: LEFT + (number - first) * CELL,
        y,
        width: CELL - 3,
        height: height - 3,
        rx: 3,
        "data-cell": `${number},${receiver}`,
        ...(number === slot && { tabindex: 0, role: "button", "aria-label": `Flip slot ${number} for receiver ${receiver}` }),
      });
    });
    const label = text("muted.end", [LEFT - 7, y + height / 2 - 1], receiver, { style: `font-size: ${Math.min(13, height + 1)}px` });
    return h(`g.${tint(receiver)}`, {}, label, cells);
  });
  const cursor = { x: LEFT + (slot - first) * CELL - 2, y: top + 18, width: CELL + 1, height: shown.length * height + 1, rx: 4 };
  const hint = spec.offline ? "" : " Click one to flip it.";
  const onclick = ({ target }) => target.dataset.cell && flip(...target.dataset.cell.split(",").map(Number));
  return h(
    "g.strip",
    { onclick, onkeydown: (event) => void (event.key === "Enter" && onclick(event)) },
    count > 0 && text("muted", [LEFT, top + 8], `Slots ${first} to ${first + count - 1}: filled if received.${hint}`),
    h("g", {}, rows),
    slot >= first && slot < first + count && h("rect.cursor", cursor),
  );
}
