// Receivers' colours, and CSS colours as plain values for what cannot read CSS variables.

const COLOURS = 10;

export const tint = (receiver) => `r${((receiver - 1) % COLOURS) + 1}`;

export function withPlainColours(value, element) {
  const probe = element.appendChild(document.createElement("span"));
  const known = new Map();
  const plain = (variable) => {
    if (!known.has(variable)) {
      probe.style.color = variable;
      known.set(variable, getComputedStyle(probe).color);
    }
    return known.get(variable);
  };
  const text = JSON.stringify(value).replaceAll(/var\(--[\w-]+\)/g, plain);
  probe.remove();
  return JSON.parse(text);
}

export const textScale = () =>
  parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
