import type { Point } from '../model/grid.js';

/** Why no structure starts at a build point, in the order in which the tests are made. */
export const REJECTIONS = {
  notStraight: 'the edge is not straight for the width of a block',
  noFooting: 'the ground below is unknown, or too uneven for a column',
  noLanding: 'the top has no level place for a landing',
  noFit: 'whole blocks cannot match the height to within a step',
  tooHigh: 'a column would be higher than the limit',
  overStack: 'a column would have more pieces than maxStack',
  keptClear: 'a column would stand where the ground is to be kept clear',
  tooDeep: 'a column would stand more than maxDrop below both landings',
  sameRegion: 'the structure would end on the region that it starts from',
  blocked: 'the way is blocked before a structure can land',
  noExit: 'a ramp reaches the ground, but the robot has no room to drive off it',
} as const;

export type Rejection = keyof typeof REJECTIONS;

/** A place on a cliff from which a structure was tried. */
export interface BuildPoint {
  point: Point;
  height: number;
  normal: Point;
  region: number;
  rejection?: Rejection;
}

/** A ramp that ran out of room. All are lengths in the map's unit. */
export interface Shortfall {
  drop: number;
  needed: number;
  available: number;
}

/** What came of the build points of one region. */
export interface Attempts {
  built: number;
  rejected: Partial<Record<Rejection, number>>;
  /** The ramp that came nearest to landing. */
  nearest?: Shortfall;
  /** Of the structures that only `maxStack` rules out: the least that their tallest column takes. */
  leastStack?: number;
}
