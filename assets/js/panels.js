// The panels on the page. Each shows its own tree, or a frame while a slider is dragged.

import { isCurrent } from "./outbox.js";
import { draw } from "./tree.js";

const panels = new Map();
let frame = null;

export function showPanel(parent, { panel, tree, live, seen }) {
  let host = parent.querySelector(":scope > .becsi");
  if (!host) {
    host = parent.appendChild(document.createElement("div"));
    host.className = "becsi";
  }
  host.dataset.panel = panel;
  host.toggleAttribute("data-live", live);
  panels.set(panel, host);
  for (const [name, other] of panels) {
    if (!other.isConnected && name !== panel) panels.delete(name);
  }
  // An answer to an older event would make the picture jump back for a moment.
  const isOutdated = !isCurrent({ seen }) && host.firstChild;
  if (!frame && !isOutdated) document.documentElement.toggleAttribute("data-dragging", false);
  if (!isOutdated && !frame?.[panel]) draw(host, tree);
}

export function showFrame(trees) {
  frame = trees;
  document.documentElement.toggleAttribute("data-dragging", true);
  for (const [name, tree] of Object.entries(trees)) {
    if (panels.has(name)) draw(panels.get(name), tree);
  }
}

// The last frame stays up until Python's answer to the release replaces it.
export function endFrames() {
  frame = null;
}
