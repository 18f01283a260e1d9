// All that the search asks of geometry. Regions, patches and candidates are numbers, and mean nothing more to it.
import type { Work } from '../base/work.js';
import type { Fragments } from './fragments.js';

/** A patch that stays, in a fragment that counts, unless one of its `buriers` is built. */
export interface KeptPatch {
  patch: number;
  buriers: number[];
}

/** The fragments that some candidates leave, as far as they lie in sight. One that reaches out of sight is -1. */
export type CloseView = (standing: number[]) => Pick<Fragments, 'at'>;

/**
 * `standing` always lists, in rising order, candidates that stand on the region. A structure that stands already is a
 * candidate that the search may drive over or not. It counts as standing nowhere, since its columns are in every answer.
 */
export interface Obstruction {
  /** The regions that such columns take patches from. */
  readonly regionsUnderExisting: ReadonlySet<number>;
  /** Takes in the candidates that were added since the last call. */
  update(): Work<void>;
  collisionsOf(candidate: number): number[];
  /** The regions from which a candidate removes patches. */
  regionsUnder(candidate: number): number[];
  /** The candidates that remove a patch. */
  candidatesOver(patch: number): number[];
  fragmentsOf(region: number, standing: number[]): Fragments;
  /** A quick test: true only if one more candidate cuts no fragment of the region in two. */
  surelyKeepsWhole(region: number, standing: number[], added: number): boolean;
  /** False only if taking the candidate away would leave the fragment as it is. */
  borders(fragments: Fragments, fragment: number, candidate: number): boolean;
  /** On a large region: a quicker `fragmentsOf` for some of `standing`, that sees only the ground near `watched`. */
  closeView(fragments: Fragments, watched: number[], standing: number[]): CloseView | undefined;
  /** For a fragment that counts without an anchor: a patch in it that few of those which `mayBeBuilt` would bury. */
  keptPatch(fragments: Fragments, fragment: number, mayBeBuilt: (candidate: number) => boolean): KeptPatch;
}
