// The size that a scene is drawn in. One unit is a pixel at the usual size of type, and grows with it.

import { clamp } from "../drawing/motion.js";
import { textScale } from "../drawing/palette.js";

const NARROWEST = 340;
const LOWEST_ON_DESK = 250;
const HIGHEST_ON_DESK = 640;
const LOWEST_ON_STAGE = 330;
// The row of the caption and its gap, as stage.css sets them.
const CAPTION_ON_STAGE = 2.3 * 16;

export function sizeOnDesk(player) {
  const scale = textScale();
  const style = getComputedStyle(player);
  const reserved = Number(style.getPropertyValue("--around")) + Number(style.getPropertyValue("--chrome"));
  const height = clamp(innerHeight / scale - reserved, LOWEST_ON_DESK, HIGHEST_ON_DESK);
  return { width: Math.max(NARROWEST, player.clientWidth / scale), height, isOnStage: false };
}

// Where many words or controls leave too little room, the scene is drawn whole and scaled down.
export function sizeOnStage(player) {
  const scale = textScale();
  const [width, height] = [player.clientWidth / scale, Math.max(1, player.clientHeight / scale - CAPTION_ON_STAGE)];
  const zoom = Math.max(1, LOWEST_ON_STAGE / height);
  return { width: Math.max(NARROWEST, width * zoom), height: height * zoom, isOnStage: true };
}
