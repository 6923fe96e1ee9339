// The graph editor. It shows an edit at once, and Python's answer then replaces that guess.

import { inspector, toolBar } from "./editor_bars.js";
import { arrow, canvasSize, distance, drawGraph, radiusOf, toCanvas, toUnit } from "./graph_drawing.js";
import { FINGER_IN_PIXELS, SMALLEST_TYPE_IN_PIXELS, isPhone } from "../drawing/phone.js";
import { pointIn, range } from "../drawing/motion.js";
import { send } from "../runtime/connection.js";
import { draw, h } from "../drawing/tree.js";

// Lengths are in the units of the canvas.
const DRAG_STARTS_AT = { mouse: 6, finger: 20 };
const NUDGE_LENGTH = 20;
// The pointer hits a receiver from a little outside its circle.
const HIT_DISTANCE_IN_RADII = 1.35;
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Editor extends HTMLElement {
  tool = "one";
  selection = null;
  #drag = null;
  #order = [];
  // On a phone, the width of a pixel on the canvas. Elsewhere 0, since nothing need be enlarged.
  #pixel = 0;
  #observer = new ResizeObserver(() => this.#fitToPhone());

  connectedCallback() {
    this.#observer.observe(this);
    // A finger that starts on a receiver draws. Anywhere else it scrolls the page.
    this.addEventListener("touchmove", this.#holdPage, { passive: false });
  }

  disconnectedCallback() {
    this.#observer.disconnect();
  }

  #holdPage = (event) => this.#drag?.receiver && event.cancelable && event.preventDefault();

  #fitToPhone() {
    const scale = isPhone() && this.querySelector("svg")?.getScreenCTM()?.a;
    const pixel = scale ? 1 / scale : 0;
    if (pixel === this.#pixel) return;
    this.#pixel = pixel;
    this.#draw();
  }

  /** @param {import("../messages.js").GraphSpec} spec */
  show(spec) {
    if (this.graph?.nodes.length !== spec.nodes.length) this.selection = this.#drag = null;
    this.graph = { ...structuredClone(spec), wide: !this.matches(".small, .half") && Boolean(this.closest(".stage-picture")) };
    this.#draw();
  }

  // Shows an order's receivers with their places, until it is called with an empty one.
  light(order) {
    this.#order = order;
    this.#draw();
  }

  choose(tool) {
    this.tool = tool;
    this.#select(null);
  }

  has(tail, head) {
    return this.graph.nodes[tail - 1].knows.includes(head);
  }

  setArcs(arcs, present) {
    for (const [tail, head] of arcs) {
      const node = this.graph.nodes[tail - 1];
      node.knows = node.knows.filter((known) => known !== head).concat(present ? [head] : []);
    }
    this.#commit({ do: "arcs", arcs, present });
  }

  // Adds a receiver at the point of a 9 by 9 grid that is farthest from all the others.
  addAnywhere() {
    const spots = range(81).map((i) => [0.1 + (i % 9) / 10, 0.1 + Math.floor(i / 9) / 10]);
    const room = (spot) => Math.min(...this.graph.nodes.map((n) => distance(n.position, spot)));
    this.#add(spots.toSorted((a, b) => room(b) - room(a))[0].map((v) => Number(v.toFixed(3))));
  }

  removeSelected() {
    const { receiver, arc } = this.selection ?? {};
    this.selection = null;
    if (arc) {
      const ends = arc.split(",").map(Number);
      this.setArcs([ends, ends.toReversed()], false);
    } else if (receiver && this.graph.nodes.length > 1) {
      this.graph.nodes.splice(receiver - 1, 1);
      this.graph.partial = [];
      for (const node of this.graph.nodes) {
        node.knows = node.knows.filter((j) => j !== receiver).map((j) => (j > receiver ? j - 1 : j));
      }
      this.#commit({ do: "remove", receiver });
    }
  }

  #add(position) {
    this.graph.nodes.push({ position, label: "", weight: 1, badge: "", knows: [] });
    this.#commit({ do: "add", position });
  }

  #move(receiver, point) {
    const position = toUnit(point, this.graph);
    this.graph.nodes[receiver - 1].position = position;
    this.#commit({ do: "move", receiver, position });
  }

  /** @param {import("../messages.js").AnyEvent} event */
  #commit(event) {
    if (event.do !== "move") this.graph.lit = [];
    send(event);
    this.#draw();
  }

  #select(selection) {
    this.selection = selection;
    if (selection && this.tool === "erase") this.removeSelected();
    this.#draw();
  }

  // The number of the receiver under a point, or 0 if there is none.
  #receiverAt(point) {
    const distances = this.graph.nodes.map(({ position }) => distance(toCanvas(position, this.graph), point));
    const nearest = Math.min(...distances);
    const reach = Math.max(radiusOf(this.graph) * HIT_DISTANCE_IN_RADII, (this.#pixel * FINGER_IN_PIXELS) / 2);
    return nearest < reach ? distances.indexOf(nearest) + 1 : 0;
  }

  #press(event) {
    if (event.button !== 0 || this.graph.mode === "view") return;
    const point = pointIn(event.currentTarget, event);
    const arc = event.target.closest("[data-arc]")?.dataset.arc;
    this.#drag = { start: point, point, receiver: this.#receiverAt(point), arc, isMoving: false };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  #follow(event) {
    const drag = this.#drag;
    if (!drag) return;
    drag.point = pointIn(event.currentTarget, event);
    drag.isMoving ||= distance(drag.point, drag.start) > DRAG_STARTS_AT[event.pointerType === "touch" ? "finger" : "mouse"];
    if (drag.receiver && drag.isMoving) this.#draw();
  }

  #letGo(event) {
    const drag = this.#drag;
    this.#drag = null;
    if (!drag) return;
    const target = this.tool === "move" ? 0 : this.#receiverAt(drag.point);
    if (!drag.isMoving || (target && target === drag.receiver)) this.#click(drag);
    else if (drag.receiver && target) this.#connect(drag.receiver, target, event.shiftKey);
    else if (drag.receiver && this.graph.mode === "edit") this.#move(drag.receiver, drag.point);
    this.#draw();
  }

  #connect(tail, head, withShift) {
    if (this.graph.mode === "pick") return;
    const arcs = this.tool === "both" || withShift ? [[tail, head], [head, tail]] : [[tail, head]];
    const isToggle = this.graph.mode === "arcs";
    this.setArcs(arcs, isToggle ? !this.has(tail, head) : this.tool !== "erase");
  }

  #click({ receiver, arc, point }) {
    const { mode, picks } = this.graph;
    const earlier = this.selection?.receiver;
    if (mode === "pick") {
      if (receiver) send(picks[receiver - 1]);
    } else if (mode === "arcs") {
      this.selection = receiver ? !earlier && { receiver } : arc && { arc };
      if (earlier && receiver && earlier !== receiver) this.#connect(earlier, receiver, false);
      else if (!receiver) this.removeSelected();
      this.#draw();
    } else if (receiver || arc) {
      this.#select(receiver ? { receiver } : { arc });
    } else if (this.selection || this.tool === "erase") {
      this.#select(null);
    } else {
      this.#add(toUnit(point, this.graph));
    }
  }

  #onKey(event) {
    const receiver = Number(event.target.closest("[data-receiver]")?.dataset.receiver);
    const canEdit = this.graph.mode === "edit";
    if (receiver && (event.key === "Enter" || event.key === " ")) {
      this.#click({ receiver });
    } else if (canEdit && (event.key === "Delete" || event.key === "Backspace")) {
      if (receiver) this.selection = { receiver };
      this.removeSelected();
    } else if (canEdit && receiver && event.key in NUDGES) {
      const point = toCanvas(this.graph.nodes[receiver - 1].position, this.graph);
      this.#move(receiver, point.map((v, i) => v + NUDGE_LENGTH * NUDGES[event.key][i]));
    } else {
      return;
    }
    event.preventDefault();
  }

  #picture() {
    const drag = this.#drag;
    if (!drag?.receiver || !drag.isMoving || this.graph.mode === "pick") {
      const ranking = this.#order.length > 0 && { lit: this.#order, ranked: true };
      return drawGraph({ ...this.graph, ...ranking }, this.selection);
    }
    const { nodes } = this.graph;
    const node = nodes[drag.receiver - 1];
    if (this.tool === "move") {
      const moved = nodes.with(drag.receiver - 1, { ...node, position: toUnit(drag.point, this.graph) });
      return drawGraph({ ...this.graph, nodes: moved }, this.selection);
    }
    const target = this.#receiverAt(drag.point);
    const end = target ? toCanvas(nodes[target - 1].position, this.graph) : drag.point;
    const radius = radiusOf(this.graph);
    const band = arrow(toCanvas(node.position, this.graph), end, radius, { bothWays: this.tool === "both" });
    const ring = h("circle.landing", { cx: end[0], cy: end[1], r: radius + 3 });
    const preview = target !== drag.receiver && h("g.arc.selected", {}, band, ring);
    return [drawGraph(this.graph, this.selection), preview];
  }

  #draw() {
    this.graph.smallestType = this.#pixel * SMALLEST_TYPE_IN_PIXELS;
    const canEdit = this.graph.mode === "edit";
    const canvas = h(
      `svg.graph.picture.${this.graph.mode}`,
      {
        viewBox: `0 0 ${canvasSize(this.graph).join(" ")}`,
        role: "group",
        tabindex: canEdit ? -1 : null,
        "aria-label": "Information graph",
        onpointerdown: (event) => this.#press(event),
        onpointermove: (event) => this.#follow(event),
        onpointerup: (event) => this.#letGo(event),
        onpointercancel: () => (this.#drag = null),
        onkeydown: (event) => this.#onKey(event),
      },
      this.#picture(),
    );
    const hasTools = canEdit && this.graph.tools && !this.graph.wide;
    draw(this, hasTools && toolBar(this), canvas, hasTools && inspector(this));
  }
}
