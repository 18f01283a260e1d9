// Warm colours are kept for what is to be built and for what is wrong; the terrain is cool. Regions take tints that stay
// apart for the common kinds of colour blindness, and nothing is told by colour alone: there is a pattern or a label.

export interface Palette {
  backdrop: string;
  /** The first is the largest region's. */
  regions: string[];
  /** Ground in no region, and all ground when no layer colours it. */
  bare: string;
  steep: string;
  /** Specks that are drawn low. */
  clutter: string;
  /** Ground that was not seen, and ground that a shape keeps the robot out of. */
  unseen: string;
  keptOut: string;
  wall: string;
  wallTop: string;
  /** Where the cut goes through something. */
  cut: string;
  /** What the map stands on. */
  plinth: string;
  cliff: string;
  /** The stripes on ground that is not reached. */
  hatch: string;
  block: string;
  wedge: string;
  /** The pieces of a structure that stands already. */
  builtBlock: string;
  builtWedge: string;
  outline: string;
  /** The net over a zone that is kept clear. */
  zone: string;
  /** The bed of a crossing or a bare column, and the stripes on it. */
  crossing: string;
  stripe: string;
  /** Structures that a branch tried and that are not to blame. */
  tried: string;
  conflict: string;
  rival: string;
  selection: string;
  route: string;
  /** The nearest miss of a region that is not reached. */
  miss: string;
  candidate: string;
  robot: string;
  wheel: string;
}

const TINTS = ['#6fa8dc', '#4fbfa0', '#b39ddb', '#9ad7f0', '#b5cc5c', '#f0b3c6', '#3f8fa8', '#7f86d9'];

export const DARK: Palette = {
  backdrop: '#191b1f',
  regions: ['#66717f', ...TINTS],
  bare: '#8d9096',
  steep: '#a8705a',
  clutter: '#505257',
  unseen: '#22252b',
  keptOut: '#2b2e35',
  wall: '#94959b',
  wallTop: '#c6c6c8',
  cut: '#eceef2',
  plinth: '#3d444e',
  cliff: '#10141a',
  hatch: '#8c1d3a',
  block: '#f59b23',
  wedge: '#ffd25e',
  builtBlock: '#aab1ba',
  builtWedge: '#d3d8de',
  outline: '#42260a',
  zone: '#ff9cf0',
  crossing: '#4a3012',
  stripe: '#fff1c9',
  tried: '#e6e2d8',
  conflict: '#ff4f7b',
  rival: '#8f6bff',
  selection: '#ffffff',
  route: '#5ff2ff',
  miss: '#ff7a45',
  candidate: '#ffe9a8',
  robot: '#f7f9fc',
  wheel: '#2b2e35',
};

export const LIGHT: Palette = {
  ...DARK,
  backdrop: '#f6f7f9',
  regions: ['#cfdae8', ...TINTS],
  bare: '#b4b4b4',
  steep: '#bd8268',
  clutter: '#c6c6c4',
  unseen: '#f0f1f3',
  keptOut: '#7c818b',
  wall: '#fffcf5',
  wallTop: '#4d5562',
  cut: '#353c48',
  plinth: '#aab2bd',
  cliff: '#2b3440',
  builtBlock: '#808a97',
  builtWedge: '#a9b2bd',
  zone: '#a3199a',
  tried: '#fffaf0',
  conflict: '#d81b56',
  rival: '#6a3df0',
  selection: '#0b3fbf',
  route: '#0050d8',
  miss: '#c43e00',
  candidate: '#8a4b00',
};

export const HIGH_CONTRAST: Palette = {
  ...DARK,
  backdrop: '#000000',
  regions: ['#3a414b', ...TINTS],
  clutter: '#2a2e35',
  unseen: '#0c0c0c',
  keptOut: '#111111',
  wallTop: '#ffffff',
  cliff: '#ffffff',
  outline: '#000000',
  selection: '#ffff00',
};

export const HIGH_CONTRAST_LIGHT: Palette = { ...LIGHT, backdrop: '#ffffff', cliff: '#000000', outline: '#000000' };

/** From low to high. It grows lighter all the way, so it reads without colour too. */
export const HEIGHT_RAMP = ['#3b3f7a', '#35699a', '#2f94a0', '#5fbb92', '#b7dc8a', '#f5f3c1'];

/** For the fragments of a split region. */
export const FRAGMENT_COLOURS = ['#56b4e9', '#f0e442', '#2fbf8f', '#cc79a7', '#ffffff'];

/** For build points: the first for those that were kept, then one for each reason to reject. */
export const VERDICT_COLOURS = ['#19e3a1', '#ff4f7b', '#ffb000', '#9d7bff', '#38b6ff', '#f0e442', '#c9c9c9', '#b5651d'];

export const cycled = (colours: string[], index: number): string => colours[index % colours.length];

export const rgbOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
