// Where the parts of the picture go.

import { clamp } from "../../../drawing/motion.js";
import { TOUCH_CELL } from "../slot_strip.js";
import { RACE_HEIGHT } from "./race.js";

export const HEADER = 30;
const NARROW = 600;
const RACE_WIDTH = 270;

// Side by side, or on a phone one below the other: the queues, the air, the strip and the race.
export function pageLayout({ width, height, isOnStage }, rows) {
  const isNarrow = width < NARROW;
  const stripRow = isNarrow ? TOUCH_CELL : rows > 4 ? 15 : 19;
  const stripHeight = 42 + rows * stripRow;
  const below = isOnStage ? 0 : Math.max(stripHeight, RACE_HEIGHT) + 8;
  const rowHeight = isNarrow ? (rows > 4 ? 40 : 88) : (height - HEADER - below) / rows;
  const band = { top: HEADER, rowHeight, height: rows * rowHeight };
  const queues = { ...band, width: isNarrow ? width : Math.max(346, width * 0.52) };
  const sender = { left: isNarrow ? 1 : queues.width + 10, width: clamp(width * 0.125, 80, 120) };
  const receivers = sender.left + sender.width + clamp((width - 400) * 0.11, 30, 60);
  const air = { ...band, top: isNarrow ? 2 * HEADER + band.height + 6 : HEADER, sender, receivers, right: width - 1 };
  const top = air.top + air.height + 8;
  const strip = { top, width: isNarrow ? width : width - RACE_WIDTH - 16, rowHeight: stripRow, ...(isNarrow && { pitch: TOUCH_CELL }) };
  const race = isNarrow ? { left: 0, top: top + stripHeight + 6, width } : { left: width - RACE_WIDTH, top, width: RACE_WIDTH };
  return { queues, air, strip, race, height: isNarrow ? (isOnStage ? top : race.top + RACE_HEIGHT) : height };
}
