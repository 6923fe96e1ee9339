export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const mix = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);

// How far a movement that lasts from `start` to `end` has come, with a soft start and stop.
export function eased(time, start, end) {
  const share = clamp((time - start) / (end - start), 0, 1);
  return share * share * (3 - 2 * share);
}

export const prefersStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export const range = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

export const translate = ([x, y]) => `translate(${x.toFixed(1)} ${y.toFixed(1)})`;

export const shortened = (text, most) =>
  [...text].length > most ? `${[...text].slice(0, Math.max(1, most - 1)).join("")}…` : text;

export const subscript = (number) => String(number).replaceAll(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);

export function pointIn(svg, event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
    svg.getScreenCTM().inverse(),
  );
  return [x, y];
}
