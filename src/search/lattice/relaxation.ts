import { addTo, pairKey } from '../../base/collections.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import type { Obstruction } from '../../obstruction/obstruction.js';
import { costOf, isNoDearer } from '../cost.js';
import { type CandidateFacts, isOneWay, onlyTailOf, type SearchProblem } from '../problem.js';
import type { SearchState } from '../state.js';

/** Of the real obstruction, only the collisions. `sources` gives the real candidate behind each, or -1. */
function collisionsOnly(real: Obstruction, sources: number[]): Obstruction {
  const indexOf = new Map(sources.map((source, index) => [source, index]));
  const collisions: number[][] = [];
  return {
    regionsUnderExisting: new Set(),
    *update() {},
    collisionsOf: (candidate) =>
      (collisions[candidate] ??= !(sources[candidate] >= 0)
        ? []
        : real.collisionsOf(sources[candidate]).flatMap((rival) => indexOf.get(rival) ?? [])),
    regionsUnder: () => [],
    candidatesOver: () => [],
    fragmentsOf: (region) => real.fragmentsOf(region, []),
    surelyKeepsWhole: () => true,
    borders: () => false,
    closeView: () => undefined,
    keptPatch: (fragments, fragment) => ({ patch: fragments.patchIn(fragment), buriers: [] }),
  };
}

/** A candidate that stands for any structure of a link. */
export function standInFor({ regions: [from, to], patches, blocks, wedges, onlyFrom }: LatticeLink): CandidateFacts {
  const onlyApproach = onlyFrom === from ? 'start' : onlyFrom === to ? 'end' : undefined;
  return { from, to, blocks, wedges, anchors: patches, onlyApproach };
}

/** Of two candidates between the same regions: whether one costs no more, and can be built wherever the other can. */
export const doesWorkOf = (problem: SearchProblem, one: CandidateFacts, other: CandidateFacts): boolean =>
  isNoDearer(costOf(problem, one), costOf(problem, other)) &&
  (onlyTailOf(one) === undefined || onlyTailOf(one) === onlyTailOf(other));

/**
 * A problem that is no harder than the one over the whole lattice, so that its bounds hold for that. Nothing splits a
 * region. A link that is not wholly held has one stand-in, which collides with nothing, and so does the work of every
 * candidate of its pair that costs as much or more.
 */
export function relaxationOf({ problem, regionGraph }: SearchState, links: readonly LatticeLink[]): SearchProblem {
  const standIns = new Map<number, CandidateFacts[]>();
  const pairOf = ({ from, to }: CandidateFacts) => pairKey(from, to, problem.regionCount);
  const isStoodFor = (candidate: CandidateFacts) =>
    standIns.get(pairOf(candidate))?.some((standIn) => doesWorkOf(problem, standIn, candidate));
  const open = links.filter(({ held, count }) => held < count).map(standInFor);
  for (const standIn of open.sort((a, b) => a.blocks - b.blocks || Number(isOneWay(a)) - Number(isOneWay(b))))
    if (!isStoodFor(standIn)) addTo(standIns, pairOf(standIn), standIn);
  const candidates = [...standIns.values()].flat();
  const sources = candidates.map(() => -1);
  for (const [index, candidate] of problem.candidates.entries()) {
    if (regionGraph.barred.has(index) || isStoodFor(candidate)) continue;
    candidates.push(candidate);
    sources.push(index);
  }
  return { ...problem, candidates, obstruction: collisionsOnly(problem.obstruction, sources) };
}

/** The same with every link's stand-in beside the candidates, and no collisions: for bounds on what each link can do. */
export function outlineOf({ problem, regionGraph }: SearchState, links: readonly LatticeLink[]): SearchProblem {
  const candidates = [
    ...links.map(standInFor),
    ...problem.candidates.filter((_, index) => !regionGraph.barred.has(index)),
  ];
  return { ...problem, candidates, obstruction: collisionsOnly(problem.obstruction, []) };
}
