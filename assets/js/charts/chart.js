// A Plotly chart that is updated in place, in the page's own colours.

import { sketch } from "./chart_sketch.js";
import { library } from "../runtime/libraries.js";
import { clamp } from "../drawing/motion.js";
import { printedPlane } from "../saving/printed_region.js";
import { send } from "../runtime/connection.js";
import { textScale, withPlainColours } from "../drawing/palette.js";
import { draw } from "../drawing/tree.js";

const AXIS = {
  gridcolor: "var(--grid)",
  linecolor: "var(--muted)",
  showline: true,
  zeroline: false,
  fixedrange: true,
};

// A click this share of the axis below zero still counts, so that a rate of 0 is easy to hit.
const CLICK_TOLERANCE = 0.02;
// A clicked rate gets enough decimals for this many steps along its axis.
const CLICK_STEPS = 50;

export class Chart extends HTMLElement {
  #drawn = "";
  #drawingsUnderWay = 0;
  #area = null;
  #labelType = null;
  #observers = [];

  connectedCallback() {
    this.plot ??= this.appendChild(document.createElement("div"));
    this.overlay ??= this.appendChild(document.createElement("div"));
    this.onclick = (event) => this.#sendClickedRates(event);
    const [size, theme] = [ResizeObserver, MutationObserver].map((Kind) => new Kind(() => this.#refresh()));
    size.observe(this);
    theme.observe(this.closest(".stApp") ?? document.body, { attributeFilter: ["class"] });
    this.#observers = [size, theme];
  }

  disconnectedCallback() {
    for (const observer of this.#observers) observer.disconnect();
    window.Plotly?.purge(this.plot);
    this.#drawn = "";
  }

  /** @param {import("../messages.js").ChartSpec} spec */
  show(spec) {
    this.spec = spec;
    this.classList.toggle("clickable", Boolean(spec.click));
    this.#refresh();
  }

  #refresh() {
    const isMoving = document.documentElement.hasAttribute("data-dragging");
    if (isMoving && this.spec.plane && this.#drawn) this.#sketch(true);
    else this.#draw();
  }

  #measurePlotArea() {
    const [across, up] = [".xlines-above", ".ylines-above"].map((line) =>
      this.plot.querySelector(line)?.getBoundingClientRect(),
    );
    const own = this.getBoundingClientRect();
    if (!across) return null;
    // A region of one rate has no second axis.
    const { top, height } = up?.height ? up : { top: own.top, height: across.top - own.top };
    return { left: across.left - own.left, top: top - own.top, width: across.width, height, spare: own.right - across.right };
  }

  #sketch(withTraces) {
    this.#area ??= this.#measurePlotArea();
    this.classList.toggle("sketched", withTraces);
    draw(this.overlay, this.spec.plane && this.#area && sketch(this.spec, this.#area, this.#labelType, withTraces));
  }

  printed() {
    return printedPlane(this.spec.plane);
  }

  async toSvg() {
    // A chart can be saved before Plotly has arrived and drawn it.
    await this.#draw();
    const layout = { ...this.plot.layout, ...withPlainColours({ paper_bgcolor: "var(--paper)" }, this) };
    const { width, height } = layout;
    const address = await window.Plotly.toImage({ data: this.plot.data, layout }, { format: "svg", width, height });
    return decodeURIComponent(address.slice(address.indexOf(",") + 1));
  }

  async #draw() {
    // Tests and screenshots wait until no chart is busy.
    this.ariaBusy = String(++this.#drawingsUnderWay > 0);
    try {
      await this.#drawWithPlotly();
    } finally {
      this.ariaBusy = String(--this.#drawingsUnderWay > 0);
    }
  }

  async #drawWithPlotly() {
    const Plotly = await library("Plotly");
    // Plotly is slow, so the numbers beside a chart are painted first.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (!this.isConnected || !this.clientWidth) return;
    const { data, layout } = this.spec;
    const scale = textScale();
    const family = getComputedStyle(this).fontFamily;
    this.#labelType = { size: clamp(this.clientWidth / 36, 13 * scale, 16 * scale), family };
    const margin = Object.entries(layout.margin).map(([side, size]) => [side, size * scale]);
    const axis = { ...AXIS, title: { font: { size: 16 * scale } } };
    const template = {
      layout: {
        font: { color: "var(--ink)", size: 14 * scale, family },
        paper_bgcolor: "rgba(0,0,0,0)",
        plot_bgcolor: "rgba(0,0,0,0)",
        showlegend: false,
        xaxis: axis,
        yaxis: axis,
      },
    };
    const size = { width: this.clientWidth, height: this.clientHeight, margin: Object.fromEntries(margin) };
    const figure = withPlainColours({ data, layout: { ...layout, ...size, template } }, this);
    const text = JSON.stringify(figure);
    if (text !== this.#drawn) {
      this.#drawn = text;
      await Plotly.react(this.plot, figure.data, figure.layout, { staticPlot: true });
    }
    this.#area = null;
    this.#sketch(false);
  }

  #sendClickedRates(event) {
    // Plotly's own click event gives the nearest data point, not the place that was clicked.
    const [area, own] = [this.#measurePlotArea(), this.getBoundingClientRect()];
    if (!this.spec.click || !area) return;
    const { xaxis, yaxis } = this.plot.layout;
    const shares = [(event.clientX - own.left - area.left) / area.width, 1 - (event.clientY - own.top - area.top) / area.height];
    const { count = 1 } = this.spec.click;
    if (shares.slice(0, count).some((share) => share < -CLICK_TOLERANCE || share > 1)) return;
    const point = [xaxis, yaxis].slice(0, count).map(({ range }, i) => {
      const digits = Math.max(0, Math.ceil(Math.log10(CLICK_STEPS / range[1])));
      return Math.max(0, shares[i] * range[1]).toFixed(digits);
    });
    send({ ...this.spec.click, value: point.join(",") });
  }
}
