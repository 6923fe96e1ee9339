// The editor's tools above the canvas, and the fields for what is selected below it.

import { h } from "../drawing/tree.js";

const TOOLS = {
  one: ["One way →", "Click to add a receiver. Drag from i to j: i knows j's message."],
  both: ["Both ↔", "Click to add a receiver. Drag between two: each knows the other's message."],
  move: ["Move", "Drag a receiver to move it. Click one to name it or set its packets."],
  erase: ["Erase", "Click a receiver or an arrow to delete it."],
};

const action = (label, onclick, more = {}) => h("button", { type: "button", onclick, ...more }, label);

export function toolBar(editor) {
  const tools = Object.entries(TOOLS).map(([name, [label]]) =>
    action(label, () => editor.choose(name), { "aria-pressed": String(name === editor.tool) }),
  );
  return h(
    "div.row.tools",
    {},
    h("div.segments", { role: "group", "aria-label": "Drawing tool" }, tools),
    action("Add", () => editor.addAnywhere(), { "aria-label": "Add a receiver" }),
    h("button", { type: "button", click: { do: "arrange" } }, "Tidy"),
    h("button", { type: "button", title: "Start again from one receiver", click: { do: "clear" } }, "Clear"),
  );
}

function receiverFields(editor, receiver) {
  const node = editor.graph.nodes[receiver - 1];
  const field = (label, verb, value, type = "text") =>
    h("label", {}, label, h("input", { type, value, min: 0, step: "any", change: { do: verb, receiver } }));
  return [
    field("Name", "label", node.label),
    field("Packets", "weight", String(node.weight), "number"),
    field("Knows", "knows", node.knows.join(",")),
    action("Delete", () => editor.removeSelected(), { disabled: editor.graph.nodes.length === 1 }),
  ];
}

function arcButtons(editor, name) {
  const ends = name.split(",").map(Number);
  const directions = ends[0] === ends[1] ? [ends] : [ends, ends.toReversed()];
  const toggles = directions.map(([tail, head]) =>
    action(`${tail} knows ${head}`, () => editor.setArcs([[tail, head]], !editor.has(tail, head)), {
      "aria-pressed": String(editor.has(tail, head)),
    }),
  );
  return [toggles, action("Delete", () => editor.removeSelected())];
}

export function inspector(editor) {
  const { receiver, arc } = editor.selection ?? {};
  let content = h("p.note", {}, TOOLS[editor.tool][1].replace("Click", matchMedia("(pointer: coarse)").matches ? "Tap" : "Click"));
  if (receiver) content = receiverFields(editor, receiver);
  if (arc) content = arcButtons(editor, arc);
  return h("div.row.inspector", { key: `of ${receiver ?? arc}` }, content);
}
