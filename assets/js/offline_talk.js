// The entry point of an exported talk. Python drew every view of every step; this turns the pages.

import { PlainChart } from "./charts/plain_chart.js";
import { blankOnRequest } from "./controls/blank.js";
import { onKey } from "./controls/keys.js";
import { draw, h } from "./drawing/tree.js";
import { content } from "./offline.js";

const BAR_MILLISECONDS = 2000;
const root = document.documentElement;

// A step is a list of states, its question and then its answer. A state is a list of frames, one
// for each value of its slider, and the first is where the slider starts.
async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.codePointAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

const steps = await Promise.all(content.steps.map(unpacked));
let frames = [];

const toggleFullScreen = () => void (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.());
const toggleTheme = () => void (root.style.colorScheme = root.style.colorScheme === "dark" ? "light" : "dark");

const bar = h(
  "div.row.presenter-bar",
  {},
  h("button", { type: "button", onclick: toggleFullScreen }, "Full screen"),
  h("button", { type: "button", onclick: toggleTheme }, "Light or dark"),
  h("button", { type: "button", "data-lists-keys": true }, "Keys"),
);

const showFrame = ({ tree }) => draw(document.querySelector("main"), tree, bar);

// The address holds the step and the state, so a reload stays where the speaker is.
function open(place) {
  const [step, state] = place.split(".").map(Number);
  const states = steps[step - 1] ?? steps[0];
  frames = states[state] ?? states[0];
  showFrame(frames[0]);
}

function showNearestFrame({ target }) {
  const distance = (frame) => Math.abs(frame.value - target.valueAsNumber);
  showFrame(frames.toSorted((a, b) => distance(a) - distance(b))[0]);
}

// An arrow key moves to the next frame, since its own small step would snap back.
function stepThroughFrames(event) {
  const way = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }[event.key];
  if (!way) return;
  event.preventDefault();
  const beyond = frames.filter(({ value }) => value !== null && way * (value - event.target.valueAsNumber) > 1e-9);
  const [next] = beyond.toSorted((a, b) => way * (a.value - b.value));
  if (next) showFrame(next);
}

class FrameSlider extends HTMLElement {
  /** @param {import("./messages.js").SliderSpec} spec */
  show({ name, track: [min, max], value }) {
    const thumb = h("input", {
      type: "range",
      min,
      max,
      step: "any",
      style: "--low: 0%; --high: 100%",
      "aria-label": name,
      oninput: showNearestFrame,
      onkeydown: stepThroughFrames,
      // After a drag, the arrow keys belong to the talk again.
      onpointerup: ({ target }) => target.blur(),
    });
    draw(this, thumb, h("output", {}, value === null ? "varies" : Number(value.toPrecision(3))));
    this.firstChild.value = value ?? min;
  }
}

customElements.define("becsi-chart", PlainChart);
customElements.define("becsi-slider", FrameSlider);
document.addEventListener("click", ({ target }) => {
  const place = target.closest("[data-opens]")?.dataset.opens;
  if (!place) return;
  history.replaceState(null, "", `#${place}`);
  open(place);
});
addEventListener("hashchange", () => open(location.hash.slice(1)));

let barTimer = null;
document.addEventListener("pointermove", () => {
  root.toggleAttribute("data-pointer-moved", true);
  clearTimeout(barTimer);
  barTimer = setTimeout(() => root.toggleAttribute("data-pointer-moved", false), BAR_MILLISECONDS);
});
blankOnRequest();
onKey("f", "Full screen", toggleFullScreen);
onKey("t", "Light or dark", toggleTheme);
root.toggleAttribute("data-present", true);
// Labels are placed by their widths, so the type must be there first.
await Promise.allSettled([...document.fonts].map((font) => font.load()));
open(location.hash.slice(1));
