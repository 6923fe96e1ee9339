// Where the two subspaces lie in a message's box. A rectangle is [x, y, width, height].
//
// The owner's subspace has the box's full height and grows from one side. The other's hangs from
// the top edge, across the owner's border. Every area is in proportion to its dimension.

export const PARTS = ["owner", "both", "other", "nobody"];

const ratio = (part, whole) => (whole > 0 ? part / whole : 0);

export const partSizes = (dimension, [owner, other, both, together]) => ({
  owner: owner - both,
  both,
  other: other - both,
  nobody: dimension - together,
});

// The owner's border, and the left, right and lower edge of the other's subspace, as shares of the box.
export function edges(dimension, [owner, other, both, together]) {
  const beyond = together - owner;
  // The other's subspace is a square, unless it has to be deeper to fit on one side of the border.
  const depth = together === dimension ? 1 : Math.max(Math.sqrt(other / dimension), ratio(both, owner), ratio(beyond, dimension - owner));
  const border = ratio(owner, dimension);
  return [border, border - ratio(both, dimension * depth), border + ratio(beyond, dimension * depth), depth];
}

// A part that is shaped like an L has two rectangles, and the roomier takes its label.
const room = ([, , across, down]) => Math.min(across, 1.3 * down);
const roomier = (first, second) => (room(first) >= room(second) ? first : second);

export function layOut({ frame: [x, y, width, height], isMirrored }, [border, left, right, depth]) {
  const rectangle = (from, to, top, bottom) => [
    x + width * (isMirrored ? 1 - to : from),
    y + height * top,
    width * Math.max(0, to - from),
    height * (bottom - top),
  ];
  return {
    ownerShape: rectangle(0, border, 0, 1),
    otherShape: rectangle(left, right, 0, depth),
    owner: roomier(rectangle(0, left, 0, 1), rectangle(0, border, depth, 1)),
    both: rectangle(left, border, 0, depth),
    other: rectangle(border, right, 0, depth),
    nobody: roomier(rectangle(right, 1, 0, 1), rectangle(border, 1, depth, 1)),
  };
}

// One dimension of a part. The owner's border passes over it when it goes from "other" to "both".
export function sliver(box, layout, part, dimension) {
  const [x, y, width, height] = layout[part];
  const thickness = Math.max(3, Math.min(width, ratio(box.frame[2] * box.frame[3], dimension * height)));
  const isAtTheRight = (part === "other") === box.isMirrored;
  return [isAtTheRight ? x + width - thickness : x, y, thickness, height];
}

export const centre = ([x, y, width, height]) => [x + width / 2, y + height / 2];

export const placed = ([x, y, width, height], inset = 0) => ({
  x: (x + Math.min(inset, width / 2)).toFixed(2),
  y: (y + Math.min(inset, height / 2)).toFixed(2),
  width: Math.max(0.01, width - 2 * inset).toFixed(2),
  height: Math.max(0.01, height - 2 * inset).toFixed(2),
});

// An estimate, because measuring would force a layout in every frame.
export const textWidth = (words, size = 14) => [...String(words)].length * size * 0.54;
