// The pan-and-zoom view of a graph that is too large to edit, from the data that pyvis prepared.

import { library } from "../runtime/libraries.js";

export class Network extends HTMLElement {
  #drawn = "";

  disconnectedCallback() {
    this.network?.destroy();
    this.network = null;
    this.#drawn = "";
  }

  /** @param {import("../messages.js").NetworkSpec} spec */
  async show(spec) {
    const text = JSON.stringify(spec);
    if (text === this.#drawn) return;
    this.#drawn = text;
    const vis = await library("vis");
    if (text !== this.#drawn) return;
    const { nodes, edges, options } = JSON.parse(text);
    options.nodes.font = { color: getComputedStyle(this).color };
    this.network?.destroy();
    this.network = new vis.Network(this, { nodes, edges }, options);
  }

  toSvg() {
    const places = this.network.getPositions();
    const { nodes, edges } = JSON.parse(this.#drawn);
    const side = Math.max(...nodes.flatMap(({ id }) => [places[id].x, places[id].y])) + 60;
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    const add = (tag, attributes, parent = svg) => {
      const element = parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      return element;
    };
    for (const [name, value] of Object.entries({ viewBox: `0 0 ${side} ${side}`, width: 1000, height: 1000 })) {
      svg.setAttribute(name, value);
    }
    add("rect", { width: side, height: side, fill: "#fff" });
    const tip = add("marker", { id: "tip", refX: 34, refY: 4, markerWidth: 10, markerHeight: 8, orient: "auto-start-reverse" });
    add("path", { d: "M0 0l10 4-10 4z", fill: "#8a93a5" }, tip);
    for (const { from, to, arrows } of edges) {
      const ends = { x1: places[from].x, y1: places[from].y, x2: places[to].x, y2: places[to].y };
      const back = arrows.includes("from") ? "url(#tip)" : "none";
      add("line", { ...ends, stroke: "#8a93a5", "marker-end": "url(#tip)", "marker-start": back });
    }
    for (const { id, label, color } of nodes) {
      const { x, y } = places[id];
      add("circle", { cx: x, cy: y, r: 24, fill: color.background });
      add("text", { x, y: y + 5, "text-anchor": "middle", "font-family": "sans-serif" }).textContent = label;
    }
    return new XMLSerializer().serializeToString(svg);
  }
}
