// Senders on the same erasures, each as a bar of the slots that it takes.

import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";

const LANE = 19;
const NAMES = 132;
const COUNTS = 42;

export const RACE_HEIGHT = 42 + 3 * LANE;

export function raceLanes({ lanes, line, name }, { position, left, top, width }) {
  const longest = Math.max(1, line, ...lanes.map(([, slots]) => slots));
  const start = left + NAMES;
  const length = (slots) => (slots / longest) * (width - NAMES - COUNTS);
  const bars = lanes.map(([title, slots], index) => {
    const bar = { x: start, y: top + 21 + index * LANE, height: LANE - 6, rx: 3 };
    const kind = index ? "rival" : "own";
    return [
      text("muted", [left, bar.y + 6], title),
      h(`rect.lane.${kind}.ahead`, { ...bar, width: length(slots) }),
      h(`rect.lane.${kind}`, { ...bar, width: length(Math.min(position, slots)) }),
      text("verdict.end", [left + width - 4, bar.y + 6], slots, { "data-lane": title }),
    ];
  });
  const x = start + length(line);
  const bottom = top + 21 + LANE * lanes.length;
  return h(
    "g",
    {},
    text("muted", [left, top + 8], "Slots needed, on the same erasures"),
    bars,
    h("path.finish", { d: `M${x} ${top + 18}V${bottom + 14}` }),
    text("muted.end", [x - 5, bottom + 8], name),
  );
}
