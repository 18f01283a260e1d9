import type { Work } from '../../base/work.js';
import { sumOf } from '../../search/cost.js';
import { GLANCE, searchExactly } from '../../search/exact/search.js';
import { FragmentGraph } from '../../search/fragment-graph.js';
import { isBetter, SearchState } from '../../search/state.js';
import { problemOf } from '../problem.js';
import type { TidyInputs } from './tree.js';

/** The other placements tried for a structure that may have to make room. */
const PLACES_ASIDE = 40;

/** The same search over a few candidates, where one that is not favoured costs a little more. */
function* searchAmongFew(
  state: SearchState,
  { terrain, candidates }: TidyInputs,
  mayTradeTargets: boolean,
): Work<void> {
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
  const built = best.built.map((candidate) => kept.indexOf(candidate));
  const goal = mayTradeTargets
    ? { targets: problem.targets, stock: { total: sumOf(built.map((index) => priced[index])).blocks } }
    : { targets: problem.targets.filter((_, target) => best.reached[target]) };
  const small = yield* SearchState.begin(problemOf(terrain, { home, isHomeCut, ...goal }, priced));
  small.offer(new FragmentGraph(small.problem, built));
  yield* searchExactly(small, GLANCE + problem.regionCount);
  const steadier = state.judge(
    new FragmentGraph(
      problem,
      small.best.built.map((index) => kept[index]),
    ),
  );
  if (steadier && !isBetter(best, steadier)) state.best = steadier;
}

/** Swaps the best plan for one as good, with as few candidates as can be that are not favoured. */
export function* keepFavoured(state: SearchState, inputs: TidyInputs): Work<void> {
  yield* searchAmongFew(state, inputs, false);
  // A partial plan may as well reach one of two like chairs as the other.
  if (!state.meetsGoal) yield* searchAmongFew(state, inputs, true);
}
