// Events for Python. Streamlit may merge or drop messages, so all that are unanswered go each time.

const RETRY_MILLISECONDS = 3000;

let unanswered = [];
let lastId = 0;
let session = null;
let post = null;
let retry = null;

const isBusy = () => unanswered.length > 0;

export function connect(poster) {
  post = poster;
}

export function send(event) {
  lastId = Math.max(lastId + 1, Date.now());
  unanswered.push({ ...event, id: lastId });
  flush();
}

// Whether a message from Python takes every event so far into account.
export const isCurrent = ({ seen }) => seen >= lastId;

export function acknowledge(receipt) {
  // A restarted server has seen nothing, and owes an answer only to what is still open.
  if (receipt.session !== session && !isBusy()) lastId = 0;
  session = receipt.session;
  unanswered = unanswered.filter((event) => event.id > receipt.seen);
  document.documentElement.toggleAttribute("data-busy", isBusy());
}

function flush() {
  clearTimeout(retry);
  if (!isBusy() || !post) return;
  document.documentElement.toggleAttribute("data-busy", true);
  post(unanswered);
  retry = setTimeout(flush, RETRY_MILLISECONDS);
}
