import type { Box } from './distances.js';

/** The `onlyFrom` of what can be built from either of its regions. */
export const EITHER = -1;

/** What sets a link apart from the others of its two regions. */
export interface LinkKind {
  blocks: number;
  /** 0 unless the stock limits the two kinds of piece apart. */
  wedges: number;
  onlyFrom: number;
}

/** All the lattice structures of one kind that join two regions. */
export interface LatticeLink extends Readonly<LinkKind> {
  /** The lesser first. */
  readonly regions: [number, number];
  /** A patch of each. */
  readonly patches: [number, number];
  /** How many there are. It may be an estimate, but then it is more than `held`, which are candidates already. */
  count: number;
  held: number;
  /** How many can be taken without another scan. */
  spread: number;
  /** Holds the centres of all their columns. */
  readonly box: Box;
}
