// The entry point: Streamlit calls `mount` for each component whenever its data changes.

import { Chart } from "./charts/chart.js";
import { CopyBox, Download } from "./saving/downloads.js";
import { Editor } from "./graph/editor.js";
import { setPageNames, watchForLeaving } from "./runtime/leaving.js";
import { addresses, preloadCharts } from "./runtime/libraries.js";
import { Network } from "./graph/network.js";
import { acknowledge, askNextQuestion, isCurrent } from "./runtime/connection.js";
import { addPanel, showActivity, showTrees } from "./runtime/panels.js";
import { Player } from "./player/player.js";
import { receiveFrames } from "./controls/frames.js";
import { FigureList, SaveMenu } from "./saving/save_figure.js";
import { showShell, startShell } from "./runtime/shell.js";
import { Slider } from "./controls/slider.js";
import { Solid } from "./charts/solid.js";
import { InView, keepTalk, seekRevisitedStep } from "./runtime/talk.js";
import { styled } from "./runtime/styles.js";

customElements.define("becsi-chart", Chart);
customElements.define("becsi-copy", CopyBox);
customElements.define("becsi-download", Download);
customElements.define("becsi-editor", Editor);
customElements.define("becsi-figures", FigureList);
customElements.define("becsi-in-view", InView);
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
  setPageNames(pages);
  if (!data.shell) {
    addPanel(parentElement, data);
    seekRevisitedStep();
    return;
  }
  /** @type {import("./messages.js").Reply} */
  const reply = JSON.parse(data.shell);
  const answered = acknowledge(reply, (message) => setTriggerValue("message", message));
  showShell(parentElement, reply);
  if (reply.trees) showTrees(reply.trees, isCurrent(reply));
  showActivity(reply.activity);
  receiveFrames(reply, answered);
  keepTalk(reply);
  seekRevisitedStep();
  askNextQuestion();
  preloadCharts();
}
