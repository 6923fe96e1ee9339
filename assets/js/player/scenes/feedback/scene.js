// Dimensions of each message move between bins as feedback tells who has heard them.

import { clamp, eased, mix, range, shortened, translate } from "../../../drawing/motion.js";
import { tint } from "../../../drawing/palette.js";
import { h } from "../../../drawing/tree.js";
import { joined, packet, receiverDot, sender, tag, text, wire } from "../parts.js";
import { raceHeight, raceLanes } from "./race.js";
import { slotStrip, stripRow } from "../slot_strip.js";

const MIXED = 0.25;
const ARRIVED = 0.55;
const ANSWERED = 0.72;
const MOST_ROWS = 8;
const MOST_DOTS = 60;

// A title that is too long loses the words that all titles share before it loses its meaning.
const fitted = (title, most) =>
  title.length <= most ? title : shortened(title.replace(/^held (by (?=nobody))?| knows$/g, "").replace("nobody", most < 7 ? "none" : "nobody"), most);

export function feedbackScene(spec, player) {
  const { rows, tokens, slots, stages } = spec;
  const shown = range(Math.min(rows.length, MOST_ROWS));
  const ownerOf = (token) => rows[tokens[token][0]].receiver;
  const mostTokens = Math.max(1, ...shown.map((row) => tokens.filter(([owner]) => owner === row).length));
  const states = new Map();

  // For each row and bin, its tokens in the order of their arrival.
  function binsAfter(slot) {
    if (!states.has(slot)) {
      const binOf = new Map(tokens.map(([, bin], token) => [token, bin]));
      for (const [, , , moves] of slots.slice(0, slot)) {
        for (const [token, bin] of moves.filter(([moved, to]) => binOf.get(moved) !== to)) {
          binOf.delete(token);
          binOf.set(token, bin);
        }
      }
      const bins = rows.map((row) => row.bins.map(() => []));
      for (const [token, bin] of binOf) bins[tokens[token][0]][bin].push(token);
      if (states.size > 3) states.clear();
      states.set(slot, bins);
    }
    return states.get(slot);
  }

  function geometry(width, height) {
    const binsEnd = width - 190;
    const rowHeight = height / shown.length;
    const binWidth = (row) => binsEnd / rows[row].bins.length;
    const inner = [Math.min(...shown.map(binWidth)) - 16, rowHeight - 32];
    const fitting = (pitch) => Math.floor(inner[0] / pitch) * Math.floor(inner[1] / pitch);
    const pitch = [30, 24, 19, 15, 12].find((p) => fitting(p) >= Math.min(mostTokens, MOST_DOTS)) ?? 10;
    const across = Math.max(1, Math.floor(inner[0] / pitch));
    const room = clamp(fitting(pitch), across, MOST_DOTS);
    const spot = (row, bin, index) => [
      bin * binWidth(row) + 6 + pitch * ((Math.min(index, room - 1) % across) + 0.5),
      row * rowHeight + 25 + pitch * (Math.floor(Math.min(index, room - 1) / across) + 0.5),
    ];
    const receiverAt = (row) => [width - 52, (row + 0.5) * rowHeight];
    return { rowHeight, binWidth, pitch, room, spot, receiverAt, mixer: [binsEnd + 38, height / 2] };
  }

  function places(bins, place) {
    const found = new Map();
    for (const row of shown) {
      bins[row].forEach((held, bin) => {
        held.slice(0, place.room).forEach((token, index) => found.set(token, place.spot(row, bin, index)));
      });
    }
    return found;
  }

  function binBoxes(bins, place) {
    return shown.map((row) =>
      rows[row].bins.map((title, bin) => {
        const width = place.binWidth(row) - 5;
        const count = String(bins[row][bin].length);
        const isLast = bin === rows[row].bins.length - 1;
        return h(
          `g.${tint(rows[row].receiver)}`,
          { transform: translate([bin * place.binWidth(row) + 1, row * place.rowHeight + 1]) },
          h("title", {}, title),
          h(`rect.bin.${isLast ? "done" : "open"}`, { width, height: place.rowHeight - 6, rx: 7 }),
          text("muted", [6, 13], fitted(title, Math.floor((width - 12 - 8 * count.length) / 6.2))),
          text("strong.end", [width - 6, 13], count, { "data-bin": `${rows[row].receiver},${bin}` }),
        );
      }),
    );
  }

  function dot(token, at, pitch, isActive) {
    const name = tokens[token][2];
    return h(
      `g.token.${tint(ownerOf(token))}.${isActive ? "active" : "idle"}`,
      { transform: translate(at) },
      h("circle.solid", { r: pitch * 0.44 }),
      pitch >= 24 && h("text.on-solid", { "font-size": pitch * (name.length > 2 ? 0.36 : 0.44) }, name),
    );
  }

  function dots(slot, time, place) {
    const [before, after] = [Math.max(0, slot - 1), slot].map((s) => places(binsAfter(s), place));
    const active = new Set(slots[slot - 1]?.[1]);
    const share = eased(time, ANSWERED, 1);
    const resting = [...after].map(([token, at]) =>
      dot(token, mix(before.get(token) ?? at, at, share), place.pitch, active.has(token)),
    );
    const leaving = [...active].filter((token) => time < MIXED && before.has(token));
    const copy = (token) => dot(token, mix(before.get(token), place.mixer, eased(time, 0, MIXED)), place.pitch, true);
    return h("g", {}, resting, leaving.map(copy));
  }

  function reception(row, slot, time, place) {
    const at = place.receiverAt(row);
    const [, sent = [], received = []] = slots[slot - 1] ?? [];
    const got = received.includes(row);
    const way = eased(time, MIXED, ARRIVED) * (got ? 1 : 0.6);
    const isOver = slot > 0 && time >= ARRIVED;
    const owners = [...new Set(sent.map(ownerOf))];
    const radius = Math.min(16, place.rowHeight / 2.6);
    return h(
      "g",
      {},
      wire(place.mixer, at, isOver ? (got ? "heard" : "lost") : "idle"),
      receiverDot(rows[row].receiver, at, radius),
      isOver && text(got ? "verdict.good" : "verdict.bad", [at[0] + radius + 4, at[1]], got ? "ACK" : "lost"),
      place.rowHeight > 60
        ? text("muted.centred", [at[0], at[1] + 28], shortened(rows[row].label, 14))
        : text("muted.outlined", [at[0], at[1] + place.rowHeight / 2 - 2], shortened(rows[row].label, 14)),
      slot > 0 && time >= MIXED && !isOver && packet(owners, mix(place.mixer, at, way), got ? 1 : 1 - way),
    );
  }

  function flipButtons(slot) {
    return shown.map((row) => {
      const { receiver } = rows[row];
      const click = { do: "flip", slot, receiver };
      const label = `${receiver} ${slots[slot - 1][2].includes(row) ? "got it" : "lost it"}`;
      const onclick = () => player.expectChangeAt(slot);
      return h("button.small", { type: "button", title: "Flip this erasure", click, onclick, disabled: spec.offline }, label);
    });
  }

  function caption(slot, isEnd) {
    if (!slots.length) return h("p", {}, "Nothing needs to be sent.");
    if (!slot) return h("p.note", {}, "Each dot is one dimension of a message. Press play, or step with the arrow keys.");
    const [stage, sent] = slots[slot - 1];
    const names = joined(` ${spec.operator} `, sent.slice(0, 8).map((token) => tag(ownerOf(token), tokens[token][2])));
    const meanings = sent.filter((token) => tokens[token][3]).map((token) => `${tokens[token][2]} = ${tokens[token][3]}`);
    return [
      h("p", {}, h("b", {}, `${stages[stage]}:`), " sends ", names, sent.length > 8 && " …", " ", flipButtons(slot),
        isEnd && spec.decoded && h("span.claim.sure", {}, "Every receiver decoded its bytes")),
      h("p.note", {}, meanings.slice(0, 2).join(";  ") || (spec.late && sent.length > 1 && "A dot that is overheard in a mix stands for that mix from then on.")),
    ];
  }

  function drawMoment(moment, { width, height }) {
    const slot = Math.min(moment.slot, slots.length);
    const time = moment.slot > slots.length ? 1 : moment.time;
    const strip = 28 + stripRow(shown.length) * shown.length;
    const below = strip + raceHeight(spec.late);
    const binsHeight = clamp(height - below, 46 * shown.length, 170 * shown.length);
    const place = geometry(width, binsHeight);
    const picture = [
      h("g", {}, binBoxes(binsAfter(time < ANSWERED ? slot - 1 : slot), place)),
      h("g", {}, shown.map((row) => reception(row, slot, time, place))),
      sender(place.mixer, spec.operator === "⊕" ? "⊕" : "Σ"),
      dots(slot, time, place),
      slotStrip(spec, player, { slot, top: binsHeight + 4, width, shown }),
      spec.late && raceLanes(spec.late, { position: moment.slot + moment.time - 1, top: binsHeight + strip + 2, width }),
    ];
    return { picture, height: binsHeight + below, caption: caption(slot, slot === slots.length && time === 1) };
  }

  return { draw: drawMoment };
}
