// Saves a figure as SVG or PNG, a region as TikZ too, and an animation as GIF, in the browser alone.

import { animationGif } from "./animation_gif.js";
import { saveBlob } from "./downloads.js";
import { icon } from "../drawing/icons.js";
import { asSvg, asTikz } from "./printed_files.js";
import { imageOf, standalone, withLegend } from "./svg_copy.js";
import { draw, h } from "../drawing/tree.js";

const PNG_WIDTH = 2000;
const REGION = "becsi-chart.plane, becsi-solid";

// The GIF that is being made for a figure: `{ done }`, a share, or `{ hasFailed }`.
const films = new WeakMap();

async function svgOf(figure) {
  const region = figure.querySelector(REGION);
  if (region) return asSvg(region.printed());
  const selfExporting = figure.querySelector("becsi-chart, becsi-network");
  const paper = getComputedStyle(figure).backgroundColor;
  return withLegend(selfExporting ? await selfExporting.toSvg() : standalone(figure.querySelector("svg.picture"), paper), figure);
}

async function pngOf(figure) {
  const image = await imageOf(await svgOf(figure));
  const canvas = new OffscreenCanvas(PNG_WIDTH, Math.round((PNG_WIDTH * image.height) / image.width));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function setFilm(figure, film) {
  films.set(figure, film);
  for (const menu of document.querySelectorAll("becsi-save, becsi-figures")) menu.show();
}

async function gifOf(figure) {
  const film = { done: 0 };
  setFilm(figure, film);
  const goOn = (done) => {
    if (films.get(figure) !== film || !figure.isConnected) return false;
    setFilm(figure, Object.assign(film, { done }));
    return true;
  };
  try {
    const blob = await animationGif(figure.querySelector("becsi-player"), goOn);
    if (films.get(figure) !== film) return null;
    setFilm(figure, null);
    return blob;
  } catch (error) {
    setFilm(figure, { hasFailed: true });
    throw error;
  }
}

const FORMATS = [
  { title: "SVG", suffix: "svg", make: async (figure) => new Blob([await svgOf(figure)], { type: "image/svg+xml" }) },
  { title: "PNG", suffix: "png", make: pngOf },
  { title: "TikZ", suffix: "tex", needs: REGION, make: (figure) => new Blob([asTikz(figure.querySelector(REGION).printed())]) },
  { title: "GIF", suffix: "gif", needs: "becsi-player", make: gifOf },
];

function choices(figure) {
  const [name, film] = [figure.dataset.figure, films.get(figure)];
  if (film && !film.hasFailed) {
    return [
      h("progress", { max: 1, value: film.done, "aria-label": "Making the GIF" }),
      h("button", { type: "button", "aria-label": "Cancel the GIF", onclick: () => setFilm(figure, null) }, "Cancel"),
    ];
  }
  const buttons = FORMATS.filter(({ needs }) => !needs || figure.querySelector(needs)).map(({ title, suffix, make }) => {
    const onclick = async () => {
      const blob = await make(figure);
      if (blob) saveBlob(blob, `${name}.${suffix}`);
    };
    return h("button", { type: "button", "aria-label": `Save ${name} as ${title.toLowerCase()}`, onclick }, title);
  });
  return [buttons, film && h("span.lost", { role: "alert" }, "This browser could not make the GIF.")];
}

export class SaveMenu extends HTMLElement {
  show() {
    draw(this, icon("save"), choices(this.closest("figure")));
  }
}

// The same choices for every figure on the page.
export class FigureList extends HTMLElement {
  show() {
    const rows = [...document.querySelectorAll("figure[data-figure]")].map((figure) => {
      const name = figure.dataset.figure;
      const title = name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");
      return h("div.row.spread", {}, title, h("span.row", {}, choices(figure)));
    });
    draw(this, rows.length ? rows : h("p.note", {}, "There are none."));
  }
}
