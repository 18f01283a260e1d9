import type { Work } from '../../base/work.js';
import { allowanceOf, costOfAll, fits } from '../cost.js';
import { FragmentGraph } from '../fragment-graph.js';
import type { SearchState, Worth } from '../state.js';
import { TreeSearch } from './tree-search.js';

/** Weight comes first, and this many blocks would be worth one more of it. No plan takes as many. */
const BLOCKS_PER_WEIGHT = 2 ** 24;

const scoreOf = ({ weight, blocks }: Worth) => weight * BLOCKS_PER_WEIGHT - blocks;

function* searchTrees(state: SearchState): Work<void> {
  const search = new TreeSearch(state, {
    gainOf: ({ weight, blocks }) => {
      const score = scoreOf({ weight: Math.min(weight, state.weightLimit), blocks });
      return score > scoreOf(state.best) ? score : 0;
    },
    mostBlocksFor: (weight) =>
      Math.min(weight, state.weightLimit) > state.best.weight ? Infinity : state.best.blocks - 1,
  });
  const tellBounds = () => {
    const { best } = state;
    if (!search.front || search.mostGain === Infinity) return;
    const score = Math.max(search.mostGain, scoreOf(best));
    const weight = Math.ceil(score / BLOCKS_PER_WEIGHT);
    const cheapest = search.front.find((tree) => tree.weight >= best.weight) ?? best;
    state.limitWeight(weight);
    state.raiseBound(weight === best.weight ? weight * BLOCKS_PER_WEIGHT - score : cheapest.blocks, best.weight);
  };
  for (const work = search.run(); !work.next().done; yield) tellBounds();
  tellBounds();
}

/**
 * Finds the plan within the stock that reaches the most, with the fewest blocks. A stock may be enough for the best plan
 * of all, and `searchFreely`, which knows of none, proves that far sooner where conflicts are many.
 */
export function* searchWithinStock(state: SearchState, searchFreely: (free: SearchState) => Work<void>): Work<void> {
  const allowance = allowanceOf(state.problem.stock);
  const free = state.withoutStock();
  free.onSolution = ({ built }) => {
    if (fits(costOfAll(state.problem, built), allowance)) state.offer(new FragmentGraph(state.problem, built));
  };
  const [trees, freely] = [searchTrees(state), searchFreely(free)];
  for (let isFreeOfUse = true; !state.isProved; yield) {
    if (isFreeOfUse) {
      isFreeOfUse = !freely.next().done && free.lowerBound <= allowance.total;
      state.limitWeight(free.weightLimit);
      if (free.lowerBound > allowance.total) state.limitWeight(free.boundWeight - 1);
      if (free.boundWeight <= state.best.weight) state.raiseBound(free.lowerBound, state.best.weight);
      yield;
    }
    if (!state.isProved && trees.next().done) return;
  }
}
