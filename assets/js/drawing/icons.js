import { h } from "./tree.js";

const PATHS = {
  play: "M5 3l8 5-8 5z",
  pause: "M4 3h2.5v10H4zM9.5 3H12v10H9.5z",
  start: "M3 3v10M13 3L6 8l7 5z",
  back: "M10.5 3l-5 5 5 5-5-5z",
  forward: "M5.5 3l5 5-5 5 5-5z",
  save: "M8 2v8M5 7l3 3 3-3-3 3M3 13.5h10",
};

export const icon = (name) =>
  h("svg.icon", { viewBox: "0 0 16 16", "aria-hidden": "true" }, h("path", { d: PATHS[name] }));

export const iconButton = (name, label, onclick, more = {}) =>
  h("button.quiet", { type: "button", "aria-label": label, title: label, onclick, ...more }, icon(name));
