import { pairKey } from '../../base/collections.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import type { Obstruction } from '../../obstruction/obstruction.js';
import type { CandidateFacts, SearchProblem } from '../problem.js';

/** Of the real obstruction, only the collisions. `sources` gives the real candidate behind each, or -1. */
function collisionsOnly(real: Obstruction, sources: number[]): Obstruction {
  const indexOf = new Map(sources.map((source, index) => [source, index]));
  const collisions: number[][] = [];
  return {
    *update() {},
    collisionsOf: (candidate) =>
      (collisions[candidate] ??=
        sources[candidate] < 0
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
const standInFor = ({ regions: [from, to], patches, blocks }: LatticeLink): CandidateFacts => ({
  from,
  to,
  blocks,
  anchors: patches,
});

/**
 * A problem that is no harder than the one over the whole lattice, so that its bounds hold for that. Nothing splits a
 * region. A link that is not wholly held has one stand-in, which collides with nothing, and so does the work of every
 * candidate of its pair that costs as much or more.
 */
export function relaxationOf(problem: SearchProblem, links: readonly LatticeLink[]): SearchProblem {
  const cheapestOpen = new Map<number, LatticeLink>();
  for (const link of links) {
    const pair = pairKey(...link.regions, problem.regionCount);
    if (link.held < link.count && link.blocks < (cheapestOpen.get(pair)?.blocks ?? Infinity))
      cheapestOpen.set(pair, link);
  }
  const candidates = [...cheapestOpen.values()].map(standInFor);
  const sources = candidates.map(() => -1);
  for (const [index, candidate] of problem.candidates.entries()) {
    const { from, to, blocks } = candidate;
    if (blocks >= (cheapestOpen.get(pairKey(from, to, problem.regionCount))?.blocks ?? Infinity)) continue;
    candidates.push(candidate);
    sources.push(index);
  }
  return { ...problem, candidates, obstruction: collisionsOnly(problem.obstruction, sources) };
}

/** The same with every link's stand-in beside the candidates, and no collisions: for bounds on what each link can do. */
export function outlineOf(problem: SearchProblem, links: readonly LatticeLink[]): SearchProblem {
  const candidates = [...links.map(standInFor), ...problem.candidates];
  return { ...problem, candidates, obstruction: collisionsOnly(problem.obstruction, []) };
}
