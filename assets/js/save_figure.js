// Saves the figure that it stands in as SVG or PNG, in the browser alone.

import { icon } from "./icons.js";
import { draw, h } from "./tree.js";

const PNG_WIDTH = 2000;
const STYLES = (
  "fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray stroke-linecap " +
  "stroke-linejoin opacity paint-order font-family font-size font-weight text-anchor " +
  "dominant-baseline visibility"
).split(" ");

function standalone(svg) {
  const copy = svg.cloneNode(true);
  const twins = [copy, ...copy.querySelectorAll("*")];
  [svg, ...svg.querySelectorAll("*")].forEach((element, index) => {
    const style = getComputedStyle(element);
    for (const name of STYLES) twins[index].setAttribute(name, style.getPropertyValue(name));
    for (const name of ["class", "style", "tabindex"]) twins[index].removeAttribute(name);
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

async function toPng(svgText) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_WIDTH, Math.round((PNG_WIDTH * image.height) / image.width));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export class SaveMenu extends HTMLElement {
  show({ name }) {
    const choices = ["svg", "png"].map((format) =>
      h(
        "button",
        { type: "button", "aria-label": `Save ${name} as ${format}`, onclick: () => this.#save(name, format) },
        format.toUpperCase(),
      ),
    );
    draw(this, icon("save"), choices);
  }

  async #save(name, format) {
    const figure = this.closest("figure");
    const chart = figure.querySelector("becsi-chart");
    const text = chart ? await chart.toSvg() : standalone(figure.querySelector("svg.picture"));
    const blob = format === "png" ? await toPng(text) : new Blob([text], { type: "image/svg+xml" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = `${name}.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
  }
}
