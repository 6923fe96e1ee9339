// A frame is what the live panels show at one value of a slider. Python computes frames while the
// pointer is on the slider, and they are kept until the scenario changes.

import { askNextQuestion, takeFrameWishesFrom } from "../runtime/connection.js";

let version = null;
let framesByEvent = new Map();
let wish = null;

// The frames of one slider, by its value.
export function framesOf(event) {
  const key = JSON.stringify(event);
  if (!framesByEvent.has(key)) framesByEvent.set(key, new Map());
  return framesByEvent.get(key);
}

// A wish has the slider's `event`, its `values()` in the order wanted, and `onFrames`. Null ends it.
export function wantFrames(newWish) {
  wish = newWish;
  askNextQuestion();
}

/**
 * @param {import("../messages.js").Reply} reply
 * @param {import("../messages.js").Question | null} answered
 */
export function receiveFrames(reply, answered) {
  if (reply.version !== version) [version, framesByEvent] = [reply.version, new Map()];
  if (!answered?.values) return;
  for (const [value, trees] of reply.frames) framesOf(answered.event).set(value, trees);
  // Python sends none where they would take too long, and asking again would not help.
  if (!reply.frames.length) wish = null;
  wish?.onFrames();
}

takeFrameWishesFrom(() => {
  const values = wish?.values().filter((value) => !framesOf(wish.event).has(value)) ?? [];
  return values.length ? { event: wish.event, values } : null;
});
