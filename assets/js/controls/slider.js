// A slider that shows Python's frames while it moves, and changes the scenario when let go.

import { iconButton } from "../drawing/icons.js";
import { clamp, prefersStill, range } from "../drawing/motion.js";
import { send } from "../runtime/connection.js";
import { endFrames, showFrame } from "../runtime/panels.js";
import { framesOf, wantFrames } from "./frames.js";
import { draw, h } from "../drawing/tree.js";

const SWEEP_SECONDS = 4;
const STILL_MILLISECONDS = 100;
const SWEEP_STEPS_WITH_REDUCED_MOTION = 8;
// Frames are asked for at every eighth value first, so that the whole track is soon roughly covered.
const COARSE_TO_FINE = [8, 4, 2, 1];
const withoutFloatNoise = (value) => Number(value.toPrecision(12));

export class Slider extends HTMLElement {
  // Where the user holds the thumb, or null; `#shown` is the nearest value that has a frame.
  #held = null;
  #shown = null;
  #movedAt = 0;
  #sweep = null;
  #isPointerDown = false;

  connectedCallback() {
    this.onpointerenter = () => this.#requestFrames();
    this.onpointerleave = () => this.#held === null && wantFrames(null);
  }

  disconnectedCallback() {
    cancelAnimationFrame(this.#sweep);
    if (this.#held !== null) endFrames();
  }

  /** @param {import("../messages.js").SliderSpec} spec */
  show(spec) {
    if (this.#held !== null) return;
    this.spec = spec;
    this.#shown = spec.value;
    this.#draw();
  }

  #wantedValues() {
    // A thumb at rest is about to be let go, and its answer should not queue behind frames.
    if (this.#held !== null && performance.now() - this.#movedAt > STILL_MILLISECONDS) return [this.#held];
    const { track, allowed, step } = this.spec;
    const grid = range(Math.round((track[1] - track[0]) / step) + 1);
    const spread = COARSE_TO_FINE.flatMap((stride) => grid.filter((i) => i % stride === 0));
    const values = spread.map((i) => clamp(withoutFloatNoise(track[0] + i * step), ...allowed));
    return [...new Set([...allowed, ...values])];
  }

  #requestFrames() {
    if (!this.closest("[data-live]")) return;
    const onFrames = () => this.#held !== null && this.#showNearest();
    wantFrames({ event: this.spec.event, values: () => this.#wantedValues(), onFrames });
  }

  #hold(value) {
    this.#held = clamp(value, ...this.spec.allowed);
    this.#movedAt = performance.now();
    this.#requestFrames();
    this.#showNearest();
  }

  #showNearest() {
    const frames = framesOf(this.spec.event);
    const distance = (candidate) => Math.abs(candidate - this.#held);
    const [nearest] = [...frames.keys()].toSorted((a, b) => distance(a) - distance(b));
    this.#shown = nearest ?? this.#held;
    if (nearest !== undefined && frames.get(nearest) !== this.frame) {
      this.frame = frames.get(nearest);
      showFrame(this.frame);
    }
    this.#draw();
  }

  #release(value = this.#held) {
    cancelAnimationFrame(this.#sweep);
    this.#sweep = this.#held = this.frame = null;
    if (value === null) return;
    wantFrames(null);
    endFrames();
    send({ ...this.spec.event, value });
    if (typeof value === "number") this.#shown = value;
    this.#draw();
  }

  #toggleSweep() {
    if (this.#sweep) {
      this.#release(this.#shown);
      return;
    }
    const [low, high] = this.spec.allowed;
    const steps = prefersStill() ? SWEEP_STEPS_WITH_REDUCED_MOTION : (high - low) / this.spec.step;
    const startShare = ((this.spec.value ?? low) - low) / (high - low || 1);
    const start = performance.now();
    const advance = (now) => {
      // The phase runs from 0 to 2: up the track until 1, and then down again.
      const phase = (startShare + Math.max(0, now - start) / 1000 / SWEEP_SECONDS) % 2;
      const share = Math.round(Math.min(phase, 2 - phase) * steps) / (steps || 1);
      this.#sweep = requestAnimationFrame(advance);
      this.#hold(withoutFloatNoise(low + share * (high - low)));
    };
    advance(start);
    const stopElsewhere = ({ target }) => {
      if (this.#sweep && !this.querySelector("button").contains(target)) this.#release(this.#shown);
    };
    document.addEventListener("pointerdown", stopElsewhere, { once: true, capture: true });
  }

  #thumb() {
    const { name, track, allowed, step } = this.spec;
    const percent = (value) => `${(100 * (value - track[0])) / (track[1] - track[0])}%`;
    const value = this.#held ?? this.#shown;
    const letGo = () => {
      this.#isPointerDown = false;
      this.#release();
    };
    return h(value === null ? "input.varies" : "input", {
      type: "range",
      min: track[0],
      max: track[1],
      step,
      value: value ?? track[0],
      style: `--low: ${percent(allowed[0])}; --high: ${percent(allowed[1])}`,
      "aria-label": name,
      onpointerdown: () => (this.#isPointerDown = true),
      onpointerup: letGo,
      onpointercancel: letGo,
      onchange: letGo,
      oninput: ({ target }) => {
        if (this.#isPointerDown) this.#hold(target.valueAsNumber);
        else this.#held = clamp(target.valueAsNumber, ...allowed);
        target.value = this.#held;
      },
    });
  }

  #draw() {
    const { name, allowed } = this.spec;
    const rounded = Number(this.#shown?.toPrecision(3));
    // Rounding must not phase 0.9999 into 1.
    const written = rounded === 1 ? withoutFloatNoise(this.#shown) : rounded;
    const box = h("input", {
      type: "text",
      inputmode: "decimal",
      value: this.#shown === null ? "" : String(written),
      placeholder: "varies",
      "aria-label": `${name}, as a number`,
      onchange: ({ target }) => this.#release(target.value),
    });
    const [symbol, verb] = this.#sweep ? ["pause", "Stop"] : ["play", "Sweep"];
    const disabled = allowed[0] === allowed[1];
    const sweep = iconButton(symbol, `${verb}: ${name}`, () => this.#toggleSweep(), { disabled });
    draw(this, this.#thumb(), box, this.closest("[data-live]") && sweep);
  }
}
