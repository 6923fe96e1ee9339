// Draws [tag, attributes, ...children] lists, changing only what differs from the last drawing.
// Strings become text nodes, so nothing that a user typed is ever parsed as markup.

import { endDraft, focusedField, showValue } from "./fields.js";

const SVG = "http://www.w3.org/2000/svg";
const EVENT_KEYS = new Set(["click", "change", "key"]);

export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const named = classes.length ? { ...attributes, class: classes.join(" ") } : (attributes ?? {});
  return [tag, named, ...flat(children)];
}

const isNode = (child) =>
  typeof child[0] === "string" && child[1]?.constructor === Object;

function flat(children) {
  return children.flatMap((child) => {
    if (!child && child !== 0) return [];
    if (!Array.isArray(child)) return [String(child)];
    return isNode(child) ? [child] : flat(child);
  });
}

export function draw(parent, ...children) {
  patchChildren(parent, flat(children));
}

function patchChildren(parent, nodes) {
  const focused = branchWithFocus(parent, nodes);
  let present = parent.firstChild;
  for (const node of nodes) {
    if (node === focused?.node) {
      // Moving an element would take the focus from it, so what stands before it goes instead.
      while (present !== focused.element) present = removeAndGetNext(present);
    }
    const found = node === focused?.node ? present : findMatch(present, node, focused?.element);
    const match = found ?? create(parent, node);
    if (match === present) present = present.nextSibling;
    else parent.insertBefore(match, present);
    if (typeof node !== "string") update(match, node);
    else if (match.data !== node) match.data = node;
  }
  while (present) present = removeAndGetNext(present);
}

function removeAndGetNext(element) {
  const next = element.nextSibling;
  element.remove();
  return next;
}

const identityOf = (tag, attributes) =>
  JSON.stringify([tag, attributes["aria-label"], attributes.change, attributes.spec?.name]);

function containsControl(node, tag, identity) {
  if (typeof node === "string") return false;
  if (node[0] === tag && identityOf(tag, node[1]) === identity) return true;
  return node.slice(2).some((child) => containsControl(child, tag, identity));
}

// The child that holds the field in use, and the node that takes its place. They are paired first,
// so that the field survives when a notice appears or goes above it.
function branchWithFocus(parent, nodes) {
  let element = focusedField();
  if (!element?.drawn || element === parent || !parent.contains(element)) return null;
  // A tree names a component, but not the fields that the component draws.
  let control = element;
  while (element.parentNode !== parent) {
    element = element.parentNode;
    if (element.localName.includes("-")) control = element;
  }
  const identity = identityOf(control.localName, control.drawn);
  const isSameKind = (node) => node[0] === element.localName && node[1]?.key === element.drawn?.key;
  const node = nodes.find((candidate) => isSameKind(candidate) && containsControl(candidate, control.localName, identity));
  return node ? { element, node } : null;
}

// A plain node can only reuse the next element. A keyed node, a component or a figure is also looked
// for among the later siblings, so that it keeps its state and focus.
function findMatch(first, node, reserved) {
  if (typeof node === "string") return first?.nodeType === Node.TEXT_NODE ? first : null;
  const [tag, { key }] = node;
  const isWorthFinding = key !== undefined || tag.includes("-") || tag === "figure";
  for (let element = first; element && element !== reserved; element = element.nextSibling) {
    if (element.localName === tag && element.drawn?.key === key) return element;
    if (!isWorthFinding) break;
  }
  return null;
}

function create(parent, node) {
  if (typeof node === "string") return document.createTextNode(node);
  const [tag] = node;
  const isSvg = tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function update(element, [tag, attributes, ...children]) {
  const before = element.drawn ?? {};
  element.drawn = attributes;
  for (const name in before) {
    if (!(name in attributes)) setAttribute(element, name, null);
  }
  for (const name in attributes) {
    if (attributes[name] !== before[name]) setAttribute(element, name, attributes[name]);
  }
  if (tag.includes("-")) {
    element.show(attributes.spec);
    return;
  }
  patchChildren(element, children);
  if (!("value" in attributes)) return;
  // An element that is used again for another field must not carry a draft over to it.
  if (identityOf(tag, attributes) !== identityOf(tag, before)) endDraft(element);
  showValue(element, attributes.value, attributes.value !== before.value);
}

function setAttribute(element, name, value) {
  if (name === "spec" || name === "value" || EVENT_KEYS.has(name)) return;
  if (name.startsWith("on")) element[name] = value;
  else if (value === null || value === undefined || value === false) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? "" : value);
}
