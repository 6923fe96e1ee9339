// One order of the receivers: each is given what the earlier ones have, and its term is added to
// the bound or drops out. The graph shows who helps whom, and the ledger beside it adds up.

import { eased } from "../../../drawing/motion.js";
import { h } from "../../../drawing/tree.js";
import { ledger, ledgerHeight } from "./ledger.js";
import { lineUp } from "./line_up.js";

const NARROW = 560;
const GRAPH_HEIGHT_ON_A_PHONE = 270;

/** @param {import("../../../messages.js").OrderScene} spec */
export function orderScene(spec) {
  function boxes({ width, height }) {
    if (width < NARROW) {
      const rows = { x: 0, y: GRAPH_HEIGHT_ON_A_PHONE, width, height: ledgerHeight(Math.min(spec.steps.length, 5)) };
      return [{ x: 0, y: 0, width, height: GRAPH_HEIGHT_ON_A_PHONE }, rows];
    }
    const split = Math.min(width * 0.46, width - 370);
    return [{ x: 0, y: 0, width: split - 10, height }, { x: split, y: 0, width: width - split, height }];
  }

  function draw({ slot, time }, size) {
    // How far each part of the present step has come: the gift, the wider reception, the term.
    const progress = { step: slot, gift: eased(time, 0, 0.4), reception: eased(time, 0.3, 0.6), term: eased(time, 0.6, 1) };
    const [graphBox, ledgerBox] = boxes(size);
    return {
      picture: [lineUp(spec, progress, graphBox), ledger(spec, progress, ledgerBox)],
      height: ledgerBox.y + ledgerBox.height,
      caption: h("p", {}, spec.sentences[slot]),
    };
  }

  return { draw };
}
