// What a phone needs of a picture. The width is the one at which phone.css takes over.

const NARROW = matchMedia("(max-width: 900px)");

export const SMALLEST_TYPE_IN_PIXELS = 12.5;
export const FINGER_IN_PIXELS = 44;

export const isPhone = () => NARROW.matches;
