// A convex region of three rates that can be turned. It is SVG, so its edges stay crisp on any
// projector, it needs no WebGL, and it can be saved as a vector picture.

import { clamp, pointIn, range, subscript } from "../drawing/motion.js";
import { send } from "../runtime/connection.js";
import { textScale, tint } from "../drawing/palette.js";
import { dot, projection, withNormals } from "./projection.js";
import { draw, h } from "../drawing/tree.js";

const TURNS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };
const FIRST_CAMERA = { yaw: 0.62, pitch: 0.42 };
const DRAG_PIXELS_PER_RADIAN = 140;
const PIXELS_BEFORE_TURNING = 4;
// Just short of a right angle, so that the solid never turns upside down.
const MAX_PITCH = 1.5;
const MOST_CORNER_LABELS = 6;
const along = (axis, length, base = [0, 0, 0]) => base.with(axis, length);
const pathOf = (points) => `M${points.map((p) => p.map((v) => v.toFixed(1)).join(" ")).join("L")}`;

// One camera for the whole visit, so it also outlasts a change of page.
let camera = FIRST_CAMERA;

export class Solid extends HTMLElement {
  #drag = null;
  #pointed = null;
  // Kept from the last resize, because measuring in the middle of an update forces a layout.
  #size = null;

  connectedCallback() {
    this.observer = new ResizeObserver(() => this.#resize());
    this.observer.observe(this);
  }

  disconnectedCallback() {
    this.observer.disconnect();
    document.querySelector("becsi-editor")?.light([]);
  }

  /** @param {import("../messages.js").SolidSpec} spec */
  show(spec) {
    this.spec = spec;
    this.outer = withNormals(spec.outer);
    this.inner = spec.inner && withNormals(spec.inner);
    if (this.#pointed !== null) this.#lightOrder();
    this.#draw();
  }

  #resize() {
    const width = Math.max(440, this.clientWidth / textScale());
    this.#size = this.clientWidth ? { width, height: (width * this.clientHeight) / this.clientWidth } : null;
    this.#draw();
  }

  #turn(across, down) {
    camera = {
      yaw: camera.yaw - across / DRAG_PIXELS_PER_RADIAN,
      pitch: clamp(camera.pitch + down / DRAG_PIXELS_PER_RADIAN, -MAX_PITCH, MAX_PITCH),
    };
    this.#draw();
  }

  #pointAtFace(index) {
    if (index === this.#pointed) return;
    this.#pointed = index;
    this.#lightOrder();
    this.#draw();
  }

  #lightOrder() {
    document.querySelector("becsi-editor")?.light(this.outer[this.#pointed]?.order ?? []);
  }

  #follow(event) {
    const drag = this.#drag;
    if (!drag) {
      this.#pointAtFace(event.target.dataset.face ?? null);
      return;
    }
    const [across, down] = [event.clientX - drag.x, event.clientY - drag.y];
    if (!drag.hasTurned && Math.hypot(across, down) < PIXELS_BEFORE_TURNING) return;
    Object.assign(drag, { x: event.clientX, y: event.clientY, hasTurned: true });
    this.#turn(across, down);
  }

  #letGo(event) {
    const { hasTurned, face } = this.#drag ?? {};
    this.#drag = null;
    if (hasTurned || !face) return;
    this.#pointAtFace(face);
    const { reach } = this.spec;
    const unit = 10 ** Math.floor(Math.log10(reach) - 2.5);
    const hit = this.view.onFace(pointIn(event.currentTarget, event), this.outer[face]);
    // The rates are rounded down, so that the point lies just inside the face that was clicked.
    const rates = hit.map((v) => Number((Math.max(0, Math.floor((v * reach) / unit - 0.1)) * unit).toPrecision(6)));
    send({ do: "rates", name: "point", count: 3, value: rates.join(",") });
  }

  #axesAndGrid() {
    const { place, eye } = this.view;
    const { axes, reach } = this.spec;
    const walls = range(3).filter((normal) => eye[normal] > 0);
    const lines = walls.flatMap((normal) =>
      [1, 2].flatMap((turn) =>
        range(4, 1).map((step) => {
          const start = along((normal + turn) % 3, step / 4);
          return pathOf([start, along((normal + 3 - turn) % 3, 1, start)].map(place));
        }),
      ),
    );
    const labelled = axes.map((receiver, axis) => {
      const [x, y] = place(along(axis, 1.15));
      const [tickX, tickY] = place(along(axis, 1));
      // A corner at the end of an axis has a label there that says the same.
      const hasCorner = this.spec.corners.some(([at]) => String(at) === String(along(axis, 1)));
      return h(
        `g.${tint(receiver)}`,
        {},
        h("path.axis", { d: pathOf([[0, 0, 0], along(axis, 1.07)].map(place)) }),
        h("text.axis-name", { x, y }, `r${subscript(receiver)}`),
        !hasCorner && h("text.muted.end", { x: tickX - 6, y: tickY + [-11, 13, 8][axis] }, Number(reach.toPrecision(3))),
      );
    });
    return [h("path.grid", { d: lines.join("") }), labelled];
  }

  #body(faces, style, isPointable) {
    const { place, eye, right, up } = this.view;
    const light = eye.map((v, i) => 0.55 * v + 0.7 * up[i] - 0.45 * right[i]);
    const shapes = faces.map((face, index) => {
      const d = `${pathOf(face.corners.map(place))}z`;
      if (!face.isFlat && dot(face.normal, eye) <= 0) return [h("path.hidden-edge", { d }), null];
      const state = (isPointable && String(index) === this.#pointed && "pointed") || (face.binds && "binds") || (face.facesGap && "to-gap");
      const pointing = isPointable && face.text && {
        "data-face": index,
        tabindex: 0,
        "aria-label": face.text,
        onfocus: () => this.#pointAtFace(String(index)),
      };
      const shade = (0.5 - 0.38 * dot(face.normal, light)).toFixed(2);
      return [null, h(`path.face.${state || "idle"}`, { d, style: `--shade: ${shade}`, ...pointing })];
    });
    return h(`g.body.${style}`, {}, [0, 1].map((side) => h("g", {}, shapes.map((pair) => pair[side]))));
  }

  #corners() {
    const { place, eye } = this.view;
    const seen = new Set(this.outer.filter((f) => dot(f.normal, eye) > 0).flatMap((f) => f.corners.map(String)));
    const [middle] = place([0.1, 0.1, 0.1]);
    const taken = [];
    return this.spec.corners.filter(([at]) => seen.has(String(at))).map(([at, text]) => {
      const [x, y] = place(at);
      const half = text.length * 3.1;
      const centre = clamp(x + (x < middle ? -1 : 1) * (half + 7), half, this.#size.width - half);
      const isFree = taken.every((other) => Math.abs(other.y - y) > 17 || Math.abs(other.centre - centre) > other.half + half);
      if (isFree && taken.length < MOST_CORNER_LABELS) taken.push({ centre, y, half });
      // A corner on the floor gets its label below it, because above it the label would cover the solid.
      const lift = at[0] > 0 && at[1] > 0 && at[2] === 0 ? -6 : 13;
      const label = taken.at(-1).y === y && h("text.outlined.corner", { x: centre, y: y - lift }, text);
      return [h("circle.vertex", { cx: x, cy: y, r: 3.5 }), label];
    });
  }

  #marker() {
    const { point } = this.spec;
    if (!point) return null;
    const [cx, cy] = this.view.place(point.at);
    const stem = [point.at, along(2, 0, point.at)].map(this.view.place);
    return [h("path.ghost", { d: pathOf(stem) }), h(`circle.marker.${point.inside ? "good" : "bad"}`, { cx, cy, r: 7 })];
  }

  #draw() {
    if (!this.spec || !this.#size) return;
    const { width, height } = this.#size;
    this.view = projection(camera, width, height);
    const face = this.outer[this.#pointed];
    const caption = face?.text
      ? h("text.strong.centred", { x: width / 2, y: height - 12 }, `${face.text}, from the order ${face.order.join(", ")}`)
      : h("text.muted.centred", { x: width / 2, y: height - 12, "data-hint": true }, "Drag to turn. Point at a face for its inequality.");
    const ghost = this.spec.ghost.map(({ corners }) => `${pathOf(corners.map(this.view.place))}z`);
    const canvas = {
      viewBox: `0 0 ${width} ${height}`,
      tabindex: 0,
      role: "group",
      "aria-label": "The region of three rates. The arrow keys turn it.",
      "data-camera": `${camera.yaw.toFixed(3)} ${camera.pitch.toFixed(3)}`,
      onpointerdown: (event) => {
        this.#drag = { x: event.clientX, y: event.clientY, face: event.target.dataset.face };
        event.currentTarget.setPointerCapture(event.pointerId);
      },
      onpointermove: (event) => this.#follow(event),
      onpointerup: (event) => this.#letGo(event),
      onpointercancel: () => (this.#drag = null),
      onpointerleave: (event) => event.pointerType === "mouse" && this.#pointAtFace(null),
      onkeydown: (event) => {
        if (!(event.key in TURNS)) return;
        event.preventDefault();
        this.#turn(...TURNS[event.key]);
      },
    };
    const bodies = [this.inner && this.#body(this.inner, "achieved", false), this.#body(this.outer, this.inner ? "gap" : "whole", true)];
    const marks = [h("path.ghost", { d: ghost.join("") }), h("g", {}, this.#corners()), h("g", {}, this.#marker())];
    draw(this, h("svg.picture.region", canvas, h("g", {}, this.#axesAndGrid()), h("g", {}, bodies), marks, caption));
  }
}
