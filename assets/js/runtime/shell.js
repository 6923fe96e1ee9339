// What holds for the whole page: events from drawn controls, keys and the error message.

import { addEntryForStep, keepHistory, noteAnsweredStep } from "./address.js";
import { endDraft, forgetUsersText } from "../drawing/fields.js";
import { blankOnRequest } from "../controls/blank.js";
import { listKeysOnRequest } from "../controls/key_list.js";
import { holdKeysWhile, onKey } from "../controls/keys.js";
import { isAwaitingTrees, isCurrent, send } from "./connection.js";
import { isLayoutComplete } from "./panels.js";
import { followOtherTabs, withPlayerPosition } from "./talk.js";
import { draw, h } from "../drawing/tree.js";

const TYPING_PAUSE_MILLISECONDS = 400;
// In presenter mode the bar of buttons stays visible this long after the pointer has moved.
const PRESENTER_BAR_MILLISECONDS = 2000;

let shownFor = null;

/** @param {import("../messages.js").Reply} shell */
export function showShell(parent, shell) {
  noteAnsweredStep(shell);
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

/** @param {import("../messages.js").AnyEvent} event */
function sendCommand(event) {
  if (["undo", "redo", "undo_talk", "redo_talk"].includes(event.do)) forgetUsersText();
  if (event.do === "lesson") addEntryForStep(event);
  send(withPlayerPosition(event));
}

function report(field) {
  endDraft(field);
  send({ ...field.drawn.change, value: field.value });
}

// An eager field reports at each pause in the typing, and when it is left before that pause.
function listenToFields() {
  const unreported = new WeakSet();
  const reportEager = (field) => unreported.delete(field) && report(field);
  const reportSoon = afterPause(reportEager, TYPING_PAUSE_MILLISECONDS);
  document.addEventListener("input", ({ target }) => {
    if (!("eager" in target.dataset)) return;
    unreported.add(target);
    reportSoon(target);
  });
  document.addEventListener("change", ({ target }) => {
    if (!target.drawn?.change) return;
    if ("eager" in target.dataset) reportEager(target);
    else report(target);
  });
}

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
    if (event) sendCommand(event);
  });
  listenToFields();
  const root = document.documentElement;
  const hideBarSoon = afterPause(() => root.toggleAttribute("data-pointer-moved", false), PRESENTER_BAR_MILLISECONDS);
  document.addEventListener("pointermove", () => {
    if (!root.hasAttribute("data-present")) return;
    root.toggleAttribute("data-pointer-moved", true);
    hideBarSoon();
  });
  followTheme();
  listKeysOnRequest();
  blankOnRequest();
  onKey("f", "Full screen", () => void (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.()));
  onKey("Ctrl+z", "Undo", () => sendCommand({ do: "undo" }));
  onKey("Ctrl+y", "Redo", () => sendCommand({ do: "redo" }));
  onKey("Ctrl+Shift+z", null, () => sendCommand({ do: "redo" }));
  holdKeysWhile(() => isAwaitingTrees() || !isLayoutComplete());
  keepHistory();
  followOtherTabs();
}
