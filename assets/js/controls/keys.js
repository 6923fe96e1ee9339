// Keyboard shortcuts. The handler registered last is asked first; returning false passes a key on.
// A key that arrives while the page is out of date waits, and then acts on the new page.

import { handOverDraft } from "../drawing/fields.js";

const CLICKER_KEYS = /^(Page|Arrow|Space$|Home$|End$|n$|b$)/;

const handlers = new Set();
const waitingKeys = [];
let isPageBehind = () => false;

export function holdKeysWhile(test) {
  isPageBehind = test;
}

export function onKey(key, description, act) {
  const handler = { key, description, act };
  handlers.add(handler);
  return () => handlers.delete(handler);
}

// A button can name its keys. It is asked after the handlers, so an arrow key steps through the
// slots of an animation before it moves on to the lesson's next step.
const keyedButtons = () => [...document.querySelectorAll("button[data-keys]:enabled")];

export const buttonFor = (key) =>
  keyedButtons().find((button) => button.dataset.keys.split(" ").includes(key));

export function describedKeys() {
  const ofButtons = keyedButtons().flatMap((button) =>
    button.dataset.keys.split(" ").map((key) => ({ key, description: button.ariaLabel ?? button.textContent })),
  );
  const keys = new Map();
  for (const { key, description } of [...ofButtons, ...handlers]) {
    if (description) keys.set(description, (keys.get(description) ?? new Set()).add(key));
  }
  return keys;
}

function nameOf(event) {
  const key = event.key === " " ? "Space" : event.key;
  if (!event.ctrlKey && !event.metaKey) return key;
  return `Ctrl+${event.shiftKey ? "Shift+" : ""}${key.toLowerCase()}`;
}

// A slider that was dragged with the mouse keeps the focus. The arrow keys should then still step
// through the animation or the lesson, and not move the slider.
const leavesKeysToThePlayer = () =>
  !isFocusFromKeyboard && Boolean(document.querySelector("becsi-player, .lesson, .stage-layout"));

const openDialog = () => document.querySelector("dialog[open], [role=dialog]");

function belongsToControl(target, name) {
  if (openDialog()) return true;
  // A clicker sends the page keys, wherever the focus was left.
  if (name.startsWith("Page")) return false;
  if (target.closest?.("input[type=range]")) return /^(Arrow|Home|End)/.test(name) && !leavesKeysToThePlayer();
  if (target.closest?.("input, textarea, select, [role=listbox]")) return true;
  // The space bar presses a button only if the keyboard gave it the focus. After a mouse click the
  // button has the focus too, but the space bar should play or pause.
  return name === "Space" && Boolean(target.closest?.("button, summary")) && isFocusFromKeyboard;
}

let isFocusFromKeyboard = false;
document.addEventListener("pointerdown", () => (isFocusFromKeyboard = false), true);

// Returns whether the key had a meaning.
function perform(name) {
  if ([...handlers].toReversed().some(({ key, act }) => key === name && act() !== false)) return true;
  const button = buttonFor(name);
  button?.click();
  return Boolean(button);
}

// A dimmed panel still shows the slots and the buttons of the step before.
const isStepBehind = () =>
  Boolean(document.querySelector("[data-panel^=lessons-] .stale, .stale becsi-player"));

// Undo and Redo mean the same on any page, so they only keep their place in the queue.
const mustWait = (name) =>
  !name.startsWith("Ctrl+") && (isPageBehind() || (CLICKER_KEYS.test(name) && isStepBehind()));

function performWaitingKeys() {
  while (waitingKeys.length && !mustWait(waitingKeys[0])) {
    const name = waitingKeys.shift();
    // An earlier key may have opened a dialog, and then this one was meant for the dialog.
    const dialog = openDialog();
    if (dialog) {
      dialog.dispatchEvent(new KeyboardEvent("keydown", { key: name, bubbles: true, cancelable: true }));
      // The next key waits a frame, since Streamlit does not close a dialog at once.
      break;
    }
    perform(name);
  }
  document.documentElement.toggleAttribute("data-keys-waiting", waitingKeys.length > 0);
  if (waitingKeys.length) requestAnimationFrame(performWaitingKeys);
}

function keepForLater(name) {
  waitingKeys.push(name);
  if (waitingKeys.length === 1) performWaitingKeys();
}

const hasMeaning = (name) => Boolean(buttonFor(name)) || [...handlers].some(({ key }) => key === name);

document.addEventListener("keydown", (event) => {
  if (event.key === "Tab") isFocusFromKeyboard = true;
  if (!event.key || event.defaultPrevented || event.altKey) return;
  const name = nameOf(event);
  if (belongsToControl(event.target, name)) return;
  if (event.target.type === "range" && /^(Arrow|Home|End)/.test(name)) event.preventDefault();
  if (hasMeaning(name)) handOverDraft();
  if (waitingKeys.length || mustWait(name)) {
    if (hasMeaning(name)) event.preventDefault();
    // A key that is held down would pile up, and run on long after it was let go.
    if (!event.repeat) keepForLater(name);
  } else if (perform(name)) {
    event.preventDefault();
  }
});
