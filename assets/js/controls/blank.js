// Blanks the screen in Present, so that the room looks at the speaker. Any key or click ends it.

import { onKey } from "./keys.js";

const root = document.documentElement;

function blank() {
  if (!root.hasAttribute("data-present")) return false;
  root.toggleAttribute("data-blank", true);
  return true;
}

// The key that brings the picture back does nothing else.
function wake(event) {
  if (!root.hasAttribute("data-blank")) return;
  root.toggleAttribute("data-blank", false);
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function blankOnRequest() {
  // Clickers send one or the other.
  for (const key of [".", "b"]) onKey(key, "In Present: blank the screen", blank);
  addEventListener("keydown", wake, { capture: true });
  addEventListener("click", wake, { capture: true });
}
