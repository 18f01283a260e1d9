import type { Work } from '../base/work.js';
import { DualAscent } from './dual-ascent.js';
import { Encoding } from './encoding.js';
import { Greedy } from './greedy.js';
import { Layout } from './layout.js';
import { joinedTo } from './network.js';
import { Referee } from './referee.js';
import { CoreSearch } from './sat/cores.js';
import { not } from './sat/constraints.js';
import type { Theory } from './sat/solver.js';
import { Site } from './site.js';
import type { SearchState } from './state.js';

function* placeGreedily(state: SearchState): Work<void> {
  const site = new Site(state.problem);
  const step = (...added: number[]) => ({
    depth: site.built.length,
    tree: [...site.built, ...added],
    bound: state.lowerBound,
  });
  yield* new Greedy(state.problem, state.network, site, (edge, conflict) =>
    state.branch(true, () => ({ ...step(edge), outcome: 'conflict', conflict: conflict() })),
  ).run();
  state.offer(new Layout(state.problem, site.built));
  state.branch(false, () => ({ ...step(), outcome: 'plan' }));
}

/** Proves how much can be reached, and leaves the solver with only the plans that reach that much. */
function* reachMost(encoding: Encoding, theory: Theory, state: SearchState): Work<void> {
  const misses = new CoreSearch(encoding.solver, theory, 0);
  for (const [target, { weight }] of state.problem.targets.entries()) {
    misses.charge([not(encoding.isReached(target))], 0, weight);
  }
  const onBound = (missed: number) => state.limitWeight(state.totalWeight - missed);
  yield* misses.run({ best: () => state.totalWeight - state.best.weight, onBound, keepsTies: true });
  misses.settle();
}

function* spendLeast(encoding: Encoding, theory: Theory, state: SearchState): Work<void> {
  const { solver, network, problem } = encoding;
  const dual = new DualAscent(network, (link) => !solver.isFact(not(encoding.isUsed(link))));
  const certain = [...network.into.keys()].filter((region) => solver.isFact(encoding.isEntered(region)));
  yield* dual.run(problem.home.region, certain);
  const onBound = (bound: number) => state.raiseBound(bound, state.weightLimit);
  onBound(dual.bound);
  if (state.isProved) return;
  const blocks = new CoreSearch(solver, theory, dual.bound);
  yield* encoding.chargeBlocks(blocks, dual, state.best.blocks - dual.bound);
  yield* blocks.run({ best: () => state.best.blocks, onBound, keepsTies: false });
}

/** Finds the plan that reaches the most, with the fewest blocks, and proves it. */
export function* searchExactly(state: SearchState): Work<void> {
  const { problem, network } = state;

  // 1. A bound that ignores conflicts, and a greedy plan. On most maps they meet.
  const joined = joinedTo(network, problem.home.region);
  const possible = problem.targets.filter(({ region }) => joined.has(region));
  const possibleWeight = possible.reduce((sum, { weight }) => sum + weight, 0);
  state.limitWeight(possibleWeight);
  const relaxed = new DualAscent(network);
  yield* relaxed.run(
    problem.home.region,
    possible.map(({ region }) => region),
  );
  state.raiseBound(relaxed.bound, possibleWeight);
  yield* placeGreedily(state);
  if (state.isProved) return;

  // 2. Close the gap by learning from conflicts: first in what is reached, then in blocks.
  const encoding = new Encoding(problem, network);
  yield* encoding.write(joined);
  const { check } = new Referee(encoding, state);
  yield* reachMost(encoding, check, state);
  if (!state.isProved) yield* spendLeast(encoding, check, state);
}
