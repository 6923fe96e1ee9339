// Senders on the same erasures, each as a bar of the slots that it has used so far.

import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";

const LANE = 18;
const LEFT = 142;

export const raceHeight = (race) => (race ? 22 + LANE * race.lanes.length : 0);

export function raceLanes({ lanes, line, name }, { position, top, width }) {
  const longest = Math.max(1, line, ...lanes.map(([, slots]) => slots));
  const across = (slots) => LEFT + (slots / longest) * (width - LEFT - 66);
  const bars = lanes.map(([title, slots], index) => {
    const y = top + 18 + index * LANE;
    const end = across(Math.min(position, slots));
    return [
      text("muted.end", [LEFT - 8, y + 7], title),
      h(`rect.lane.${index ? "rival" : "own"}`, { x: LEFT, y, width: end - LEFT, height: LANE - 5, rx: 3 }),
      position >= slots && text("verdict", [end + 5, y + 7], `${slots} slots`, { "data-lane": title }),
    ];
  });
  const x = across(line);
  return h(
    "g",
    {},
    bars,
    h("path.finish", { d: `M${x} ${top + 14}v${LANE * lanes.length + 4}` }),
    text("muted.centred", [x, top + 6], name),
  );
}
