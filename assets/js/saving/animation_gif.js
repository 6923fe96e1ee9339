// Plays a player's scene off the screen, and films it with its caption as a GIF for a slide.

import { GifEncoder } from "./gif_encoder.js";
import { clamp, range } from "../drawing/motion.js";
import { imageOf, standalone } from "./svg_copy.js";
import { draw, h } from "../drawing/tree.js";

const [WIDTH, HEIGHT] = [1280, 720];
const STAGE = { width: 820, height: 400, isOnStage: true };
const MARGIN = 16;
const CAPTION = { height: 84, size: 27, spacing: 1.2 };
const MOST_FRAMES = 240;
const FRAMES_A_SLOT = { fewest: 6, most: 20 };
const SECONDS = { movement: 1.4, afterSlot: 1.2, atEitherEnd: 3, ofStills: 40 };

// A short run moves. A longer one shows the end of each slot, and a long one of evenly spaced slots.
function framesOf(length) {
  const steps = Math.min(FRAMES_A_SLOT.most, Math.floor(MOST_FRAMES / (length || 1)));
  const stills = Math.min(length, MOST_FRAMES);
  const frames =
    steps < FRAMES_A_SLOT.fewest
      ? range(stills, 1).map((i) => ({ slot: Math.round((i * length) / stills), time: 1, seconds: SECONDS.ofStills / stills }))
      : range(length, 1).flatMap((slot) =>
          range(steps, 1).map((step) => ({
            slot,
            time: step / steps,
            seconds: step === steps ? SECONDS.afterSlot : SECONDS.movement / steps,
          })),
        );
  const all = [{ slot: 0, time: 1, seconds: SECONDS.atEitherEnd }, ...frames];
  all.at(-1).seconds = SECONDS.atEitherEnd;
  return all;
}

function captionLines(pen, text) {
  const lines = [];
  for (const word of text.trim().split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && pen.measureText(longer).width <= WIDTH - 4 * MARGIN) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

// A caption too long for two lines gets smaller type.
function writeCaption(pen, text, { color, fontFamily }) {
  let [size, lines] = [CAPTION.size + 1, []];
  do {
    pen.font = `${--size}px ${fontFamily}`;
    lines = captionLines(pen, text);
  } while (lines.length * size * CAPTION.spacing > CAPTION.height && size > 12);
  Object.assign(pen, { fillStyle: color, textAlign: "center", textBaseline: "middle" });
  const middle = HEIGHT - CAPTION.height / 2 - MARGIN / 2;
  lines.forEach((line, row) => pen.fillText(line, WIDTH / 2, middle + (row - (lines.length - 1) / 2) * size * CAPTION.spacing));
}

async function paint(pen, studio, { picture, height, caption }, paper) {
  draw(studio, h("svg.picture.stage", { viewBox: `0 0 ${STAGE.width} ${height}` }, picture), h("div.caption", {}, caption));
  const image = await imageOf(standalone(studio.firstChild, paper));
  const room = HEIGHT - CAPTION.height - 1.5 * MARGIN;
  const scale = clamp(room / height, 0, (WIDTH - 2 * MARGIN) / STAGE.width);
  pen.fillStyle = paper;
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  pen.drawImage(image, (WIDTH - scale * STAGE.width) / 2, MARGIN + (room - scale * height) / 2, scale * STAGE.width, scale * height);
  writeCaption(pen, (studio.querySelector(".caption p") ?? studio.lastChild).innerText, getComputedStyle(studio));
}

// Unlike a timer, a message is not slowed down in a tab that is out of view.
const letThePageRun = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", resolve);
    port1.start();
    port2.postMessage(null);
  });

// `goOn` is told the share that is done, and returns false to cancel. Then the result is null.
export async function animationGif(player, goOn) {
  const { scene, spec } = player;
  const paper = getComputedStyle(player.closest("figure")).backgroundColor;
  const studio = document.body.appendChild(document.createElement("div"));
  Object.assign(studio, { className: "becsi studio", ariaHidden: "true" });
  Object.assign(studio.style, { width: `${STAGE.width}px`, fontFamily: getComputedStyle(player).fontFamily });
  const pen = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", { willReadFrequently: true });
  const [gif, frames] = [new GifEncoder(WIDTH, HEIGHT), framesOf(spec.length)];
  try {
    for (const [index, { slot, time, seconds }] of frames.entries()) {
      if (!goOn(index / frames.length)) return null;
      // oxlint-disable-next-line no-await-in-loop -- a frame is stored as its difference from the one before
      await paint(pen, studio, scene.draw({ slot, time }, STAGE), paper).then(letThePageRun);
      gif.add(pen.getImageData(0, 0, WIDTH, HEIGHT), seconds);
    }
    return gif.finished();
  } finally {
    studio.remove();
    if (player.isConnected) player.redraw();
  }
}
