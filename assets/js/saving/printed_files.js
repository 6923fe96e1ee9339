// Writes the marks of a printed figure as SVG or as TikZ. Its texts never hold a user's own words.

import { FONT } from "./printed_region.js";
import { draw, h } from "../drawing/tree.js";

const short = (value) => Number(value.toFixed(2));
const withPlainDigits = (subscripts) => subscripts.normalize("NFKC");

const HATCH_COLOUR = "#444444";
const HATCHES = {
  rising: { tile: "M-1 1L1-1M0 3L3 0M2 4L4 2", width: 0.35, tikz: "north east lines" },
  falling: { tile: "M-1 2L1 4M0 0L3 3M2-1L4 1", width: 0.35, tikz: "north west lines" },
  dots: { tile: "M1.5 1.5h0.01", width: 0.9, tikz: "dots" },
};

// Few fonts have the subscript digits, so ordinary ones are lowered.
function svgText({ text, at, angle = 0, anchor = "middle" }) {
  const pieces = text.split(/([₀-₉]+)/).map((piece, i) => {
    if (i % 2) return h("tspan", { dy: 1.8, "font-size": 0.8 * FONT.size }, withPlainDigits(piece));
    return piece && h("tspan", { dy: i ? -1.8 : null }, piece);
  });
  return h("text", { transform: `translate(${at.map(short)}) rotate(${short(angle)})`, y: 0.35 * FONT.size, "text-anchor": anchor }, pieces);
}

function svgMark(mark) {
  if (mark.text) return svgText(mark);
  const style = {
    fill: mark.hatch ? `url(#${mark.hatch})` : (mark.fill ?? "none"),
    stroke: mark.stroke,
    "stroke-width": mark.width,
    "stroke-dasharray": mark.dash?.join(" "),
    "clip-path": mark.clip && `url(#${clipName(mark.clip)})`,
  };
  if (mark.dot) return h("circle", { cx: short(mark.dot[0]), cy: short(mark.dot[1]), r: mark.radius, ...style });
  return h("path", { d: `M${mark.path.map((point) => point.map(short)).join("L")}${mark.isClosed ? "z" : ""}`, ...style });
}

const clipName = (clip) => `clip-${clip.map(Math.round).join("-")}`;

export function asSvg({ width, height, marks }) {
  const patterns = Object.entries(HATCHES).map(([id, hatch]) =>
    h("pattern", { id, width: 3, height: 3, patternUnits: "userSpaceOnUse" },
      h("path", { d: hatch.tile, stroke: HATCH_COLOUR, "stroke-width": hatch.width, "stroke-linecap": "round" })),
  );
  const clips = new Map(marks.filter(({ clip }) => clip).map(({ clip }) => [clipName(clip), clip]));
  const clipPaths = [...clips].map(([id, [x, y, right, bottom]]) => h("clipPath", { id }, h("rect", { x, y, width: right - x, height: bottom - y })));
  const root = {
    width: `${width}pt`,
    height: `${height}pt`,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT.family,
    "font-size": FONT.size,
    "stroke-linejoin": "round",
  };
  const holder = document.createElement("div");
  draw(holder, h("svg", root, h("defs", {}, patterns, clipPaths), h("rect", { width, height, fill: "#ffffff" }), marks.map(svgMark)));
  return new XMLSerializer().serializeToString(holder.firstChild);
}

const TEX_SYMBOLS = { ε: "\\varepsilon", "≤": "\\le ", "≈": "{\\approx}", "−": "-" };

const formula = (text) =>
  `$${text.replaceAll(/[₀-₉]+/g, (digits) => `_{${withPlainDigits(digits)}}`).replaceAll(/[ε≤≈−]/g, (symbol) => TEX_SYMBOLS[symbol])}$`;

function tex({ text, isFormula }) {
  if (isFormula) return formula(text);
  return text.replaceAll(/[%&#_$]/g, "\\$&").replaceAll("\u00a0", "~").replaceAll(/[rε][₀-₉]+|[ε≤≈−]/g, formula);
}

const tikzPoint = (point) => `(${point.map(short).join(", ")})`;
const tikzColour = (colour) => `c${colour.slice(1)}`;

function tikzMark(mark) {
  if (mark.text) {
    const options = [{ start: "anchor=mid west", end: "anchor=mid east" }[mark.anchor], mark.angle && `rotate=${short(-mark.angle)}`];
    return `\\node[${options.filter(Boolean).join(", ")}] at ${tikzPoint(mark.at)} {${tex(mark)}};`;
  }
  const options = [
    mark.fill && `fill=${tikzColour(mark.fill)}`,
    mark.hatch && `pattern=${HATCHES[mark.hatch].tikz}, pattern color=${tikzColour(HATCH_COLOUR)}`,
    mark.stroke && `draw=${tikzColour(mark.stroke)}, line width=${mark.width}bp`,
    mark.dash && `dash pattern=${mark.dash.map((length, i) => `${i % 2 ? "off" : "on"} ${length}bp`).join(" ")}`,
  ];
  const shape = mark.dot
    ? `${tikzPoint(mark.dot)} circle[radius=${mark.radius}bp]`
    : [...mark.path.map(tikzPoint), ...(mark.isClosed ? ["cycle"] : [])].join(" -- ");
  const command = `\\path[${options.filter(Boolean).join(", ")}] ${shape};`;
  if (!mark.clip) return command;
  return `\\begin{scope} \\clip ${tikzPoint(mark.clip.slice(0, 2))} rectangle ${tikzPoint(mark.clip.slice(2))}; ${command} \\end{scope}`;
}

export function asTikz({ width, height, marks }) {
  const colours = new Set([HATCH_COLOUR, ...marks.flatMap(({ fill, stroke }) => [fill, stroke]).filter(Boolean)]);
  const body = [
    ...[...colours].map((colour) => `\\definecolor{${tikzColour(colour)}}{HTML}{${colour.slice(1).toUpperCase()}}`),
    `\\useasboundingbox (0, 0) rectangle (${width}, ${height});`,
    ...marks.map(tikzMark),
  ];
  return String.raw`\documentclass{standalone}
\usepackage{lmodern}
\usepackage{tikz}
\usetikzlibrary{patterns}
\begin{document}%
\begin{tikzpicture}[x=1bp, y=-1bp, line join=round, inner sep=0pt, anchor=mid, font=\fontsize{${FONT.size}}{10}\selectfont]
${body.map((line) => `  ${line}`).join("\n")}
\end{tikzpicture}%
\end{document}
`;
}
