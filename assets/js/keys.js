// Keyboard shortcuts. The handler registered last is asked first; returning false passes a key on.

const handlers = new Set();

export function onKey(key, description, act) {
  const handler = { key, description, act };
  handlers.add(handler);
  return () => handlers.delete(handler);
}

// A button can name its keys. It is asked after the handlers, so slots go before a lesson's steps.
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

// A slider that was dragged with the mouse keeps the focus, which must not cost the next slot.
const leavesKeysToThePlayer = () =>
  !isFocusFromKeyboard && Boolean(document.querySelector("becsi-player, .lesson"));

function belongsToControl(target, name) {
  if (document.querySelector("dialog[open], [role=dialog]") || target.closest?.("dialog")) return true;
  // A clicker sends the page keys, wherever the focus was left.
  if (name.startsWith("Page")) return false;
  if (target.closest?.("input[type=range]")) return /^(Arrow|Home|End)/.test(name) && !leavesKeysToThePlayer();
  if (target.closest?.("input, textarea, select, [role=listbox]")) return true;
  // A button that was clicked with the mouse keeps the focus, but not the space bar.
  return name === "Space" && Boolean(target.closest?.("button, summary")) && isFocusFromKeyboard;
}

let isFocusFromKeyboard = false;
document.addEventListener("pointerdown", () => (isFocusFromKeyboard = false), true);

document.addEventListener("keydown", (event) => {
  if (event.key === "Tab") isFocusFromKeyboard = true;
  if (!event.key || event.defaultPrevented || event.altKey) return;
  const name = nameOf(event);
  if (belongsToControl(event.target, name)) return;
  for (const { key, act } of [...handlers].toReversed()) {
    if (key === name && act() !== false) {
      event.preventDefault();
      return;
    }
  }
  if (buttonFor(name) || (event.target.type === "range" && /^(Arrow|Home|End)/.test(name))) event.preventDefault();
  buttonFor(name)?.click();
});
