import type { Work } from '../../base/work.js';
import { GLANCE, searchExactly } from '../../search/exact/search.js';
import { FragmentGraph } from '../../search/fragment-graph.js';
import { isBetter, SearchState } from '../../search/state.js';
import { problemOf } from '../problem.js';
import type { TidyInputs } from './tree.js';

/** The other placements tried for a structure that may have to make room. */
const PLACES_ASIDE = 40;

/**
 * Swaps the best plan for one as good with as few candidates as can be that are not favoured. That is the same search
 * over a few candidates, where such a one costs a little more.
 */
export function* keepFavoured(state: SearchState, { terrain, candidates }: TidyInputs): Work<void> {
  const { problem, regionGraph, best } = state;
  const favoured = [...candidates.keys()].filter((candidate) => candidates[candidate].isFavoured);
  const others = best.built.filter((candidate) => !candidates[candidate].isFavoured);
  if (favoured.length === 0 || others.length === 0) return;
  const aside = others.flatMap((candidate) => {
    const { from, to } = candidates[candidate];
    return (regionGraph.linkOf(candidate, to) ?? regionGraph.linkOf(candidate, from))!.candidates.slice(
      0,
      PLACES_ASIDE,
    );
  });
  const kept = [...new Set([...favoured, ...others, ...aside])];
  const priced = kept.map((candidate) => {
    const { blocks, isFavoured } = candidates[candidate];
    return { ...candidates[candidate], blocks: blocks * (others.length + 1) + (isFavoured ? 0 : 1) };
  });
  const { home, isHomeCut } = problem;
  const targets = problem.targets.filter((_, target) => best.reached[target]);
  const small = yield* SearchState.begin(problemOf(terrain, { home, isHomeCut, targets }, priced));
  small.offer(
    new FragmentGraph(
      small.problem,
      best.built.map((candidate) => kept.indexOf(candidate)),
    ),
  );
  yield* searchExactly(small, GLANCE + problem.regionCount);
  const steadier = state.judge(
    new FragmentGraph(
      problem,
      small.best.built.map((index) => kept[index]),
    ),
  );
  if (steadier && !isBetter(best, steadier)) state.best = steadier;
}
