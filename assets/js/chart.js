// A Plotly chart that is updated in place, in the page's own colours.

import { library } from "./libraries.js";
import { send } from "./outbox.js";
import { textScale, withPlainColours } from "./palette.js";

const AXIS = {
  gridcolor: "var(--grid)",
  linecolor: "var(--muted)",
  showline: true,
  zeroline: false,
  fixedrange: true,
};

export class Chart extends HTMLElement {
  #drawn = "";
  #observers = [];

  connectedCallback() {
    this.plot ??= this.appendChild(document.createElement("div"));
    this.onclick = (event) => this.#report(event);
    const [size, theme] = [ResizeObserver, MutationObserver].map((Kind) => new Kind(() => this.#draw()));
    size.observe(this);
    theme.observe(this.closest(".stApp") ?? document.body, { attributes: true });
    this.#observers = [size, theme];
  }

  disconnectedCallback() {
    for (const observer of this.#observers) observer.disconnect();
    window.Plotly?.purge(this.plot);
    this.#drawn = "";
  }

  show(spec) {
    this.spec = spec;
    this.classList.toggle("clickable", Boolean(spec.click));
    this.#draw();
  }

  async toSvg() {
    const layout = { ...this.plot.layout, ...withPlainColours({ paper_bgcolor: "var(--paper)" }, this) };
    const { width, height } = layout;
    const address = await window.Plotly.toImage({ data: this.plot.data, layout }, { format: "svg", width, height });
    return decodeURIComponent(address.slice(address.indexOf(",") + 1));
  }

  async #draw() {
    const Plotly = await library("Plotly");
    if (!this.isConnected || !this.clientWidth) return;
    const { data, layout } = this.spec;
    const scale = textScale();
    const margin = Object.entries(layout.margin).map(([side, size]) => [side, size * scale]);
    const template = {
      layout: {
        font: { color: "var(--ink)", size: 14 * scale, family: getComputedStyle(this).fontFamily },
        paper_bgcolor: "rgba(0,0,0,0)",
        plot_bgcolor: "rgba(0,0,0,0)",
        showlegend: false,
        xaxis: AXIS,
        yaxis: AXIS,
        annotationdefaults: { showarrow: false },
      },
    };
    const size = { width: this.clientWidth, height: this.clientHeight, margin: Object.fromEntries(margin) };
    const figure = withPlainColours({ data, layout: { ...layout, ...size, template } }, this);
    const text = JSON.stringify(figure);
    if (text === this.#drawn) return;
    this.#drawn = text;
    await Plotly.react(this.plot, figure.data, figure.layout, { staticPlot: true });
  }

  #report(event) {
    // Plotly's own click event gives the nearest data point, not the place that was clicked.
    const [across, up] = [".xlines-above", ".ylines-above"].map((line) =>
      this.plot.querySelector(line)?.getBoundingClientRect(),
    );
    if (!this.spec.click || !across) return;
    const { xaxis, yaxis } = this.plot.layout;
    const shares = [(event.clientX - across.left) / across.width, (up.bottom - event.clientY) / up.height];
    if (shares.slice(0, this.spec.click.dimensions).some((share) => share < -0.02 || share > 1)) return;
    const point = [xaxis, yaxis].slice(0, this.spec.click.dimensions).map(({ range }, i) => {
      const digits = Math.max(0, Math.ceil(2 - Math.log10(range[1])));
      return Math.max(0, shares[i] * range[1]).toFixed(digits);
    });
    send({ ...this.spec.click, value: point.join(",") });
  }
}
