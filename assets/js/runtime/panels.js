// The panels on the page. Each shows its own tree, or a frame while a slider is dragged.

import { isBusy } from "./connection.js";
import { draw } from "../drawing/tree.js";

const hosts = new Map();
let trees = {};
let areTreesCurrent = true;
let frame = null;

// Streamlit's element for a panel may arrive before or after the tree that is drawn in it.
export function addPanel(parent, { panel, live }) {
  let host = parent.querySelector(":scope > .becsi");
  if (!host) {
    host = parent.appendChild(document.createElement("div"));
    host.className = "becsi";
  }
  host.dataset.panel = panel;
  host.toggleAttribute("data-live", live);
  for (const [name, other] of hosts) {
    if (!other.isConnected) hosts.delete(name);
  }
  hosts.set(panel, host);
  drawTree(panel, host);
}

function drawTree(name, host) {
  // An answer to an older event would make the picture jump back for a moment.
  const isOutdated = (!areTreesCurrent || isBusy()) && host.firstChild;
  if (trees[name] && !isOutdated && !frame?.[name]) draw(host, trees[name]);
}

// Streamlit adds and removes the places of a new layout some time after the trees have come.
export function isLayoutComplete() {
  const placed = [...hosts.keys()].filter((name) => hosts.get(name).isConnected);
  return placed.length === Object.keys(trees).length && placed.every((name) => name in trees);
}

export function showTrees(latest, isCurrent) {
  trees = latest;
  areTreesCurrent = isCurrent;
  if (!frame && isCurrent) document.documentElement.toggleAttribute("data-dragging", false);
  for (const [name, host] of hosts) drawTree(name, host);
}

// Each line that says "working" names what the server is busy with.
export function showActivity(activity) {
  for (const label of document.querySelectorAll(".working .activity")) {
    label.textContent = activity.find(Boolean) ?? "";
  }
}

export function showFrame(shown) {
  frame = shown;
  document.documentElement.toggleAttribute("data-dragging", true);
  for (const [name, tree] of Object.entries(shown)) {
    if (hosts.has(name)) draw(hosts.get(name), tree);
  }
}

// The last frame stays up until Python's answer to the release replaces it.
export function endFrames() {
  frame = null;
}
