/** @param {string} list */
function scale(list) {
  return list.split(' ').map((colour, k, all) => [k / (all.length - 1), `#${colour}`]);
}

// Lightness changes evenly along each: Smith and van der Walt's viridis and magma, and Crameri's diverging vik.
export const VALUES = scale('440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725');
export const SPREADS = scale('000004 140e36 3b0f70 641a80 8c2981 b73779 de4968 f7705c fe9f6d fecf92 fcfdbf');
export const SIGNED = scale('001261 033e7d 1e6f9d 71a8c4 c9dde7 ece5e0 eacebd d39774 be6533 8b2706 590008');

/** Okabe and Ito's, which the colour-blind can tell apart. */
const SERIES = ['#1f83c3', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#8c8c8c'];

/** @param {number} index */
export function series(index) {
  return SERIES[index % SERIES.length];
}

/** @param {string} colour as #rrggbb @param {number} opacity */
export function translucent(colour, opacity) {
  return `rgba(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)).join(',')},${opacity})`;
}

/** @param {'surface' | 'text' | 'muted' | 'line' | 'veil'} name a colour of the current theme */
export function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
