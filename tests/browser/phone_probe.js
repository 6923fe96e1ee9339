// Measures a page as a phone draws it: small type in pictures, small targets, and sideways scrolling.
() => {
  const [SMALLEST_TYPE, FINGER, SMALLEST_TARGET] = [12, 44, 24];
  const root = document.querySelector("[role=dialog]") ?? document.querySelector(".stMain");
  const shown = (selector) =>
    [...root.querySelectorAll(selector)].filter((element) => element.checkVisibility({ visibilityProperty: true }));
  const nameOf = (element) => (element.ariaLabel ?? element.textContent).slice(0, 30);

  const typeSize = (text) => {
    const { a, b } = text.getScreenCTM();
    return parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
  };
  const hasLetters = (text) => [...text.childNodes].some((node) => node.data?.trim());
  const smallType = shown("text, tspan").filter((text) => hasLetters(text) && typeSize(text) < SMALLEST_TYPE - 0.05);

  // Links in a sentence, receivers' dots, the parts of a picture and the stage have no room for a whole finger.
  const needed = (target) => (target.matches("p .link, .dot, svg *, .stage-layout *") ? SMALLEST_TARGET : FINGER);
  const side = (target) => Math.min(target.getBoundingClientRect().width, target.getBoundingClientRect().height);
  // The area of a subspace's part is its dimension, so it cannot be made larger.
  const targets = shown(".becsi :is(button, select, input, summary, [role=button]):not([data-part])");
  const smallTargets = targets.filter((target) => side(target) < needed(target) - 0.5);

  // A row of tools may scroll within itself. The page may not, and nothing may be cut off by its edge.
  const isInScroller = (element) =>
    element !== root && (getComputedStyle(element).overflowX !== "visible" || isInScroller(element.parentElement));
  const sticksOut = (element) => element.getBoundingClientRect().right > innerWidth + 0.5 && !isInScroller(element.parentElement);
  const sideways = [
    ...[document.documentElement, root].filter((element) => element.scrollWidth > element.clientWidth),
    ...shown(".becsi :is(button, select, input, p, svg)").filter(sticksOut),
  ];
  const listed = (elements, measure) => [...new Set(elements.map((element) => `${nameOf(element)} ${measure(element).toFixed(1)}`))];
  return {
    smallType: listed(smallType, typeSize),
    smallTargets: listed(smallTargets, side),
    sideways: sideways.map(nameOf),
  };
}
