// Measures inside the page, so that the driver's own delays are not counted.

function eachFrame(act) {
  requestAnimationFrame((now) => act(now) !== false && eachFrame(act));
}

// Sets `delay` to the seconds from the next `trigger` event to the paint of the server's answer.
// In the app a drag's frames change the answer early, and an arrow may not change it at all, so
// there the reply counts, once the answer's panel is up to date.
function watchAnswer([answer, trigger]) {
  const root = document.documentElement;
  const find = () => document.querySelector(answer);
  const before = find()?.textContent;
  let wasSent = false;
  new MutationObserver((_, observer) => {
    wasSent = true;
    observer.disconnect();
  }).observe(root, { attributeFilter: ["data-busy"] });
  const isAnswered = document.querySelector(".becsi")
    ? () => wasSent && !root.hasAttribute("data-busy") && find() && !find().closest(".stale")
    : () => find() && find().textContent !== before;
  window.delay = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`${answer} stayed at ${before}`)), 20_000);
    const start = ({ timeStamp }) =>
      eachFrame(() => {
        if (!isAnswered()) return true;
        setTimeout(() => resolve((performance.now() - timeStamp) / 1000));
        return false;
      });
    addEventListener(trigger, start, { once: true, capture: true });
  });
}

// Fills `times` with the frames in which the picture changed; without a picture, with all.
function watchFrames(picture) {
  let hasChanged = false;
  const everything = { subtree: true, attributes: true, childList: true };
  if (picture) new MutationObserver(() => (hasChanged = true)).observe(document.querySelector(picture), everything);
  window.times = [];
  eachFrame((now) => {
    if (hasChanged || !picture) window.times.push(now);
    hasChanged = false;
  });
}

// Moves a slider from end to end, once a frame, as a hand would.
function moveSlider([input, seconds, turns]) {
  const start = performance.now();
  input.dispatchEvent(new Event("pointerdown"));
  return new Promise((resolve) =>
    eachFrame((now) => {
      const share = Math.max(0, now - start) / 1000 / seconds;
      const turn = (share * turns) % 2;
      input.value = Number(input.min) + (input.max - input.min) * Math.min(turn, 2 - turn);
      input.dispatchEvent(new Event("input", { bubbles: true }));
      if (share >= 1) resolve();
      return share < 1;
    }),
  );
}

Object.assign(window, { watchAnswer, watchFrames, moveSlider });
