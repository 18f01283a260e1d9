import type { Box } from './distances.js';

/** All the lattice structures that join two regions for the same number of blocks. */
export interface LatticeLink {
  /** The lesser first. */
  readonly regions: [number, number];
  /** A patch of each. */
  readonly patches: [number, number];
  readonly blocks: number;
  /** How many there are. It may be an estimate, but then it is more than `held`, which are candidates already. */
  count: number;
  held: number;
  /** How many can be taken without another scan. */
  spread: number;
  /** Holds the centres of all their columns. */
  readonly box: Box;
}
