// Finds places for a region's labels, where none touches another label or a vertex.
// A label with no such place is left out.

import { mix, range } from "../drawing/motion.js";

const COMPASS = range(12).map((step) => [Math.cos((step * Math.PI) / 6), Math.sin((step * Math.PI) / 6)]);
// The gaps between a label and its point, in heights of the type. The farther ones get a leader line.
const GAPS = [0.62, 1.5, 2.8];
const COST_OF_CROSSING_A_LINE = 6;

let pen = null;

// Returns a function that gives a text's width.
export function measurer(size, family) {
  pen ??= document.createElement("canvas").getContext("2d");
  return (text) => {
    pen.font = `100px ${family}`;
    return (pen.measureText(text).width * size) / 100;
  };
}

export function rectangle([x, y], width, height, degrees = 0) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([across, down]) => [
    x + (across * width * cos - down * height * sin) / 2,
    y + (across * width * sin + down * height * cos) / 2,
  ]);
}

export const sidesOf = (points) => points.map((point, i) => [point, points[(i + 1) % points.length]]);

function isSeparatedByASide(one, other) {
  for (let side = 0; side < one.length; side++) {
    const [from, to] = [one[side], one[(side + 1) % one.length]];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    let [least, most, below, above] = [Infinity, -Infinity, 0, 0];
    for (const point of one) {
      const offset = point[0] * dy - point[1] * dx;
      least = Math.min(least, offset);
      most = Math.max(most, offset);
    }
    for (const point of other) {
      const offset = point[0] * dy - point[1] * dx;
      if (offset < least) below++;
      if (offset > most) above++;
    }
    if (Math.max(below, above) === other.length) return true;
  }
  return false;
}

// Two convex shapes are apart just if one of their sides separates them.
const touch = (one, other) => !isSeparatedByASide(one, other) && !isSeparatedByASide(other, one);

// The places around a point, the best first: near it, and in the direction `outward`.
function around(point, outward, width, size, gaps) {
  const length = Math.hypot(...outward) || 1;
  const places = gaps.flatMap((gap) =>
    COMPASS.map(([dx, dy]) => {
      const tip = [point[0] + dx * gap * size, point[1] + dy * gap * size];
      const [across, down] = [dx, dy].map((part) => (Math.abs(part) < 0.1 ? 0 : Math.sign(part)));
      return {
        at: [tip[0] + (across * width) / 2, tip[1] + (Math.abs(dy) > 0.6 ? down * 0.6 * size : 0)],
        angle: 0,
        leader: gap > 1 ? [point, tip] : null,
        cost: 1 + gap - (dx * outward[0] + dy * outward[1]) / length,
      };
    }),
  );
  return places.toSorted((a, b) => a.cost - b.cost);
}

// An edge runs clockwise around its region, so its outside is on its left.
function along([from, to], width, size) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy) || 1;
  const outward = [dy / length, -dx / length];
  const angle = (Math.atan2(dy, dx) * 180) / Math.PI;
  const beside = (length < width ? [] : [0.5, 0.42, 0.58, 0.34, 0.66]).map((share) => ({
    at: mix(from, to, share).map((value, i) => value + 1.05 * size * outward[i]),
    angle,
    leader: null,
    cost: 0,
  }));
  return [...beside, ...around(mix(from, to, 0.5), outward, width, size, GAPS.slice(1))];
}

function distanceTo([x, y], [[left, top], , [right, bottom]]) {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

// Whether a reader could take the label for that of another vertex.
function isAmbiguous(point, box, leader, vertices, size) {
  const others = vertices.filter((vertex) => vertex[0] !== point[0] || vertex[1] !== point[1]);
  if (!leader) return others.some((vertex) => distanceTo(vertex, box) < 1.5 * distanceTo(point, box));
  return others.some((vertex) => distanceTo(vertex, box) < 1.3 * size || touch(leader, rectangle(vertex, 0.5 * size, 0.5 * size)));
}

/**
 * A label has a `text`, and either an `edge` or a `point` with the direction `outward`. Earlier
 * labels choose first. Each one placed gets its centre `at`, its `angle`, its `crossings` and perhaps
 * a `leader`. Labels stay inside `frame`, off the `vertices` and off the shapes `taken`, and they
 * cross `lines` only if they must.
 */
export function placeLabels(labels, { frame: [left, top, right, bottom], vertices, taken, lines, mostCrossings = Infinity, size, measure }) {
  const blocked = [...taken, ...vertices.map((vertex) => rectangle(vertex, 0.6 * size, 0.6 * size))];
  const texts = [];
  const isInFrame = ([x, y]) => left <= x && x <= right && top <= y && y <= bottom;
  return labels.flatMap((label) => {
    const width = measure(label.text);
    const places = label.edge ? along(label.edge, width, size) : around(label.point, label.outward, width, size, GAPS);
    let best = null;
    for (const place of places) {
      if (best && best.cost <= place.cost) break;
      const box = rectangle(place.at, width + 0.3 * size, 1.3 * size, place.angle);
      if (!box.every(isInFrame) || blocked.some((shape) => touch(box, shape))) continue;
      if (place.leader && texts.some((shape) => touch(place.leader, shape))) continue;
      if (label.point && isAmbiguous(label.point, box, place.leader, vertices, size)) continue;
      const crossings = lines.filter((line) => touch(box, line)).length;
      const cost = place.cost + COST_OF_CROSSING_A_LINE * crossings;
      if (crossings <= mostCrossings && (!best || cost < best.cost)) best = { ...place, cost, box, crossings };
    }
    if (!best) return [];
    blocked.push(best.box, ...(best.leader ? [best.leader] : []));
    texts.push(best.box);
    return [{ ...label, ...best }];
  });
}
