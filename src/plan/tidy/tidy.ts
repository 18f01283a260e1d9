import type { Work } from '../../base/work.js';
import { Layout } from '../../search/fragment-graph.js';
import type { SearchState } from '../../search/state.js';
import { culpritsOn, harmedRegions } from './blame.js';
import type { Way } from './drive-costs.js';
import { Placer } from './placer.js';
import { type Placements, type Slot, Tree } from './tree.js';

const ROUNDS = 10;
/** After this many rounds, a structure that does harm goes back to where the search put it. */
const HOPEFUL_ROUNDS = 4;

/** Rules out a harmful placement, and within `reach` those beside it, which would most likely do the same. */
function ruleOut(slot: Slot, harmful: Way, reach: number): void {
  const isAlike = (way: Way) =>
    way.dx * harmful.dx + way.dy * harmful.dy > 0.9 &&
    (way.footX - harmful.footX) ** 2 + (way.footY - harmful.footY) ** 2 <= reach ** 2;
  slot.ways = slot.ways.filter((way) => way === slot.original || (reach < Infinity && !isAlike(way)));
}

/**
 * Swaps the best plan for one of the same cost and reach, with shorter and straighter drives. Splits are slow to
 * test, so each round places every structure, tests the whole once, and rules out what went wrong.
 */
export function* tidy(state: SearchState, placements: Placements): Work<void> {
  const { problem, network, best: solution } = state;
  if (solution.built.length === 0) return;
  const before = new Layout(problem, solution.built);
  const tree = new Tree(placements, before);
  yield* tree.grow(network);
  yield* tree.lookAhead();
  const { slots, ruler } = tree;
  const costBefore = tree.costOf(slots.map(({ original }) => original));
  const placer = new Placer(tree);

  for (let round = 0; round < ROUNDS; round++) {
    const chosen = yield* placer.place();
    const moved = new Set(chosen.filter((way, slot) => way !== slots[slot].original).map(({ edge }) => edge));
    if (moved.size === 0) break;
    const after = new Layout(
      problem,
      chosen.map(({ edge }) => edge),
    );
    yield;
    const harmed = harmedRegions(before, after);
    if (harmed.length === 0 && after.reached()?.every((isReached, target) => isReached === solution.reached[target])) {
      if (tree.costOf(chosen) < costBefore) state.best = { ...solution, built: after.built };
      return;
    }
    const culprits = new Set<number>();
    for (const region of harmed) {
      for (const edge of culpritsOn(after, region, moved)) culprits.add(edge);
      yield;
    }
    const reach = round < HOPEFUL_ROUNDS ? (ruler.block * 2 ** round) / 2 : Infinity;
    const blamed = culprits.size > 0 ? culprits : moved;
    for (const [slot, way] of chosen.entries()) if (blamed.has(way.edge)) ruleOut(slots[slot], way, reach);
  }
}
