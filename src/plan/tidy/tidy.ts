import type { Work } from '../../base/work.js';
import { FragmentGraph } from '../../search/fragment-graph.js';
import type { SearchState } from '../../search/state.js';
import { culpritsOn, harmedRegions } from './blame.js';
import type { Placement } from './drive-costs.js';
import { keepFavoured } from './keep-favoured.js';
import { Placer } from './placer.js';
import { type TidyInputs, type Slot, PlanTree } from './tree.js';

const ROUNDS = 10;
/** After this many rounds, a structure that does harm goes back to where the search put it. */
const HOPEFUL_ROUNDS = 4;

/** Rules out a harmful placement, and within `reach` those beside it, which would most likely do the same. */
function ruleOut(slot: Slot, harmful: Placement, reach: number): void {
  const isAlike = (placement: Placement) =>
    placement.dx * harmful.dx + placement.dy * harmful.dy > 0.9 &&
    (placement.footX - harmful.footX) ** 2 + (placement.footY - harmful.footY) ** 2 <= reach ** 2;
  slot.placements = slot.placements.filter(
    (placement) => placement === slot.original || (reach < Infinity && !isAlike(placement)),
  );
}

/**
 * Swaps the best plan for one of the same cost and reach, with shorter and straighter drives. Splits are slow to
 * test, so each round places every structure, tests the whole once, and rules out what went wrong.
 */
export function* tidy(state: SearchState, inputs: TidyInputs): Work<void> {
  yield* keepFavoured(state, inputs);
  const { problem, regionGraph, best: solution } = state;
  if (solution.built.length === 0) return;
  const before = new FragmentGraph(problem, solution.built);
  const tree = new PlanTree(inputs, before);
  yield* tree.grow(regionGraph);
  yield* tree.lookAhead();
  const { slots, costs } = tree;
  const costBefore = tree.costOf(slots.map(({ original }) => original));
  const placer = new Placer(tree);

  for (let round = 0; round < ROUNDS; round++) {
    const chosen = yield* placer.place();
    const moved = new Set(
      chosen.filter((placement, slot) => placement !== slots[slot].original).map(({ candidate }) => candidate),
    );
    if (moved.size === 0) break;
    const after = new FragmentGraph(
      problem,
      chosen.map(({ candidate }) => candidate),
    );
    yield;
    const harmed = harmedRegions(before, after);
    if (harmed.length === 0 && after.reached()?.every((isReached, target) => isReached === solution.reached[target])) {
      if (tree.costOf(chosen) < costBefore) state.best = { ...solution, built: after.built };
      return;
    }
    const culprits = new Set<number>();
    for (const region of harmed) {
      for (const candidate of culpritsOn(after, region, moved)) culprits.add(candidate);
      yield;
    }
    const reach = round < HOPEFUL_ROUNDS ? (costs.blockWidth * 2 ** round) / 2 : Infinity;
    const blamed = culprits.size > 0 ? culprits : moved;
    for (const [slot, placement] of chosen.entries())
      if (blamed.has(placement.candidate)) ruleOut(slots[slot], placement, reach);
  }
}
