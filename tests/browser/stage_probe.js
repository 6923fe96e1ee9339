// Measures the stage as it is drawn: the size of its letters, its picture, and what collides.
() => {
  const stage = document.querySelector(".stage-layout");
  const area = ({ width, height }) => width * height;
  const pieces = [];
  const walker = document.createTreeWalker(stage, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const [text, parent] = [walker.currentNode.data.trim(), walker.currentNode.parentElement];
    if (!text || parent.closest("title, option")) continue;
    if (!parent.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
    const range = document.createRange();
    range.selectNodeContents(walker.currentNode);
    const matrix = parent.getScreenCTM?.();
    const size = parseFloat(getComputedStyle(parent).fontSize) * (matrix ? Math.hypot(matrix.a, matrix.b) : 1);
    const isTurned = Boolean(matrix) && Math.abs(matrix.b) > 0.01;
    const boxes = [...range.getClientRects()].filter(area);
    if (boxes.length) pieces.push({ text, size, boxes, parent, isTurned });
  }
  const letters = (some) => some.reduce((sum, { text }) => sum + text.length, 0);

  // A line's box is taller than its letters, so only its middle counts. A turned one has no useful box.
  const core = ({ left, right, top, bottom }, size) => {
    const middle = (top + bottom) / 2;
    return { left: left + 1, right: right - 1, top: middle - 0.33 * size, bottom: middle + 0.33 * size };
  };
  const cores = pieces.filter(({ isTurned }) => !isTurned).flatMap((piece) => piece.boxes.map((box) => ({ ...core(box, piece.size), piece })));
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const overlapping = cores.flatMap((a, i) =>
    cores.slice(0, i).filter((b) => a.piece !== b.piece && meet(a, b)).map((b) => `${a.piece.text} / ${b.piece.text}`),
  );

  const isWithin = (box, frame) =>
    box.left >= frame.left - 1 && box.right <= frame.right + 1 && box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1;
  function frames(element) {
    if (element === stage) return [{ left: 0, top: 0, right: innerWidth, bottom: innerHeight }];
    const { overflow, display } = getComputedStyle(element);
    const clips = (overflow !== "visible" && display !== "contents") || element.matches(".stage-layout > *");
    return [...(clips && !element.matches("text, tspan") ? [element.getBoundingClientRect()] : []), ...frames(element.parentElement)];
  }
  const cutOff = cores.filter((box) => !frames(box.piece.parent).every((frame) => isWithin(box, frame)));

  const everything = [document.documentElement, document.querySelector(".stMain"), ...stage.querySelectorAll("*")];
  const scrolling = everything.filter((element) =>
    (element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflow)) &&
    (element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1));
  const pictures = stage.querySelectorAll(".stage-picture :is(svg, .atlas, .ladder, .lessons, .stack:has(> .workbench), .scrolling, .beside)");
  const smallest = 22 * Math.min(innerWidth / 1366, innerHeight / 768);
  return {
    largeShare: letters(pieces.filter(({ size }) => size >= smallest)) / letters(pieces),
    small: pieces.filter(({ size }) => size < smallest).map(({ text, size }) => `${text} ${size.toFixed(1)}`).slice(0, 6),
    pictureShare: Math.max(0, ...[...pictures].map((picture) => area(picture.getBoundingClientRect()))) / (innerWidth * innerHeight),
    overlapping,
    cutOff: cutOff.map(({ piece }) => piece.text),
    scrolling: scrolling.map(({ className }) => className),
  };
}
