// A frame is what the live panels show at one value of a slider. Python computes frames while the
// pointer is on the slider, and they are kept until the scenario changes.

import { askNextQuestion, setSourceOfFrameRequests } from "../runtime/connection.js";

let version = null;
let framesByEvent = new Map();
let openRequest = null;

/**
 * The frames of one slider, by its value.
 * @param {import("../messages.js").AnyEvent} event
 */
export function framesOf(event) {
  const key = JSON.stringify(event);
  if (!framesByEvent.has(key)) framesByEvent.set(key, new Map());
  return framesByEvent.get(key);
}

/**
 * Asks Python for a slider's frames, in the order of `values()`. Null stops the asking.
 * @param {{ event: import("../messages.js").AnyEvent, values: () => number[], onFrames: () => void } | null} request
 */
export function wantFrames(request) {
  openRequest = request;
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
  if (!reply.frames.length) openRequest = null;
  openRequest?.onFrames();
}

setSourceOfFrameRequests(() => {
  const values = openRequest?.values().filter((value) => !framesOf(openRequest.event).has(value)) ?? [];
  return values.length ? { event: openRequest.event, values } : null;
});
