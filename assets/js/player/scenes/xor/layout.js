// Fits the graph into an area, with each card beside its receiver. Where that leaves no room, the
// cards of those who take part stand in a list.

import { clamp, mix, range } from "../../../drawing/motion.js";
import { distance } from "../../../graph/graph_drawing.js";
import { fittedPoints, fittingRadius } from "../graph.js";
import { cardShapes } from "./cards.js";

const MOST_CARDS_ON_GRAPH = 14;
const LARGEST_RADIUS = 24;
const SMALLEST_RADIUS_WITH_CARDS = 12;
const SMALLEST_ENLARGED_RADIUS = 22;
const SMALLEST_GRAPH = 125;
const MOST_REMEMBERED = 8;
const SPACE = 4;
const ENLARGED = 1.25;
const MOST_ENLARGED_CARDS = 7;
const DIRECTIONS = range(24).map((i) => [Math.cos((i * Math.PI) / 12), Math.sin((i * Math.PI) / 12)]);
const DETOURS = [0, 16, 36, 64, 100];
const MOST_COVERED = 2;
const COST_OF_DISTANCE = 2;
const COST_OF_SMALLER_TYPE = 40;
const COST_OF_COVERED_ARROW = 120;
const COST_OF_FACING_INWARD = 14;
const COST_OF_SMALLER_GRAPH = 12;

export const nearestIn = (box, [x, y]) => [clamp(x, box.x, box.x + box.width), clamp(y, box.y, box.y + box.height)];

const gapTo = (box, point) => distance(nearestIn(box, point), point);

const overlap = (a, b) =>
  a.x < b.x + b.width + SPACE && b.x < a.x + a.width + SPACE && a.y < b.y + b.height + SPACE && b.y < a.y + a.height + SPACE;

// Points on an arrow as it lies when it bends aside for its opposite.
function alongArrow(from, to, radius) {
  const aside = [to[1] - from[1], from[0] - to[0]].map((v) => (0.45 * radius * v) / (distance(from, to) || 1));
  return [0.3, 0.5, 0.7].map((share) => mix(from, to, share).map((v, axis) => v + aside[axis]));
}

// The places around a receiver that are clear of all receivers, the cheapest first.
function candidates(point, shape, area, { points, reach, onArrows }) {
  const centre = [area.x + area.width / 2, area.y + area.height / 2];
  const outward = point.map((v, axis) => (v - centre[axis]) / (distance(point, centre) || 1));
  const boxes = DETOURS.flatMap((detour) =>
    DIRECTIONS.map(([dx, dy]) => {
      const length = Math.min((shape.width / 2 + reach + detour) / Math.abs(dx), (shape.height / 2 + reach + detour) / Math.abs(dy));
      const x = clamp(point[0] + dx * length - shape.width / 2, area.x + 1, area.x + area.width - shape.width - 1);
      const y = clamp(point[1] + dy * length - shape.height / 2, area.y + 1, area.y + area.height - shape.height - 1);
      return { ...shape, x, y, cost: COST_OF_FACING_INWARD * (1 - dx * outward[0] - dy * outward[1]) };
    }),
  ).filter((box) => points.every((other) => gapTo(box, other) >= reach - 1));
  for (const box of boxes) {
    const covered = onArrows.filter(([x, y]) => x > box.x - 4 && x < box.x + box.width + 4 && y > box.y - 4 && y < box.y + box.height + 4);
    box.cost += COST_OF_DISTANCE * (gapTo(box, point) - reach) + (covered.length > MOST_COVERED ? Infinity : COST_OF_COVERED_ARROW * covered.length);
  }
  return boxes.filter(({ cost }) => cost < Infinity).toSorted((a, b) => a.cost - b.cost);
}

// Greedy, in the given order. A card that finds no place goes first in the next try.
function placed(choices, order, tries) {
  const boxes = [];
  for (const index of order) {
    boxes[index] = choices[index].find((box) => !boxes.some((other) => overlap(box, other)));
    if (!boxes[index]) return tries ? placed(choices, [index, ...order.filter((i) => i !== index)], tries - 1) : null;
  }
  return boxes;
}

function withCardsBeside(graph, shapes, area) {
  const positions = graph.nodes.map(({ position }) => position);
  const { width } = shapes[0];
  const height = Math.min(...shapes.map((shape) => shape.height));
  const margins = [[width + 42, 36], [width + 42, height + 36], [width / 2 + 8, height + 36], [width + 70, height + 36], [width + 80, 30]];
  let best = null;
  for (const [shrunk, margin] of margins.entries()) {
    if (area.width < 2 * margin[0] + SMALLEST_GRAPH || area.height < 2 * margin[1] + SMALLEST_GRAPH || best?.cost <= shrunk * COST_OF_SMALLER_GRAPH * shapes.length) continue;
    const points = fittedPoints(positions, area, margin);
    const radius = fittingRadius(points, LARGEST_RADIUS);
    if (radius < SMALLEST_RADIUS_WITH_CARDS) continue;
    const onArrows = graph.nodes.flatMap(({ knows }, i) => knows.flatMap((head) => alongArrow(points[i], points[head - 1], radius)));
    const choices = points.map((point, i) => candidates(point, shapes[i], area, { points, reach: radius * 1.36 + 4, onArrows }));
    const boxes = placed(choices, range(points.length), 3 * points.length);
    const cost = boxes?.reduce((total, box) => total + box.cost + shrunk * COST_OF_SMALLER_GRAPH, 0);
    if (boxes && (!best || cost < best.cost)) best = { points, radius, boxes, cost };
  }
  return best;
}

function grid(shapes, x, y, columns, rows) {
  const step = [shapes[0].width, Math.max(...shapes.map(({ height }) => height))].map((length) => length + SPACE);
  const places = range(columns * rows(step[1])).map((i) => ({ x: x + (i % columns) * step[0], y: y + Math.floor(i / columns) * step[1] }));
  return { places, bottom: places.at(-1).y + step[1] };
}

// A few receivers are drawn larger. Their points and boxes are then in units of `zoom`.
function largestWithCards(graph, shapes, area) {
  const smaller = Object.fromEntries(Object.entries(area).map(([name, length]) => [name, length / ENLARGED]));
  const enlarged = shapes.length <= MOST_ENLARGED_CARDS && withCardsBeside(graph, shapes, smaller);
  if (enlarged?.radius >= SMALLEST_ENLARGED_RADIUS && enlarged.cost < COST_OF_SMALLER_TYPE * shapes.length) return { ...enlarged, zoom: ENLARGED };
  return withCardsBeside(graph, shapes, area);
}

// Most edits leave the arrows and the cards' sizes alone, and need no new search.
const searched = new Map();

function rememberedPlaces(graph, shapes, area) {
  const key = JSON.stringify([graph.nodes.map(({ position, knows }) => [position, knows]), shapes, area]);
  if (!searched.has(key)) searched.set(key, largestWithCards(graph, shapes, area));
  if (searched.size > MOST_REMEMBERED) searched.delete(searched.keys().next().value);
  return searched.get(key);
}

// On a phone the list goes below the graph, and the area may grow to its `bottom`.
export function arranged(spec, area, mayGrow) {
  const { graph, receivers } = spec;
  const bottom = area.y + area.height;
  const beside = graph && receivers.length <= MOST_CARDS_ON_GRAPH && rememberedPlaces(graph, cardShapes(spec, false), area);
  if (beside) return { zoom: 1, ...beside, bottom };
  const shapes = cardShapes(spec, true);
  const step = shapes[0].width + SPACE;
  const across = Math.max(1, Math.floor(area.width / step));
  const columns = graph && !mayGrow ? 1 : across;
  const graphArea = mayGrow ? { ...area, height: graph ? 260 : 0 } : { ...area, width: area.width - columns * step };
  const list = mayGrow
    ? grid(shapes, area.x + (area.width - columns * step + SPACE) / 2, area.y + graphArea.height, columns, () => Math.min(3, Math.ceil(shapes.length / columns)))
    : grid(shapes, area.x + graphArea.width + 2, area.y + 2, columns, (height) => Math.max(1, Math.floor(area.height / height)));
  const points = graph ? fittedPoints(graph.nodes.map(({ position }) => position), graphArea, [28, 28]) : [];
  const radius = Math.max(10, fittingRadius(points, 18));
  return { zoom: 1, points, radius, shapes, places: list.places, isListBelow: mayGrow, bottom: mayGrow ? list.bottom : bottom };
}

// The cards to draw, each as a receiver's state and a box.
export function cardsOf({ points, boxes, shapes, places }, states) {
  if (boxes) return states.map((state, i) => [state, boxes[i]]);
  const isCrowd = points.length > MOST_CARDS_ON_GRAPH && states.some(({ takesPart }) => takesPart);
  const takingPartFirst = states.filter(({ takesPart }) => takesPart || !isCrowd).toSorted((a, b) => b.takesPart - a.takesPart).slice(0, places.length);
  return takingPartFirst.toSorted((a, b) => a.number - b.number).map((state, i) => [state, { ...shapes[state.number - 1], ...places[i] }]);
}
