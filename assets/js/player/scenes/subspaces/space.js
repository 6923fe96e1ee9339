// One message: its box, the two subspaces in it, and their dimensions.

import { clamp } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";
import { PARTS, centre, partSizes, placed, textWidth } from "./geometry.js";

export const TAB_HEIGHT = 24;
const OUTLINE = 3;
const TAG_LEVELS = { owner: 0.85, both: 0.15, other: 0.6, nobody: 0.85 };
// The estimate of a text's width is generous, so a tab may be this much of it.
const TIGHTEST_TAB = 0.86;

const stripesId = (rows) => `stripes-${rows[0].receiver}-${rows[1].receiver}`;

// The intersection has the colours of both receivers.
export const stripes = (rows) =>
  h(
    "defs",
    {},
    h(
      "pattern",
      { id: stripesId(rows), width: 16, height: 16, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
      h("rect.paper", { width: 16, height: 16 }),
      rows.map(({ receiver }, row) => h(`rect.stripe.${tint(receiver)}`, { x: 8 * row, width: 8, height: 16 })),
    ),
  );

// As much of the label as the part has room for. A sliver gets a tag, at a height of its own.
function partLabel(part, rectangle, size, labels, frame) {
  const [, , width, height] = rectangle;
  const [x, y] = centre(rectangle);
  const word = labels.at(-1);
  if (width >= Math.max(textWidth(word), textWidth(size, 20)) + 4 && height >= 46) {
    const type = clamp(Math.min(height * 0.3, width / (0.75 * String(size).length)), 18, 36);
    return [
      text("dimension.centred", [x, y - 9], size, { "font-size": type.toFixed(0) }),
      text("word.centred", [x, y + type / 2 - 1], labels.find((label) => textWidth(label) <= width - 4)),
    ];
  }
  const line = [h("tspan.dimension", {}, size), ` ${word}`];
  const length = textWidth(`${size} ${word}`) + 10;
  if (width >= length && height >= 22) return text("word.centred", [x, y], line);
  if (width >= 22 && height >= length) return text("word.centred", [x, y], line, { transform: `rotate(-90 ${x.toFixed(1)} ${y.toFixed(1)})` });
  const half = textWidth(size) / 2 + 6;
  if (width >= 2 * half && height >= 20) return text("word.dimension.centred", [x, y], size);
  // A tag would hide a shape as small as itself, so there it hangs below.
  const isSpeck = height < 40 && (part === "both" || part === "other");
  const level = rectangle[1] + (isSpeck ? height + (part === "both" ? 30 : 10) : height * TAG_LEVELS[part]);
  const at = [clamp(x, frame[0] + half, frame[0] + frame[2] - half), clamp(level, frame[1] + 10, frame[1] + frame[3] - 10)];
  return [h("rect.callout", { ...placed([at[0] - half, at[1] - 9, 2 * half, 18]), rx: 9 }), text("word.dimension.centred", at, size)];
}

// Each subspace's dimension stands on a tab above it; the tabs make way for each other.
function tabs({ frame: [x, y, width], isMirrored }, layout, receivers, ranks, dimension, name) {
  const wordings = [(who, rank) => `receiver ${who} knows ${rank}`, (who, rank) => `${who} knows ${rank}`, (who, rank) => `${who}: ${rank}`];
  const widthOf = (wording) => textWidth(wording(Math.max(...receivers), dimension)) + 6;
  const room = width / 2 - 1;
  const wording = wordings.find((candidate) => TIGHTEST_TAB * widthOf(candidate) <= room) ?? wordings.at(-1);
  const span = Math.min(widthOf(wording), room);
  const [low, high] = isMirrored ? [x, x + width - 2 * span - 2] : [x + span + 2, x + width - span];
  const lefts = [isMirrored ? x + width - span : x, clamp(centre(layout.otherShape)[0] - span / 2, low, high)];
  return receivers.map((receiver, place) =>
    h(
      `g.${tint(receiver)}`,
      {},
      h("rect.solid", { ...placed([lefts[place], y - TAB_HEIGHT, span, TAB_HEIGHT - 2]), rx: 6 }),
      text("on-solid.tab", [lefts[place] + span / 2, y - TAB_HEIGHT / 2 - 1], wording(receiver, ranks[place]), { "data-knows": `${name},${receiver}` }),
    ),
  );
}

const sides = ([x, y, width, height]) => [x, y, x + width, y + height];

// Where the other's outline would hide the owner's, it runs just inside it.
function besideOutline(owner, other) {
  const [ours, theirs] = [sides(owner), sides(other)];
  if (Math.min(ours[2], theirs[2]) - Math.max(ours[0], theirs[0]) < 1) return other;
  const [left, top, right, bottom] = theirs.map((side, place) => (Math.abs(side - ours[place]) < 1 ? side + (place < 2 ? OUTLINE : -OUTLINE) : side));
  return [left, top, Math.max(0, right - left), bottom - top];
}

/** `name` tells the boxes of one picture apart, and `marked` is the dimension that is being sent. */
export function space({ rows, row, box, layout, ranks, name, pointer, marked }) {
  const { dimension, parts } = rows[row];
  const receivers = [rows[row].receiver, rows[1 - row].receiver];
  const sizes = partSizes(dimension, ranks);
  const shapes = [layout.ownerShape, layout.otherShape];
  const pointable = (part) => pointer.on(name, part, sizes[part]);
  const label = (part) =>
    h(
      `g.part.${pointer.isAt(name, part) ? "pointed" : "idle"}`,
      { key: part, "data-part": `${name},${part}`, tabindex: 0, role: "button", "aria-label": `Message ${receivers[0]}. ${parts[part].title}: dimension ${sizes[part]}`, ...pointable(part) },
      h("rect.reach", { ...placed(layout[part], 6), rx: 4, "data-hint": true }),
      partLabel(part, layout[part], sizes[part], parts[part].labels, box.frame),
    );
  const outlines = [layout.ownerShape, besideOutline(layout.ownerShape, layout.otherShape)].map((shape, place) =>
    h(`rect.outline.${tint(receivers[place])}`, { ...placed(shape, OUTLINE / 2), rx: 6, visibility: shapes[place][2] > 0 ? null : "hidden" }),
  );
  return h(
    "g.space",
    { "data-space": name },
    h("rect.whole", { ...placed(box.frame), rx: 7, ...pointable("nobody") }),
    shapes.map((shape, place) => h(`rect.subspace.${tint(receivers[place])}`, { ...placed(shape), rx: 7, ...pointable(place ? "other" : "owner") })),
    h("rect.overlap", { ...placed(layout.both), rx: 5, fill: `url(#${stripesId(rows)})`, ...pointable("both") }),
    h("g.passive", {}, marked?.band, outlines, marked?.gains),
    h("g", {}, PARTS.filter((part) => sizes[part] > 0).map(label)),
    tabs(box, layout, receivers, ranks, dimension, name),
  );
}
