// The entry point: Streamlit calls `mount` for each component whenever its data changes.

import { Chart } from "./chart.js";
import { CopyBox, Download } from "./downloads.js";
import { Editor } from "./editor.js";
import { addresses, preloadCharts } from "./libraries.js";
import { Network } from "./network.js";
import { acknowledge } from "./outbox.js";
import { showPanel } from "./panels.js";
import { Player } from "./player.js";
import { receiveReply } from "./relay.js";
import { FigureList, SaveMenu } from "./save_figure.js";
import { showShell, startShell } from "./shell.js";
import { Slider } from "./slider.js";
import { Solid } from "./solid.js";
import { styled } from "./styles.js";

customElements.define("becsi-chart", Chart);
customElements.define("becsi-copy", CopyBox);
customElements.define("becsi-download", Download);
customElements.define("becsi-editor", Editor);
customElements.define("becsi-figures", FigureList);
customElements.define("becsi-network", Network);
customElements.define("becsi-player", Player);
customElements.define("becsi-save", SaveMenu);
customElements.define("becsi-slider", Slider);
customElements.define("becsi-solid", Solid);
startShell();

await styled;

export function mount({ data, parentElement, setTriggerValue }, libraries) {
  Object.assign(addresses, libraries);
  const post = (message) => setTriggerValue("message", message);
  if (data.relay) {
    receiveReply(data.relay, post);
    preloadCharts();
  } else if (data.shell) {
    acknowledge(data.shell);
    showShell(parentElement, data.shell, post);
  } else {
    acknowledge(data);
    showPanel(parentElement, data);
  }
}
