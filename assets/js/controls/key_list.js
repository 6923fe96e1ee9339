// The list of keys that `?` opens.

import { describedKeys, onKey } from "./keys.js";
import { draw, h } from "../drawing/tree.js";

const NAMES = { ArrowRight: "→", ArrowLeft: "←", PageDown: "Page Down", PageUp: "Page Up", Escape: "Esc" };

function showKeys() {
  const host = document.querySelector(".stApp") ?? document.body;
  const dialog = host.appendChild(document.createElement("dialog"));
  dialog.className = "becsi keys";
  dialog.setAttribute("aria-label", "Keys");
  // The browser reports a closing only later, and until then the list would swallow the next key.
  const close = () => {
    dialog.close();
    dialog.remove();
  };
  dialog.addEventListener("close", close);
  dialog.addEventListener("click", close);
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "?" && event.key !== "Escape") return;
    event.preventDefault();
    close();
  });
  const rows = [...describedKeys()].map(([description, keys]) =>
    h("div", {}, h("dt", {}, description), h("dd", {}, [...keys].map((key) => h("kbd", {}, NAMES[key] ?? key)))),
  );
  draw(dialog, h("h2", {}, "Keys"), h("dl.facts", {}, rows), h("button", { type: "button" }, "Close"));
  dialog.showModal();
}

export function listKeysOnRequest() {
  onKey("?", "This list", showKeys);
  document.addEventListener("click", ({ target }) => target.closest("[data-lists-keys]") && showKeys());
}
