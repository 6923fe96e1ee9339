// Asks Python for a slider's frames, and for news of slow work.

import { ask, isBusy } from "./outbox.js";

const FIRST_POLL_MILLISECONDS = 30;
const LAST_POLL_MILLISECONDS = 500;

let version = null;
let isAwaitingWork = false;
let request = null;
let poll = null;
let pause = FIRST_POLL_MILLISECONDS;
let wanted = null;
let frames = new Map();

export function receiveReply(reply) {
  if (reply.version !== version) {
    version = reply.version;
    frames = new Map();
    request = null;
    pause = FIRST_POLL_MILLISECONDS;
  }
  if (request && reply.request === request.id) {
    const { event, values } = request;
    request = null;
    for (const [value, trees] of reply.frames ?? []) framesOf(event).set(value, trees);
    if (values && !reply.frames?.length) wanted = null;
    wanted?.onFrames();
  }
  isAwaitingWork = reply.activity.length > 0 || reply.hasSequel;
  document.documentElement.toggleAttribute("data-formula-behind", reply.isFormulaBehind);
  document.documentElement.toggleAttribute("data-working", isAwaitingWork);
  for (const label of document.querySelectorAll(".working .activity")) {
    label.textContent = reply.activity.find(Boolean) ?? "";
  }
  askNext();
}

export function framesOf(event) {
  const key = JSON.stringify(event);
  if (!frames.has(key)) frames.set(key, new Map());
  return frames.get(key);
}

// `wish` has the slider's event, its values in the order wanted, and a callback; null withdraws it.
export function wantFrames(wish) {
  wanted = wish;
  askNext();
}

function start(details) {
  request = { id: performance.now(), version, ...details };
  ask(request);
}

function askNext() {
  clearTimeout(poll);
  if (request || isBusy()) return;
  const values = wanted?.values().filter((value) => !framesOf(wanted.event).has(value)) ?? [];
  if (values.length) {
    start({ event: wanted.event, values });
  } else if (isAwaitingWork) {
    poll = setTimeout(() => isBusy() || start({}), pause);
    pause = Math.min(LAST_POLL_MILLISECONDS, 1.6 * pause);
  }
}
