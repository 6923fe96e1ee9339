// Messages for Python. Streamlit may merge or drop them, so each holds all that is unanswered.

import { arriveAt, millisecondsToKeepQuiet } from "./leaving.js";

const RETRY_MILLISECONDS = 3000;

let unanswered = [];
let request = null;
let lastId = 0;
let session = null;
let visit = null;
let revision = null;
let isMissingTrees = false;
let post = null;
let retry = null;
let postedWayOut = null;

export const isBusy = () => unanswered.length > 0;

// Whether the page that the user sees is about to be replaced.
export const isAwaitingTrees = () => isBusy() || isMissingTrees || millisecondsToKeepQuiet() > 0;

export const lastUnansweredWith = (name) => unanswered.findLast((event) => name in event);

export function send(event) {
  lastId = Math.max(lastId + 1, Date.now());
  unanswered.push({ ...event, id: lastId });
  document.documentElement.toggleAttribute("data-busy", true);
  flush();
}

// A request changes nothing; it asks for a slider's frames or for news of slow work.
export function ask(question) {
  request = question;
  flush();
}

// Whether a reply takes every event so far into account.
export const isCurrent = ({ seen }) => seen >= lastId;

export function acknowledge(reply, poster) {
  post = poster;
  // A restarted server has seen nothing, and owes an answer only to what is still open.
  if (reply.session !== session && !isBusy()) lastId = 0;
  session = reply.session;
  if (reply.trees) revision = reply.revision;
  isMissingTrees = revision !== reply.revision;
  if (reply.request === request?.id) request = null;
  unanswered = unanswered.filter((event) => event.id > reply.seen);
  document.documentElement.toggleAttribute("data-busy", isBusy());
  if (postedWayOut?.id <= reply.seen) postedWayOut = null;
  const isNewVisit = reply.visit !== visit;
  visit = reply.visit;
  if (isNewVisit) arriveAt(reply.page);
  // A change of page may lose a message, or the reply with these trees.
  if (isNewVisit || isMissingTrees) flush();
}

function flush() {
  clearTimeout(retry);
  if ((!isBusy() && !request && !isMissingTrees) || !post) return;
  const quiet = millisecondsToKeepQuiet();
  // An event may ask Python for another page, and then too nothing must follow it on the way.
  if (!quiet && !postedWayOut) {
    postedWayOut = unanswered.findLast((event) => event.go);
    post({ events: unanswered, request, revision });
  }
  retry = setTimeout(tryAgain, quiet || RETRY_MILLISECONDS);
}

function tryAgain() {
  postedWayOut = null;
  flush();
}
