// Who received each slot. A click on a cell flips that erasure.

import { clamp, range } from "../../drawing/motion.js";
import { send } from "../../runtime/connection.js";
import { tint } from "../../drawing/palette.js";
import { h } from "../../drawing/tree.js";
import { text } from "./parts.js";

const LEFT = 26;
const CELL = 17;
// On a phone a cell is a target for a finger.
export const TOUCH_CELL = 27;

const stripRow = (rows) => clamp(Math.floor(72 / rows), 9, CELL);

// `received` and `served` give the rows of a slot. With `served`, a slot that serves several stands out.
export function slotStrip(spec, player, { slot, top, width, shown, pitch = CELL, rowHeight, received, served }) {
  const rowsThatGot = received ?? ((number) => spec.slots[number - 1][2]);
  const cellsTop = top + (served ? 39 : 20);
  const count = Math.min(spec.slots.length, Math.floor((width - LEFT - 4) / pitch));
  const page = Math.max(1, count - 6);
  // The strip turns by pages, so a cell does not slide away from under the pointer.
  const first = clamp(Math.floor(Math.max(0, slot - 1) / page) * page + 1, 1, spec.slots.length - count + 1);
  const height = rowHeight ?? stripRow(shown.length);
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
    const y = cellsTop + line * height;
    const cells = range(count, first).map((number) => {
      const state = rowsThatGot(number).includes(row) ? "got" : "lost";
      const use = state === "got" && served && !served(number).includes(row) ? ".overheard" : "";
      const mark = flipped.has(`${number},${receiver}`) ? "flipped" : "drawn";
      return h(`rect.cell.${state}${use}.${mark}.${number > slot ? "ahead" : "past"}`, {
        x: LEFT + (number - first) * pitch,
        y,
        width: pitch - 3,
        height: height - 3,
        rx: 3,
        "data-cell": `${number},${receiver}`,
        ...(number === slot && { tabindex: 0, role: "button", "aria-label": `Flip slot ${number} for receiver ${receiver}` }),
      });
    });
    const label = text("muted.end", [LEFT - 7, y + height / 2 - 1], receiver, { style: `font-size: ${Math.min(14, height + 1)}px` });
    return h(`g.${tint(receiver)}`, {}, label, cells);
  });
  const cursor = { x: LEFT + (slot - first) * pitch - 2, y: cellsTop - 2, width: pitch + 1, height: shown.length * height + 1, rx: 4 };
  const shared = range(count, first).filter((number) => served?.(number).length > 1);
  const bands = shared.map((number) => {
    const x = LEFT + (number - first) * pitch - 1.5;
    return h(
      `g.shared-slot.${number > slot ? "ahead" : "past"}`,
      { "data-shared": number },
      h("rect.banner", { x: x + 0.5, y: cellsTop - 19, width: pitch - 1, height: shown.length * height + 19, rx: 4 }),
      text("verdict.centred.on-banner", [x + pitch / 2, cellsTop - 10], `×${served(number).length}`),
    );
  });
  const key = served ? "solid if served, pale if only heard" : "filled if received";
  const hint = spec.offline || (served && width < 520) ? "" : " Click one to flip it.";
  const onclick = ({ target }) => target.dataset.cell && flip(...target.dataset.cell.split(",").map(Number));
  return h(
    "g.strip",
    { onclick, onkeydown: (event) => void (event.key === "Enter" && onclick(event)) },
    count > 0 && text("muted", [LEFT, top + 8], `Slots ${first} to ${first + count - 1}: ${key}.${hint}`),
    h("g", {}, bands),
    h("g", {}, rows),
    slot >= first && slot < first + count && h("rect.cursor", cursor),
  );
}
