// Knows when the user is on the way to another page.
//
// Streamlit stamps a message with the page that the browser shows. If one from the old page
// follows the request for the new one, the whole app goes blank.

// No message is sent until the requested page has arrived, or this time has passed.
const PATIENCE_MILLISECONDS = 10_000;
const DETOUR_MILLISECONDS = 1000;

let pages = [];
let shownPage = null;
let destination = null;
let quietUntil = 0;
let replayedClick = null;

export const millisecondsToKeepQuiet = () => Math.max(0, quietUntil - performance.now());

// If another page than the expected one arrives, either the expected one is still to come or the
// user has changed course. Messages are held back a little longer to see which.
export function arriveAt(page) {
  shownPage = page;
  if (page === destination) quietUntil = 0;
  else if (millisecondsToKeepQuiet()) quietUntil = performance.now() + DETOUR_MILLISECONDS;
}

export const isStayingOn = (page) => page === shownPage && !millisecondsToKeepQuiet();

export function pageAt(address) {
  const name = new URL(address).pathname.split("/").findLast(Boolean);
  return pages.includes(name) ? name : pages[0];
}

function headFor(address) {
  const page = pageAt(address);
  if (isStayingOn(page)) return;
  destination = page;
  quietUntil = performance.now() + PATIENCE_MILLISECONDS;
}

// Streamlit sends a posted message from a timer. A click on a page's link is stopped and repeated
// from a later timer, so that the old page's last message leaves before the request for the new one.
function onClick(event) {
  const link = event.target.closest("a[data-testid*=Nav]");
  if (!link || event === replayedClick) return;
  headFor(link.href);
  event.preventDefault();
  event.stopPropagation();
  setTimeout(() => {
    replayedClick = new MouseEvent("click", event);
    if (link.isConnected) link.dispatchEvent(replayedClick);
  });
}

const onHistory = () => headFor(location.href);

// On a very slow connection a message may still come too late and blank the app. Reloading loses
// nothing, because the address holds the user's work.
function reloadIfBlank() {
  setTimeout(() => destination && !document.querySelector(".stApp") && location.reload());
}

// The first page is the one at the app's own address.
export function setPageNames(names) {
  pages = names;
}

export function watchForLeaving() {
  addEventListener("click", onClick, { capture: true });
  addEventListener("popstate", onHistory);
  addEventListener("error", reloadIfBlank);
}
