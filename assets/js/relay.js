// Requests that do not run the page again: frames for a slider, and news of slow work.

const GIVE_UP_MILLISECONDS = 2500;

let post = null;
let version = null;
let isAwaitingWork = false;
let request = null;
let timer = null;
let wanted = null;
let frames = new Map();

export function receiveReply(reply, poster) {
  post = poster;
  if (reply.version !== version) {
    version = reply.version;
    frames = new Map();
    request = null;
  }
  if (request && reply.request === request.id) {
    for (const [value, trees] of reply.frames ?? []) framesOf(request.event).set(value, trees);
    if (request.values && !reply.frames?.length) wanted = null;
    request = null;
    wanted?.onFrames();
  }
  isAwaitingWork = reply.activity.length > 0;
  document.documentElement.toggleAttribute("data-working", isAwaitingWork);
  for (const label of document.querySelectorAll(".working .activity")) {
    label.textContent = reply.activity.find(Boolean) ?? "";
  }
  ask();
}

export function framesOf(event) {
  const key = JSON.stringify(event);
  if (!frames.has(key)) frames.set(key, new Map());
  return frames.get(key);
}

// `wish` has the slider's event, its values in the order wanted, and a callback; null withdraws it.
export function wantFrames(wish) {
  wanted = wish;
  ask();
}

function ask() {
  if (request || !post) return;
  const values = wanted?.values().filter((value) => !framesOf(wanted.event).has(value)) ?? [];
  if (!values.length && !isAwaitingWork) return;
  request = { id: performance.now(), version };
  if (values.length) Object.assign(request, { event: wanted.event, values });
  post(request);
  clearTimeout(timer);
  timer = setTimeout(() => {
    request = null;
    ask();
  }, GIVE_UP_MILLISECONDS);
}
