// Hands files and text to the user.

import { send } from "../runtime/connection.js";
import { draw, h } from "../drawing/tree.js";

let lastSaved = null;

export function saveBlob(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

// A file that Python made. It may be drawn many times, and is saved once.
export class Download extends HTMLElement {
  /** @param {import("../messages.js").DownloadSpec} spec */
  show({ number, name, text }) {
    if (number === lastSaved) return;
    lastSaved = number;
    saveBlob(new Blob([text], { type: "application/octet-stream" }), name);
    send({ do: "saved", number });
  }
}

export class CopyBox extends HTMLElement {
  /** @param {import("../messages.js").CopySpec} spec */
  show({ text }) {
    const box = h("input", { type: "text", readonly: true, value: text, "aria-label": "Link" });
    draw(this, box, h("button.main", { type: "button", onclick: (event) => this.#copy(event.target) }, "Copy"));
  }

  #copy(button) {
    this.querySelector("input").select();
    // The newer clipboard interface is missing on a plain http address, as in a classroom.
    button.firstChild.data = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
  }
}
