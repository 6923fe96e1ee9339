// The one dimension of a message that a slot carries, and who gains it.

import { clamp, mix, translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { centre, layOut, placed, sliver } from "./geometry.js";

const GAIN_HEIGHT = 22;
// A gain goes below the part's label, so the part needs the height for both.
const LABEL_HEIGHT = 44;

// An arrow in the receiver's colour, which points the way that the subspaces grow.
const gain = (receiver, at, isMirrored) =>
  h(
    `g.gain.${tint(receiver)}`,
    { transform: translate(at) },
    h("path.solid", { d: "M-15 -10H11L20 0L11 10H-15Z", transform: isMirrored ? "scale(-1 1)" : null }),
    h("text.on-solid", {}, "+1"),
  );

/** `edges` are those before and after the slot, and `growth` is how far it has come between them. */
export function markedDimension(rows, row, box, sent, edges, growth) {
  const vector = sent.vectors[sent.owners.indexOf(row)];
  if (vector === undefined) return null;
  const origin = sent.story.phase === 0 ? "nobody" : "other";
  const parts = [origin, sent.moves.get(vector) ?? origin];
  const area = mix(...parts.map((part, moment) => sliver(box, layOut(box, edges[moment]), part, rows[row].dimension)), growth);
  const learners = growth > 0.5 ? sent.got.filter((receiver) => origin === "nobody" || receiver === row) : [];
  const x = clamp(centre(area)[0], box.frame[0] + 20, box.frame[0] + box.frame[2] - 20);
  const hasRoom = area[3] >= LABEL_HEIGHT + 2 * GAIN_HEIGHT * learners.length + 16;
  const gains = learners.map((receiver, place) => gain(rows[receiver].receiver, [x, area[1] + area[3] - 17 - place * GAIN_HEIGHT], box.isMirrored));
  return { area, band: h("rect.sliver", placed(area)), gains: hasRoom && gains };
}
