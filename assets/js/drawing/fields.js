// Decides when a drawing may write into a field, so that it never overwrites what is being typed.

const TEXT_FIELDS = "textarea, input:is([type=text], [type=number])";

// A draft is text that was typed and has not been handed over yet.
const fieldsWithDraft = new WeakSet();
let fieldsWithUsersText = new WeakSet();

export const hasDraft = (field) => fieldsWithDraft.has(field);

export const endDraft = (field) => fieldsWithDraft.delete(field);

// After Undo a field shows Python's value, even if that is the one from before the user typed.
export function forgetUsersText() {
  fieldsWithUsersText = new WeakSet();
}

// Leaving a field hands its text over, which must happen before the page moves on.
export function handOverDraft() {
  if (hasDraft(document.activeElement)) document.activeElement.blur();
}

export const focusedField = () => (document.activeElement?.matches(TEXT_FIELDS) ? document.activeElement : null);

export function showValue(field, value, isNewValue) {
  if (hasDraft(field)) return;
  if (!isNewValue && keepsItsText(field)) return;
  fieldsWithUsersText.delete(field);
  if (field === focusedField()) writeKeepingSelection(field, String(value ?? ""));
  else field.value = value;
}

// What the user typed is kept while it has a mistake to correct, and while Python is still
// computing the answer to it.
function keepsItsText(field) {
  const isFocused = field === document.activeElement;
  if (!field.matches(TEXT_FIELDS)) return isFocused;
  return fieldsWithUsersText.has(field) && (isFocused || field.matches("[data-keeps-mistakes], .stale *"));
}

// Someone who has selected the text is about to type over it.
function writeKeepingSelection(field, text) {
  const { value, selectionStart: start, selectionEnd: end } = field;
  if (value === text) return;
  // A number field does not tell where its selection is.
  const selected = start === null ? String(getSelection()) : value.slice(start, end);
  field.value = text;
  if (selected && selected === value) field.select();
  else if (start !== null && start < value.length) field.setSelectionRange(start, end);
}

function noteTyping({ target }) {
  if (!target.drawn || !target.matches(TEXT_FIELDS)) return;
  fieldsWithDraft.add(target);
  fieldsWithUsersText.add(target);
}

// The browser fires no change event if the user ends with the text that the field began with.
// Python's value may have changed meanwhile, and then the event is fired here.
function finishDraft({ target }) {
  if (!endDraft(target) || target.value === target.drawn.value) return;
  target.dispatchEvent(new Event("change", { bubbles: true }));
}

document.addEventListener("input", noteTyping, true);
document.addEventListener("change", ({ target }) => endDraft(target), true);
document.addEventListener("focusout", finishDraft, true);
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.localName !== "input") return;
  // The browser's own change event comes first, unless the next text has begun by then.
  const text = event.target.value;
  setTimeout(() => event.target.value === text && finishDraft(event));
});
