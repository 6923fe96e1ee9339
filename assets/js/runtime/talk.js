// The browser's part in a talk: it keeps the talk, and knows where the player stands.

import { isCurrent, send } from "./connection.js";
import { isLayoutComplete } from "./panels.js";

const STORAGE_KEY = "becsi-talk";

let session = null;
let storedEdits = 0;
let shownReply = null;
/** @type {import("../messages.js").RevisitStep | null} */
let revisit = null;

// A browser may refuse its storage, by a setting or because it is full.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    document.documentElement.toggleAttribute("data-no-storage", true);
    return null;
  }
}

/**
 * Only an edit made in this tab is stored, so a tab that lags behind overwrites nothing.
 * @param {import("../messages.js").Reply} reply
 */
export function keepTalk(reply) {
  shownReply = reply;
  if (reply.session !== session) {
    [session, storedEdits] = [reply.session, 0];
    const packed = withStorage((storage) => storage.getItem(STORAGE_KEY));
    if (packed) send({ do: "restore_talk", packed, is_first: true });
  }
  if (reply.talk === null || reply.talkEdits === storedEdits || !isCurrent(reply)) return;
  storedEdits = reply.talkEdits;
  withStorage((storage) => storage.setItem(STORAGE_KEY, reply.talk));
}

export function followOtherTabs() {
  addEventListener("storage", ({ key, newValue }) => {
    if (key === STORAGE_KEY && newValue !== null) send({ do: "restore_talk", packed: newValue });
  });
}

/** @param {import("../messages.js").AnyEvent} event */
export function withPlayerPosition(event) {
  revisit = event.do === "revisit" ? event : null;
  if (event.do !== "keep") return event;
  return { ...event, position: Math.ceil(document.querySelector("becsi-player")?.position ?? 0) };
}

// A step that is opened on its page gets its position back once the page has its picture.
export function seekRevisitedStep() {
  if (!revisit || revisit.go !== shownReply.page || !isCurrent(shownReply) || !isLayoutComplete()) return;
  const players = document.querySelectorAll(".panel:not(.stale) becsi-player");
  for (const player of players) player.seek(revisit.position ?? 0);
  if (players.length || !shownReply.askAgain) revisit = null;
}

// It scrolls its entry of a list into view whenever it marks another one.
export class InView extends HTMLElement {
  show(place) {
    if (place !== this.place) requestAnimationFrame(() => this.parentNode?.scrollIntoView({ block: "nearest" }));
    this.place = place;
  }
}
