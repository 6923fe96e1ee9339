// Messages for Python. Streamlit may merge or drop them, so each holds all that is unanswered.

const RETRY_MILLISECONDS = 3000;

let unanswered = [];
let request = null;
let lastId = 0;
let session = null;
let revision = null;
let post = null;
let retry = null;

export const isBusy = () => unanswered.length > 0;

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
  if (reply.request === request?.id) request = null;
  unanswered = unanswered.filter((event) => event.id > reply.seen);
  document.documentElement.toggleAttribute("data-busy", isBusy());
  // The reply with these trees was lost, in a change of page or behind the next one.
  if (revision !== reply.revision) post({ events: unanswered });
}

function flush() {
  clearTimeout(retry);
  if ((!isBusy() && !request) || !post) return;
  post({ events: unanswered, request, revision });
  retry = setTimeout(flush, RETRY_MILLISECONDS);
}
