import type { Box } from './scan-area.js';

/** All the lattice structures that join two regions for the same number of blocks. */
export interface LatticeLink {
  /** The lesser first. */
  readonly regions: [number, number];
  /** A patch of each. */
  readonly patches: [number, number];
  readonly blocks: number;
  /** How many there are, and how many of them have been made candidates. */
  count: number;
  held: number;
  /** How many can be taken without another scan. */
  spread: number;
  /** Holds the centres of all their columns. */
  readonly box: Box;
}
