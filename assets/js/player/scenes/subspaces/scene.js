// Algorithm I: in each message, the subspaces that the two receivers know grow slot by slot.

import { clamp, eased, mix, shortened } from "../../../drawing/motion.js";
import { h } from "../../../drawing/tree.js";
import { text } from "../parts.js";
import { TOUCH_CELL, slotStrip } from "../slot_strip.js";
import { basisCard, partPointer, partsByVector } from "./basis.js";
import { ARRIVED, channel, named } from "./channel.js";
import { centre, edges, layOut, placed, textWidth } from "./geometry.js";
import { markedDimension } from "./marked.js";
import { fourPanels } from "./panels.js";
import { TAB_HEIGHT, space, stripes } from "./space.js";

const PHASE_HEIGHT = 36;
const STRIP_HEIGHT = 58;
const STRIP_HEIGHT_ON_A_PHONE = 78;
const NARROW_HEIGHT = 470;
const GROWN = 0.92;

function phaseBar(phases, active, width) {
  const lengths = phases.map((phase) => textWidth(phase) + 16);
  const total = lengths.reduce((sum, length) => sum + length);
  if (total > width) return text("phase.active.centred", [width / 2, 13], phases[active] ?? "After preprocessing");
  return phases.map((phase, place) => {
    const x = (lengths.slice(0, place).reduce((sum, length) => sum + length, 0) * width) / total;
    const area = [x, 0, (lengths[place] * width) / total - (place < phases.length - 1 ? 6 : 0), 26];
    const state = place === active ? "active" : "waiting";
    return [h(`rect.phase.${state}`, { ...placed(area, 1), rx: 13 }), text(`phase.centred.${state}`, centre(area), phase)];
  });
}

// The boxes face each other, so that the two parts which Phase 2 draws from meet in the middle.
function arrange(rows, { width, height: given, isOnStage }) {
  const isNarrow = width < 560;
  const height = isNarrow && !isOnStage ? Math.max(given, NARROW_HEIGHT) : given;
  const gap = isNarrow ? 10 : 28;
  const titleY = PHASE_HEIGHT + 8;
  const top = titleY + 32 + TAB_HEIGHT;
  const stripTop = height - (isOnStage ? 0 : isNarrow ? STRIP_HEIGHT_ON_A_PHONE : STRIP_HEIGHT);
  const channelY = stripTop - (isNarrow ? 66 : 48);
  const bottom = channelY - (isOnStage ? 42 : 54);
  // A dimension has the same area in both boxes, unless that would leave one too small to read.
  const share = isNarrow ? 0.5 : clamp((rows[0].dimension || 1) / ((rows[0].dimension || 1) + (rows[1].dimension || 1)), 0.42, 0.58);
  const first = (width - gap) * share;
  const boxes = [
    { frame: [1, top, first - 1, bottom - top], isMirrored: false },
    { frame: [first + gap, top, width - gap - first - 1, bottom - top], isMirrored: true },
  ];
  return { height, boxes, titleY, stripTop, bottom, lane: { middle: first + gap / 2, y: channelY, width } };
}

function heading({ receiver, label, dimension }, [owner, , , together], [x, , width], y) {
  const isRoomy = width > 240;
  const wanter = label ? shortened(label, Math.floor((width - 120) / 10)) : `receiver ${receiver}`;
  const isDecoded = owner === dimension;
  const span = isRoomy ? `dimension ${dimension}; together they know ${together === dimension ? "all " : ""}${together}` : `together ${together} of ${dimension}`;
  const done = isRoomy ? `dimension ${dimension}; receiver ${receiver} knows it all ✓` : `all ${dimension} decoded ✓`;
  return [
    text("strong.centred", [x + width / 2, y], isRoomy ? `Message ${receiver}, for ${wanter}` : `Message ${receiver}`),
    text(`centred.${isDecoded ? "word.good" : "muted"}`, [x + width / 2, y + 19], isDecoded ? done : span, { "data-together": receiver }),
  ];
}

const ending = (isDecoded) =>
  isDecoded ? h("span.claim.sure", {}, "Every receiver decoded its bytes") : h("span.claim.open", {}, "Decoding failed");

/** @param {import("../../../messages.js").SubspaceScene} spec */
export function subspaceScene(spec, player) {
  const { rows, vectors, slots } = spec;
  const pointer = partPointer(player);
  const partsAfter = partsByVector(spec);

  function sentIn(slot) {
    const [story, sent, got, moves] = slots[slot - 1];
    return { story: spec.stories[story], vectors: sent, owners: sent.map((vector) => vectors[vector][0]), names: sent.map((vector) => vectors[vector][2]), got, moves: new Map(moves) };
  }

  function drawSlot({ slot, time }, size) {
    const { height, boxes, titleY, stripTop, bottom, lane } = arrange(rows, size);
    const sent = slot > 0 ? { ...sentIn(slot), slivers: [] } : null;
    const before = Math.max(0, slot - 1);
    const growth = eased(time, ARRIVED, GROWN);
    const shown = growth < 0.5 ? before : slot;

    const spaces = rows.map(({ receiver, dimension }, row) => {
      const box = boxes[row];
      const [from, to] = [before, slot].map((moment) => edges(dimension, spec.ranks[moment][row]));
      const marked = sent && markedDimension(rows, row, box, sent, [from, to], growth);
      if (marked) sent.slivers.push(marked.area);
      const ranks = spec.ranks[shown][row];
      const layout = layOut(box, mix(from, to, growth));
      return h("g", {}, heading(rows[row], ranks, box.frame, titleY), space({ rows, row, box, layout, ranks, name: String(receiver), pointer, marked }));
    });

    const row = rows.findIndex(({ receiver }) => String(receiver) === pointer.at?.name);
    const cardArea = [0, bottom + 6, size.width, (size.width < 560 ? height : stripTop) - bottom - 6];
    const picture = [
      h("g", {}, phaseBar(spec.phases, sent?.story.phase, size.width)),
      spaces,
      channel(rows, sent, time, lane),
      !size.isOnStage && slotStrip(spec, player, { slot, top: stripTop, width: size.width, shown: [0, 1], ...(size.width < 560 && { pitch: TOUCH_CELL, rowHeight: TOUCH_CELL }) }),
      row >= 0 && basisCard(spec, { row, part: pointer.at.part, slot: shown, parts: partsAfter(shown) }, cardArea),
    ];
    return { picture, height };
  }

  function caption({ slot, time }) {
    if (spec.panels) return h("p", {}, spec.opening);
    const sent = slot > 0 && sentIn(slot);
    const isOver = slot === spec.length && time === 1;
    return [
      h("p", {}, sent ? named(sent.story.sentence, sent.names) : spec.opening, isOver && ending(spec.decoded)),
      slot === 0 && h("p.note.desk-only", {}, "Point at a part to see its basis. 1a is a packet of message 1; a name with a prime is a combination of packets."),
    ];
  }

  return {
    draw(moment, size) {
      const { picture, height } = spec.panels ? fourPanels(spec, pointer, partsAfter, size) : drawSlot(moment, size);
      return { picture: h("g.subspaces", {}, stripes(rows), picture), height, caption: caption(moment) };
    },
  };
}
