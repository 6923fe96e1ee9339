// What holds for the whole page: events from drawn controls, the error message, the address.

import { onKey } from "./keys.js";
import { connect, send } from "./outbox.js";
import { draw, h } from "./tree.js";

let shownFor = null;

export function showShell(parent, shell, poster) {
  connect(poster);
  const host = parent.querySelector(".becsi") ?? parent.appendChild(document.createElement("div"));
  host.className = "becsi";
  const occasion = JSON.stringify([shell.error, shell.seen, shell.version]);
  if (occasion === shownFor && host.childNodes.length) return;
  shownFor = occasion;
  const close = h("button.quiet", { "aria-label": "Dismiss", onclick: () => draw(host, " ") }, "✕");
  draw(host, shell.error ? h("div.error", { role: "alert" }, h("span", {}, shell.error), close) : " ");
}

const clickEventOf = (element) => element && (element.drawn?.click ?? clickEventOf(element.parentNode));

export function startShell() {
  document.addEventListener("click", ({ target }) => {
    const event = clickEventOf(target);
    if (event) send(event);
  });
  document.addEventListener("change", ({ target }) => {
    if (target.drawn?.change) send({ ...target.drawn.change, value: target.value });
  });
  onKey("Ctrl+z", "Undo", () => send({ history: "undo" }));
  onKey("Ctrl+y", "Redo", () => send({ history: "redo" }));
  onKey("Ctrl+Shift+z", null, () => send({ history: "redo" }));

  // Streamlit adds a history entry for each change of the address, which would bury Back.
  const pushState = history.pushState.bind(history);
  history.pushState = (state, title, url) => {
    const isSamePage = new URL(url, location.href).pathname === location.pathname;
    if (isSamePage) history.replaceState(state, title, url);
    else pushState(state, title, url);
  };
}
