// The entry point: Streamlit calls `mount` for each component whenever its data changes.

import { Chart } from "./chart.js";
import { Editor } from "./editor.js";
import { acknowledge } from "./outbox.js";
import { showPanel } from "./panels.js";
import { Player } from "./player.js";
import { receiveReply } from "./relay.js";
import { SaveMenu } from "./save_figure.js";
import { showShell, startShell } from "./shell.js";
import { Slider } from "./slider.js";
import { Solid } from "./solid.js";

const STYLE_SHEETS = ["theme", "page", "controls", "pictures", "player"];

customElements.define("becsi-chart", Chart);
customElements.define("becsi-editor", Editor);
customElements.define("becsi-player", Player);
customElements.define("becsi-save", SaveMenu);
customElements.define("becsi-slider", Slider);
customElements.define("becsi-solid", Solid);
startShell();

await Promise.all(STYLE_SHEETS.map(loadStyleSheet));

function loadStyleSheet(name) {
  const link = document.createElement("link");
  link.rel = "stylesheet";
  link.href = new URL(`../css/${name}.css`, import.meta.url);
  document.head.append(link);
  return new Promise((resolve) => {
    link.addEventListener("load", resolve);
    link.addEventListener("error", resolve);
  });
}

export function mount({ data, parentElement, setTriggerValue }, plotlyAddress) {
  Chart.library = plotlyAddress;
  const post = (message) => setTriggerValue("message", message);
  if (data.relay) {
    receiveReply(data.relay, post);
  } else if (data.shell) {
    acknowledge(data.shell);
    showShell(parentElement, data.shell, post);
  } else {
    acknowledge(data);
    showPanel(parentElement, data);
  }
}
