// Round values along an axis that runs from 0 to `end`.

import { range } from "../drawing/motion.js";

export function ticks(end) {
  const unit = 10 ** Math.floor(Math.log10(end / 7));
  const step = unit * [1, 2, 5, 10].find((factor) => end / (unit * factor) <= 7);
  return range(Math.floor(end / step + 1e-9) + 1).map((i) => Number((i * step).toPrecision(6)));
}
