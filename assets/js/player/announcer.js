// Reads a player's sentence to a screen reader, once for each slot.
//
// The caption cannot be the live region itself: it changes within a slot, with every frame of a
// dragged slider, and many times a second in a fast run.

import { draw, h } from "../drawing/tree.js";

// A screen reader queues what it is given, so it would fall far behind slots shorter than this.
const SHORTEST_SPOKEN_SECONDS = 1.5;

function sentenceOf(caption) {
  const holder = document.createElement("div");
  draw(holder, caption);
  for (const claim of holder.querySelectorAll(".claim")) claim.before(" ");
  return (holder.querySelector("p") ?? holder).textContent;
}

export class Announcer {
  #region = Object.assign(document.createElement("div"), { className: "becsi-announcer", role: "status" });
  #slot = 0;

  attach() {
    document.body.append(this.#region);
  }

  detach() {
    this.#region.remove();
  }

  // A new scene opens in silence.
  startAt(slot) {
    this.#slot = slot;
    draw(this.#region);
  }

  // `seconds` is how long the slot will stay. `captionAtEnd` gives its caption once it is over.
  reach(slot, seconds, captionAtEnd) {
    if (slot === this.#slot) return;
    this.#slot = seconds < SHORTEST_SPOKEN_SECONDS ? null : slot;
    // The key makes a new paragraph, so a sentence that repeats the last one is spoken too.
    if (this.#slot !== null) draw(this.#region, h("p", { key: slot }, sentenceOf(captionAtEnd())));
  }
}
