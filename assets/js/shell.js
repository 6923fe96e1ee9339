// What holds for the whole page: events from drawn controls, the error message, the address.

import { listKeysOnRequest } from "./key_list.js";
import { onKey } from "./keys.js";
import { isCurrent, send } from "./outbox.js";
import { draw, h } from "./tree.js";

const TYPING_PAUSE_MILLISECONDS = 400;
const STIR_MILLISECONDS = 2000;

let shownFor = null;

export function showShell(parent, shell) {
  if (isCurrent(shell)) document.documentElement.toggleAttribute("data-present", shell.present);
  const host = parent.querySelector(".becsi") ?? parent.appendChild(document.createElement("div"));
  host.className = "becsi";
  const occasion = JSON.stringify([shell.error, shell.seen, shell.version]);
  if (occasion === shownFor && host.childNodes.length) return;
  shownFor = occasion;
  const close = h("button.quiet", { "aria-label": "Dismiss", onclick: () => draw(host, " ") }, "✕");
  draw(host, shell.error ? h("div.error", { role: "alert" }, h("span", {}, shell.error), close) : " ");
}

const clickEventOf = (element) => element && (element.drawn?.click ?? clickEventOf(element.parentNode));

const report = (field) => send({ ...field.drawn.change, value: field.value });

// Dialogs stand outside the element on which Streamlit sets light or dark.
function followTheme() {
  const app = document.querySelector(".stApp");
  const copy = () => (document.documentElement.style.colorScheme = getComputedStyle(app).colorScheme);
  new MutationObserver(copy).observe(app, { attributeFilter: ["class"] });
  copy();
}

function afterPause(act, milliseconds) {
  let timer = null;
  return (argument) => {
    clearTimeout(timer);
    timer = setTimeout(act, milliseconds, argument);
  };
}

// On a phone the list of pages covers the page that was chosen from it.
function closeDrawer({ target }) {
  if (!target.closest("[data-testid=stSidebarNavLink]")) return;
  const close = "[data-testid=stSidebar][data-collapsed=false] [data-testid=stSidebarCollapseButton] button";
  setTimeout(() => document.querySelector(close)?.click());
}

export function startShell() {
  document.addEventListener("click", closeDrawer);
  document.addEventListener("click", ({ target }) => {
    const event = clickEventOf(target);
    if (event) send(event);
  });
  const reportSoon = afterPause(report, TYPING_PAUSE_MILLISECONDS);
  document.addEventListener("change", ({ target }) => {
    if (target.drawn?.change && !("eager" in target.dataset)) report(target);
  });
  document.addEventListener("input", ({ target }) => "eager" in target.dataset && reportSoon(target));
  const root = document.documentElement;
  const rest = afterPause(() => root.toggleAttribute("data-stirring", false), STIR_MILLISECONDS);
  document.addEventListener("pointermove", () => {
    if (root.hasAttribute("data-present")) rest(root.toggleAttribute("data-stirring", true));
  });
  followTheme();
  listKeysOnRequest();
  onKey("f", "Full screen", () => void (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.()));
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
