// Panels (a) to (d) side by side. Where four columns do not fit, they stand one below the other.

import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";
import { basisCard } from "./basis.js";
import { edges, layOut, textWidth } from "./geometry.js";
import { TAB_HEIGHT, space } from "./space.js";

const HEADING = 46;
const ROW_TITLE = 26;
const GAP = 14;
const STACKED_PANEL = 190;
const ROOMY_COLUMN = 205;
const CARD = 104;

function rowTitle({ receiver, dimension }, room) {
  const wordings = [`Message ${receiver}: dimension ${dimension}`, `Message ${receiver}: k = ${dimension}`];
  return wordings.find((wording) => textWidth(wording) <= room) ?? `Message ${receiver}`;
}

export function fourPanels(spec, pointer, partsAfter, size) {
  const isStacked = size.width < 560;
  const height = isStacked ? 4 * STACKED_PANEL : size.height;
  const across = isStacked ? (size.width - GAP - 1) / 2 : (size.width - ROW_TITLE - 3 * GAP - 1) / 4;
  const down = isStacked ? STACKED_PANEL - HEADING - TAB_HEIGHT - GAP : (height - HEADING - GAP - 2) / 2 - TAB_HEIGHT;
  const corner = (panel, row) =>
    isStacked
      ? [row * (across + GAP), panel * STACKED_PANEL + HEADING + TAB_HEIGHT]
      : [ROW_TITLE + panel * (across + GAP), HEADING + TAB_HEIGHT + row * (down + TAB_HEIGHT + GAP)];
  let card = null;

  function message({ label, at }, panel, row) {
    const [x, y] = corner(panel, row);
    const box = { frame: [x, y, across, down], isMirrored: false };
    const ranks = spec.ranks[at][row];
    const name = `${label}${spec.rows[row].receiver}`;
    if (pointer.at?.name === name) {
      const top = y + down + CARD < height ? y + down + 2 : y - TAB_HEIGHT - CARD - 2;
      card = basisCard(spec, { row, part: pointer.at.part, slot: at, parts: partsAfter(at) }, [0, top, size.width, CARD]);
    }
    const layout = layOut(box, edges(spec.rows[row].dimension, ranks));
    const side = [10, y + (down - TAB_HEIGHT) / 2];
    return [
      space({ rows: spec.rows, row, box, layout, ranks, name, pointer }),
      isStacked && text("muted", [x, y - TAB_HEIGHT - 11], rowTitle(spec.rows[row], across)),
      !isStacked && panel === 0 && text("word.dimension.centred", side, rowTitle(spec.rows[row], down + TAB_HEIGHT), { transform: `rotate(-90 ${side.join(" ")})` }),
    ];
  }

  function drawPanel(mark, panel) {
    const [x, y] = corner(panel, 0);
    const top = y - TAB_HEIGHT - HEADING + 12;
    // A narrow column has no room for the remark, and gives its second line to the title.
    const isRoomy = isStacked || across >= ROOMY_COLUMN;
    const [title, detail] = isRoomy ? [mark.title, spec.remarks[panel]] : mark.title.split(", ");
    return h(
      "g",
      {},
      text(isRoomy ? "strong" : "word.dimension", [x, top], `${mark.label} ${title}`),
      !isStacked && text("muted", [x, top + 20], detail),
      spec.rows.map((_, row) => message(mark, panel, row)),
    );
  }

  const panels = spec.marks.map(drawPanel);
  return { picture: h("g.four-panels", {}, panels, card), height };
}
