import type { Candidate } from '../candidates/candidate.js';
import type { Stock } from '../model/settings.js';
import type { Landing } from '../model/structure.js';
import type { Obstruction } from '../obstruction/obstruction.js';

/** All that the search knows of a candidate. `blocks` is a whole number, and may be 0. */
export type CandidateFacts = Pick<
  Candidate,
  'from' | 'to' | 'blocks' | 'wedges' | 'anchors' | 'onlyApproach' | 'entry' | 'isFavoured'
>;

/** One patch of a region, or else every fragment of it that counts. */
export interface Place {
  region: number;
  patch?: number;
}

/** A place to link to home. */
export interface Target extends Place {
  /** A whole number above 0. A partial plan reaches as much weight as it can. */
  weight: number;
}

export interface SearchGoal {
  /** Without a patch, the robot begins in any one fragment, and the region must be a target. That is always reached. */
  home: Place;
  targets: Target[];
  /** What stands already has cut home up, so a plan that leaves it so must do. */
  isHomeCut?: boolean;
  /** It sets at least one limit. */
  stock?: Stock;
}

export interface SearchProblem extends SearchGoal {
  regionCount: number;
  /** Its owner may append to it: see `SearchState.admitNewCandidates`. */
  candidates: readonly CandidateFacts[];
  obstruction: Obstruction;
}

/** The patch where a candidate lands on one of its two regions. */
export const anchorOn = ({ from, anchors }: CandidateFacts, region: number): number => anchors[from === region ? 0 : 1];

/** The landing that a candidate is built from when it leads into one of its two regions. */
export const approachInto = ({ to }: CandidateFacts, head: number): Landing => (to === head ? 'start' : 'end');

export const canBuildFrom = ({ onlyApproach }: CandidateFacts, approach: Landing): boolean =>
  onlyApproach === undefined || onlyApproach === approach;

export const isOneWay = ({ onlyApproach }: CandidateFacts): boolean => onlyApproach !== undefined;

/** The region that a one-way candidate must be built from. */
export const onlyTailOf = ({ from, to, onlyApproach }: CandidateFacts): number | undefined =>
  onlyApproach && (onlyApproach === 'start' ? from : to);

export const blocksOf = ({ candidates }: SearchProblem, built: number[]): number =>
  built.reduce((sum, candidate) => sum + candidates[candidate].blocks, 0);

export const isWholeHome = ({ home, isHomeCut }: SearchProblem, target: Target): boolean =>
  target.region === home.region && target.patch === undefined && !isHomeCut;
