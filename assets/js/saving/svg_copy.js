// A picture of the page as an SVG file that needs none of the page's style sheets.

import { draw, h } from "../drawing/tree.js";

const LEGEND_ROW = 20;
const DASHES = { dashed: "7 4", dotted: "2 3" };
const STYLES = (
  "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray stroke-dashoffset " +
  "stroke-linecap stroke-linejoin opacity paint-order visibility"
).split(" ");
const TEXT_STYLES = "font-family font-size font-weight font-style text-anchor dominant-baseline".split(" ");
const STYLES_OF_TAG = { text: TEXT_STYLES, tspan: TEXT_STYLES, textPath: TEXT_STYLES, stop: ["stop-color", "stop-opacity"] };
// These are copied only where they differ from their usual value.
const USUAL = { display: "inline", "mix-blend-mode": "normal", "text-decoration-line": "none" };

function copyStyle(element, copy) {
  const style = getComputedStyle(element);
  for (const name of [...STYLES, ...(STYLES_OF_TAG[element.localName] ?? [])]) copy.setAttribute(name, style.getPropertyValue(name));
  // A viewer without the page's font would make the labels wider, and run them into each other.
  if (element.localName === "text" && element.textContent.length > 3 && !element.querySelector("[x], textPath")) {
    copy.setAttribute("textLength", element.getComputedTextLength().toFixed(1));
    copy.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
  for (const name of ["class", "style", "tabindex"]) copy.removeAttribute(name);
  for (const [name, usual] of Object.entries(USUAL)) {
    if (style.getPropertyValue(name) !== usual) copy.style.setProperty(name, style.getPropertyValue(name));
  }
}

export function standalone(svg, background) {
  const copy = svg.cloneNode(true);
  const copiedElements = [copy, ...copy.querySelectorAll("*")];
  [svg, ...svg.querySelectorAll("*")].forEach((element, index) => copyStyle(element, copiedElements[index]));
  for (const hint of copy.querySelectorAll("[data-hint]")) hint.remove();
  const { x, y, width, height } = svg.viewBox.baseVal;
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  for (const [name, value] of Object.entries({ x, y, width, height, fill: background })) {
    paper.setAttribute(name, value);
  }
  copy.prepend(paper);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  return new XMLSerializer().serializeToString(copy);
}

// On the page a legend is HTML below the picture, and a saved picture needs it too.
export function withLegend(svgText, figure) {
  const entries = [...figure.querySelectorAll(".legend > span")];
  if (!entries.length) return svgText;
  const svg = new DOMParser().parseFromString(svgText, "image/svg+xml").documentElement;
  const { width, height } = svg.viewBox.baseVal;
  const { color, backgroundColor, fontFamily } = getComputedStyle(figure);
  const added = LEGEND_ROW * entries.length + 6;
  const rows = entries.map((entry, row) => {
    const swatch = getComputedStyle(entry.firstChild);
    const y = height + LEGEND_ROW * (row + 0.5);
    const stroke = { stroke: swatch.borderTopColor, "stroke-width": swatch.borderTopWidth };
    return [
      h("path", { d: `M20 ${y}h26`, ...stroke, "stroke-dasharray": DASHES[swatch.borderTopStyle] }),
      h("text", { x: 54, y: y + 5, fill: color, "font-size": 14, "font-family": fontFamily }, entry.textContent),
    ];
  });
  const group = svg.appendChild(document.createElementNS(svg.namespaceURI, "g"));
  draw(group, h("rect", { y: height - 1, width, height: added + 1, fill: backgroundColor }), rows);
  svg.setAttribute("height", height + added);
  svg.setAttribute("viewBox", `0 0 ${width} ${height + added}`);
  return new XMLSerializer().serializeToString(svg);
}

export async function imageOf(svgText) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText)}`;
  await image.decode();
  return image;
}
