// The entry point: Streamlit calls `mount` for each component whenever its data changes.

import { Chart } from "./chart.js";
import { CopyBox, Download } from "./downloads.js";
import { Editor } from "./editor.js";
import { knowPages, watchForLeaving } from "./leaving.js";
import { addresses, preloadCharts } from "./libraries.js";
import { Network } from "./network.js";
import { acknowledge, isCurrent } from "./outbox.js";
import { addPanel, showTrees } from "./panels.js";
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
watchForLeaving();

export function mount({ data, parentElement, setTriggerValue }, libraries, pages) {
  Object.assign(addresses, libraries);
  knowPages(pages);
  if (!data.shell) {
    addPanel(parentElement, data);
    return;
  }
  const reply = JSON.parse(data.shell);
  acknowledge(reply, (message) => setTriggerValue("message", message));
  showShell(parentElement, reply);
  if (reply.trees) showTrees(reply.trees, isCurrent(reply));
  receiveReply(reply);
  preloadCharts();
}
