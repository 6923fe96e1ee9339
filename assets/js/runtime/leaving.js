// Knows when the user is on the way to another page.
//
// Streamlit stamps a message with the page that the browser shows. If one from the old page
// follows the request for the new one, the whole app goes blank.

const PATIENCE_MILLISECONDS = 10_000;
const DETOUR_MILLISECONDS = 1000;

let pages = [];
let shown = null;
let heading = null;
let quietUntil = 0;
let replayed = null;

export const millisecondsToKeepQuiet = () => Math.max(0, quietUntil - performance.now());

// Another page than the expected one is on the way there, or the user has changed course.
export function arriveAt(page) {
  shown = page;
  if (page === heading) quietUntil = 0;
  else if (millisecondsToKeepQuiet()) quietUntil = performance.now() + DETOUR_MILLISECONDS;
}

export const isStayingOn = (page) => page === shown && !millisecondsToKeepQuiet();

export function pageAt(address) {
  const name = new URL(address).pathname.split("/").findLast(Boolean);
  return pages.includes(name) ? name : pages[0];
}

function headFor(address) {
  const page = pageAt(address);
  if (isStayingOn(page)) return;
  heading = page;
  quietUntil = performance.now() + PATIENCE_MILLISECONDS;
}

// Streamlit sends what was last posted from a timer, so a click on a link lines up behind that.
function onClick(event) {
  const link = event.target.closest("a[data-testid*=Nav]");
  if (!link || event === replayed) return;
  headFor(link.href);
  event.preventDefault();
  event.stopPropagation();
  setTimeout(() => {
    replayed = new MouseEvent("click", event);
    if (link.isConnected) link.dispatchEvent(replayed);
  });
}

const onHistory = () => headFor(location.href);

// For a message that slips through on a very slow line. The address has the user's work.
function reloadIfBlank() {
  setTimeout(() => heading && !document.querySelector(".stApp") && location.reload());
}

// The first page is the one at the app's own address.
export function knowPages(names) {
  pages = names;
}

export function watchForLeaving() {
  addEventListener("click", onClick, { capture: true });
  addEventListener("popstate", onHistory);
  addEventListener("error", reloadIfBlank);
}
