// The browser's history has one entry for each page and each step of a lesson, and none for edits.

import { handOverDraft } from "../drawing/fields.js";
import { isStayingOn, pageAt } from "./leaving.js";
import { lastUnanswered, send } from "./connection.js";

const OPTIONS_KEPT_BETWEEN_STEPS = new Set(["present", "controls"]);

const pushState = history.pushState.bind(history);
const replaceState = history.replaceState.bind(history);

let answeredStep = { lesson: "", step: 1 };
let streamlitsAddress = new URL(location.href);

/** @param {import("../messages.js").Reply} reply */
export function noteAnsweredStep({ lesson, step }) {
  answeredStep = { lesson, step };
  if (streamlitsAddress.pathname !== location.pathname || !isStayingOn("lessons")) return;
  // When the user goes to another step and straight back, Streamlit believes that the address is
  // unchanged and does not write it, so it is restored here.
  const isBackAtItsStep = [streamlitsAddress, location.href].every((at) => isSameStep(stepAt(at), latestStep()));
  if (isBackAtItsStep && streamlitsAddress.href !== location.href) replaceState({}, "", streamlitsAddress);
}

// An empty name stands for the list of lessons.
function stepAt(address) {
  const query = new URL(address, location.href).searchParams;
  return { lesson: query.get("lesson") ?? "", step: query.get("step") ?? 1 };
}

const isSameStep = (a, b) => a.lesson === b.lesson && (!a.lesson || String(a.step) === String(b.step));

/** @param {import("../messages.js").OpenLesson} event */
const stepOfEvent = ({ name, step = 1 }) => ({ lesson: name ?? answeredStep.lesson, step });

// The step that the user has asked for and Python has not yet answered, if there is one.
function awaitedStep() {
  const event = lastUnanswered("lesson");
  return event && stepOfEvent(event);
}

const latestStep = () => awaitedStep() ?? answeredStep;

/**
 * The entry is made at the click, so that steps taken faster than Python answers each get one.
 * @param {import("../messages.js").OpenLesson} event
 */
export function addEntryForStep(event) {
  const { lesson, step } = stepOfEvent(event);
  if (!isStayingOn("lessons") || isSameStep({ lesson, step }, latestStep())) return;
  const kept = [...new URLSearchParams(location.search)].filter(([name]) => OPTIONS_KEPT_BETWEEN_STEPS.has(name));
  const query = new URLSearchParams([...Object.entries(lesson ? { lesson, step } : {}), ...kept]);
  pushState({}, "", `${location.pathname}?${query}`);
}

// Back and Forward open a step by an ordinary event, which keeps its place among the others.
function openStepOfEntry(event) {
  const wanted = stepAt(location.href);
  const isOtherStep = pageAt(location.href) === "lessons" && !isSameStep(wanted, latestStep());
  if (isOtherStep && isStayingOn("lessons")) event.stopImmediatePropagation();
  else streamlitsAddress = new URL(location.href);
  if (!isOtherStep) return;
  handOverDraft();
  // The list has no scenario of its own, so it gets back the one that the user had there.
  const link = wanted.lesson ? null : new URLSearchParams(location.search).get("s");
  const opening = { do: "lesson", name: wanted.lesson, step: Math.trunc(wanted.step) || 1, link };
  // An event for another page must wait until the change of page has been noticed.
  if (isStayingOn("lessons")) send(opening);
  else setTimeout(send, 0, opening);
}

// Streamlit would add a history entry for each change of the address, and Back would then have to
// pass through every edit. Within one page the present entry is therefore replaced.
function writeAddress(state, title, address, writeOtherPage) {
  streamlitsAddress = new URL(address, location.href);
  if (streamlitsAddress.pathname !== location.pathname) {
    writeOtherPage(state, title, address);
    return;
  }
  const awaited = awaitedStep();
  const isOfEarlierStep = awaited && !isSameStep(stepAt(address), awaited);
  if (!isOfEarlierStep) replaceState(state, title, address);
}

export function keepHistory() {
  history.pushState = (state, title, address) => writeAddress(state, title, address, pushState);
  history.replaceState = (state, title, address) => writeAddress(state, title, address ?? location.href, replaceState);
  addEventListener("popstate", openStepOfEntry, { capture: true });
}
