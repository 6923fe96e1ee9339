// Draws [tag, attributes, ...children] lists, changing only what differs from the last drawing.
// Strings become text nodes, so nothing that a user typed is ever parsed as markup.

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
  let present = parent.firstChild;
  for (const node of nodes) {
    const match = findMatch(present, node) ?? create(parent, node);
    if (match === present) present = present.nextSibling;
    else parent.insertBefore(match, present);
    if (typeof node !== "string") update(match, node);
    else if (match.data !== node) match.data = node;
  }
  while (present) {
    const next = present.nextSibling;
    present.remove();
    present = next;
  }
}

// Keyed nodes and components are looked for further on, so they keep their state and focus.
function findMatch(first, node) {
  if (typeof node === "string") return first?.nodeType === Node.TEXT_NODE ? first : null;
  const [tag, { key }] = node;
  const isWorthFinding = key !== undefined || tag.includes("-") || tag === "figure";
  for (let element = first; element; element = element.nextSibling) {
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
  if ("value" in attributes) {
    // What is being typed stays, and so does a text with a mistake that is still to be mended.
    const isUsers = element === document.activeElement || attributes["data-keeps-mistakes"];
    if (!isUsers || attributes.value !== before.value) element.value = attributes.value;
  }
}

function setAttribute(element, name, value) {
  if (name === "spec" || name === "value" || EVENT_KEYS.has(name)) return;
  if (name.startsWith("on")) element[name] = value;
  else if (value === null || value === undefined || value === false) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? "" : value);
}
