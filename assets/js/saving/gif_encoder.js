// Writes a looping GIF. Each frame holds only the pixels that changed, with a palette of its own.

const COLOURS = 255;
const UNCHANGED = 255;
const CLEAR = 256;
const END = 257;
const MOST_CODES = 4096;
// This many of the most frequent colours are kept exactly, so that flat areas never shift.
const EXACT_COLOURS = 96;

const word = (value) => [value & 255, value >> 8];
const ascii = (text) => [...text].map((letter) => letter.codePointAt(0));
// A pixel is its four bytes read as one little-endian number.
const channels = (pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

// The most frequent colours, then one from each part of the colour cube that is in use, then the rest.
function paletteOf(counts) {
  const byCount = [...counts.keys()].toSorted((a, b) => counts.get(b) - counts.get(a));
  const chosen = new Set(byCount.slice(0, EXACT_COLOURS));
  for (const part of [0xe0e0e0, 0xf0f0f0, 0xffffff]) {
    const covered = new Set([...chosen].map((pixel) => pixel & part));
    for (const pixel of byCount) {
      if (chosen.size < COLOURS && !covered.has(pixel & part)) chosen.add(pixel);
      covered.add(pixel & part);
    }
  }
  return [...chosen].map(channels);
}

function nearest(palette, pixel) {
  const [red, green, blue] = channels(pixel);
  let [best, least] = [0, Infinity];
  for (let index = 0; index < palette.length; index++) {
    const other = palette[index];
    const distance = (other[0] - red) ** 2 + (other[1] - green) ** 2 + (other[2] - blue) ** 2;
    if (distance < least) [best, least] = [index, distance];
  }
  return best;
}

function indexed(pixels, before) {
  const counts = new Map();
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const pixel = pixels[start];
    let changed = 0;
    for (; end < pixels.length && pixels[end] === pixel; end++) changed += before[end] === pixel ? 0 : 1;
    if (changed) counts.set(pixel, (counts.get(pixel) ?? 0) + changed);
  }
  const palette = paletteOf(counts);
  const indexOf = new Map([...counts.keys()].map((pixel) => [pixel, nearest(palette, pixel)]));
  const indices = new Uint8Array(pixels.length).fill(UNCHANGED);
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] !== before[i]) indices[i] = indexOf.get(pixels[i]);
  }
  return { palette, indices };
}

// LZW with codes of 9 to 12 bits, packed from the lowest bit up.
function compressed(indices) {
  const longer = new Uint16Array(MOST_CODES << 8);
  const bytes = [];
  let [pending, pendingBits, bits, nextCode] = [0, 0, 9, END + 1];
  const write = (code) => {
    pending |= code << pendingBits;
    for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
      bytes.push(pending & 255);
      pending >>= 8;
    }
  };
  const writePhrase = (code) => {
    write(code);
    if (nextCode === 1 << bits && bits < 12) bits++;
  };
  write(CLEAR);
  let phrase = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const key = (phrase << 8) | indices[i];
    if (longer[key]) {
      phrase = longer[key];
      continue;
    }
    writePhrase(phrase);
    phrase = indices[i];
    if (nextCode < MOST_CODES) {
      longer[key] = nextCode++;
    } else {
      write(CLEAR);
      longer.fill(0);
      [bits, nextCode] = [9, END + 1];
    }
  }
  writePhrase(phrase);
  write(END);
  return pendingBits ? [...bytes, pending] : bytes;
}

function* inBlocks(bytes) {
  for (let start = 0; start < bytes.length; start += 255) {
    const block = bytes.slice(start, start + 255);
    yield block.length;
    yield* block;
  }
  yield 0;
}

export class GifEncoder {
  #parts;
  #size;
  #before;

  constructor(width, height) {
    this.#size = [...word(width), ...word(height)];
    // No opaque pixel is 0, so all of the first frame counts as changed.
    this.#before = new Int32Array(width * height);
    const loopForEver = [0x21, 0xff, 11, ...ascii("NETSCAPE2.0"), 3, 1, 0, 0, 0];
    this.#parts = [Uint8Array.from([...ascii("GIF89a"), ...this.#size, 0x70, 0, 0, ...loopForEver])];
  }

  // `image` is a canvas's opaque ImageData.
  add(image, seconds) {
    const pixels = new Int32Array(image.data.buffer);
    const { palette, indices } = indexed(pixels, this.#before);
    const isFirst = this.#parts.length === 1;
    this.#before = pixels;
    const table = new Uint8Array(3 * 256);
    table.set(palette.flat());
    const [leftInPlace, hasTransparency, ownFullPalette] = [0x04, isFirst ? 0 : 0x01, 0x87];
    const timing = [0x21, 0xf9, 4, leftInPlace | hasTransparency, ...word(Math.round(100 * seconds)), UNCHANGED, 0];
    const descriptor = [0x2c, ...word(0), ...word(0), ...this.#size, ownFullPalette];
    this.#parts.push(Uint8Array.from([...timing, ...descriptor, ...table, 8, ...inBlocks(compressed(indices))]));
  }

  finished() {
    return new Blob([...this.#parts, Uint8Array.of(0x3b)], { type: "image/gif" });
  }
}
