// The exchange with Python. Streamlit may merge or drop messages, so each one holds every event
// that is still unanswered, and is sent again if no reply comes.

import { arriveAt, millisecondsToKeepQuiet } from "./leaving.js";

/** @import { AnyEvent, NumberedEvent, Question, Reply } from "../messages.js" */

const RETRY_MILLISECONDS = 3000;
const FIRST_POLL_MILLISECONDS = 30;
const LAST_POLL_MILLISECONDS = 500;
const POLL_PAUSE_GROWTH = 1.6;

/** @type {NumberedEvent[]} */
let unanswered = [];
/** @type {Question | null} */
let question = null;
/** @type {Partial<Reply>} */
let lastReply = {};
let lastId = 0;
let revisionOfTrees = null;
// The number of a posted event that asks for another page. Nothing may follow it until it is seen.
let idOfDeparture = null;
let post = null;
let retryTimer = null;
let pollTimer = null;
let pollPause = FIRST_POLL_MILLISECONDS;
let wantedFrames = () => null;

export const isBusy = () => unanswered.length > 0;

// A change of page may lose the reply that held the latest trees.
const isMissingTrees = () => Boolean(post) && revisionOfTrees !== lastReply.revision;

// Whether the page that the user sees is about to be replaced.
export const isAwaitingTrees = () => isBusy() || isMissingTrees() || millisecondsToKeepQuiet() > 0;

/**
 * Whether a reply takes every event so far into account.
 * @param {Reply} reply
 */
export const isCurrent = ({ seen }) => seen >= lastId;

export const lastUnanswered = (tag) => unanswered.findLast(({ event }) => event.do === tag)?.event;

/** @param {AnyEvent} event */
export function send(event) {
  lastId = Math.max(lastId + 1, Date.now());
  unanswered.push({ id: lastId, event });
  document.documentElement.toggleAttribute("data-busy", true);
  postMessage();
}

/**
 * Returns the question that the reply answers, if there is one.
 * @param {Reply} reply
 */
export function acknowledge(reply, poster) {
  const before = lastReply;
  [lastReply, post] = [reply, poster];
  // A restarted server has seen none of the earlier events. If none is unanswered, the last number
  // is forgotten, or else no reply of the new server would count as current.
  if (reply.session !== before.session && !isBusy()) lastId = 0;
  if (reply.trees) revisionOfTrees = reply.revision;
  if (reply.version !== before.version) [question, pollPause] = [null, FIRST_POLL_MILLISECONDS];
  const answered = reply.question === question?.id ? question : null;
  if (answered) question = null;
  unanswered = unanswered.filter(({ id }) => id > reply.seen);
  if (idOfDeparture <= reply.seen) idOfDeparture = null;
  document.documentElement.toggleAttribute("data-busy", isBusy());
  document.documentElement.toggleAttribute("data-working", reply.askAgain);
  const isNewVisit = reply.visit !== before.visit;
  if (isNewVisit) arriveAt(reply.page);
  if (isNewVisit || isMissingTrees()) postMessage();
  return answered;
}

// `source` gives the event and the values of the frames that a slider still lacks, or null.
export function setSourceOfFrameRequests(source) {
  wantedFrames = source;
}

// One question is open at a time. A slider's frames are asked for at once. Whether a running job
// has finished is asked at growing intervals.
export function askNextQuestion() {
  clearTimeout(pollTimer);
  if (question || isBusy()) return;
  const frames = wantedFrames();
  if (frames) {
    ask(frames);
  } else if (lastReply.askAgain) {
    pollTimer = setTimeout(() => isBusy() || ask({}), pollPause);
    pollPause = Math.min(LAST_POLL_MILLISECONDS, POLL_PAUSE_GROWTH * pollPause);
  }
}

function ask(details) {
  question = { id: performance.now(), version: lastReply.version, ...details };
  postMessage();
}

function postMessage() {
  clearTimeout(retryTimer);
  if (!post || (!isBusy() && !question && !isMissingTrees())) return;
  const quiet = millisecondsToKeepQuiet();
  if (!quiet && !idOfDeparture) {
    idOfDeparture = unanswered.findLast(({ event }) => event.go)?.id ?? null;
    post({ events: unanswered, question, revision: revisionOfTrees });
  }
  retryTimer = setTimeout(postAgain, quiet || RETRY_MILLISECONDS);
}

function postAgain() {
  idOfDeparture = null;
  postMessage();
}
