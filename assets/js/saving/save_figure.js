// Saves the figure that it stands in as SVG or PNG, in the browser alone.

import { saveBlob } from "./downloads.js";
import { icon } from "../drawing/icons.js";
import { draw, h } from "../drawing/tree.js";

const PNG_WIDTH = 2000;
const LEGEND_ROW = 20;
const DASHES = { dashed: "7 4", dotted: "2 3" };
const STYLES = (
  "fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray stroke-linecap " +
  "stroke-linejoin opacity paint-order font-family font-size font-weight text-anchor " +
  "dominant-baseline visibility"
).split(" ");

function standalone(svg) {
  const copy = svg.cloneNode(true);
  const copiedElements = [copy, ...copy.querySelectorAll("*")];
  [svg, ...svg.querySelectorAll("*")].forEach((element, index) => {
    const style = getComputedStyle(element);
    for (const name of STYLES) copiedElements[index].setAttribute(name, style.getPropertyValue(name));
    // A viewer without the page's font would make the labels wider, and run them into each other.
    if (element.localName === "text" && element.textContent.length > 3) {
      copiedElements[index].setAttribute("textLength", element.getComputedTextLength().toFixed(1));
      copiedElements[index].setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    for (const name of ["class", "style", "tabindex"]) copiedElements[index].removeAttribute(name);
  });
  for (const hint of copy.querySelectorAll("[data-hint]")) hint.remove();
  const { x, y, width, height } = svg.viewBox.baseVal;
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  const fill = getComputedStyle(svg.closest("figure")).backgroundColor;
  for (const [name, value] of Object.entries({ x, y, width, height, fill })) {
    paper.setAttribute(name, value);
  }
  copy.prepend(paper);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  return new XMLSerializer().serializeToString(copy);
}

// On the page a legend is HTML below the picture, and a saved picture needs it too.
function withLegend(svgText, figure) {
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

async function toPng(svgText) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_WIDTH, Math.round((PNG_WIDTH * image.height) / image.width));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

async function save(figure, format) {
  const selfExporting = figure.querySelector("becsi-chart, becsi-network");
  const picture = selfExporting ? await selfExporting.toSvg() : standalone(figure.querySelector("svg.picture"));
  const text = withLegend(picture, figure);
  const blob = format === "png" ? await toPng(text) : new Blob([text], { type: "image/svg+xml" });
  saveBlob(blob, `${figure.dataset.figure}.${format}`);
}

const choices = (name, find) =>
  ["svg", "png"].map((format) =>
    h(
      "button",
      { type: "button", "aria-label": `Save ${name} as ${format}`, onclick: () => save(find(), format) },
      format.toUpperCase(),
    ),
  );

export class SaveMenu extends HTMLElement {
  /** @param {import("../messages.js").SaveSpec} spec */
  show({ name }) {
    draw(this, icon("save"), choices(name, () => this.closest("figure")));
  }
}

// The same choices for every figure on the page.
export class FigureList extends HTMLElement {
  show() {
    const rows = [...document.querySelectorAll("figure[data-figure]")].map((figure) => {
      const name = figure.dataset.figure;
      const title = name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");
      return h("div.row.spread", {}, title, h("span.row", {}, choices(name, () => figure)));
    });
    draw(this, rows.length ? rows : h("p.note", {}, "There are none."));
  }
}
