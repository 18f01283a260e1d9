import type { Work } from '../base/work.js';
import { findCutOffs } from './cut-off.js';
import { DualAscent } from './dual-ascent.js';
import { Encoding } from './encoding.js';
import { Greedy } from './greedy.js';
import { Layout } from './layout.js';
import { Lemma } from './lemma.js';
import { joinedTo, type Network } from './network.js';
import { CoreSearch, TUNE } from './sat/cores.js';
import { not } from './sat/propagator.js';
import { Site } from './site.js';
import type { SearchState } from './state.js';

export const STATS = { checks: 0, lemmas: 0, splits: 0, phase1: 0, lb0: 0 };

/** Offers the solver's assignment as a plan, or says why it is none. */
function checkAssignment(encoding: Encoding, state: SearchState): number[][] {
  const { problem, solver } = encoding;
  const layout = new Layout(problem, encoding.built());
  const claimed = problem.targets.filter((_, target) => solver.holds(encoding.isReached(target)));
  const reached = layout.reached();
  const step = () => ({ depth: solver.depth, tree: layout.built, bound: state.lowerBound });
  STATS.checks++;
  if (reached?.every((isReached, target) => isReached || !solver.holds(encoding.isReached(target)))) {
    state.offer(layout);
    state.branch(false, () => ({ ...step(), outcome: 'plan' }));
    return [];
  }
  const arcs = layout.built.flatMap((edge, i) => {
    const ends = layout.ends.slice(2 * i, 2 * i + 2);
    return solver.holds(encoding.leadsInto(edge, problem.edges[edge].to)) ? ends : ends.reverse();
  });
  const needed = [...layout.ends, ...claimed.flatMap((target) => layout.nodesOf(target))];
  const lemmas = findCutOffs(layout, arcs, needed).map((sets) => new Lemma(encoding, layout, arcs, sets));
  if (lemmas.length === 0) throw new Error('The search rejected a plan that it cannot fault.');
  const conflict = lemmas.find(({ split }) => split)?.split;
  STATS.lemmas += lemmas.length;
  STATS.splits += lemmas.filter((l) => l.split).length;
  state.branch(conflict !== undefined, () => ({ ...step(), outcome: conflict ? 'conflict' : 'dead end', conflict }));
  return lemmas.map(({ literals }) => literals);
}

function* firstPlan(state: SearchState, network: Network): Work<void> {
  const site = new Site(state.problem);
  const step = (...added: number[]) => ({
    depth: site.built.length,
    tree: [...site.built, ...added],
    bound: state.lowerBound,
  });
  yield* new Greedy(state.problem, network, site, {
    onConflict: (edge, conflict) =>
      state.branch(true, () => ({ ...step(edge), outcome: 'conflict', conflict: conflict() })),
  }).run();
  state.offer(new Layout(state.problem, site.built));
  state.branch(false, () => ({ ...step(), outcome: state.best.weight === state.weightLimit ? 'plan' : 'dead end' }));
}

/** Finds the plan that reaches the most, with the fewest blocks, and proves it. */
export function* searchExactly(state: SearchState): Work<void> {
  const { problem, network } = state;
  const { home, targets } = problem;
  const joined = joinedTo(network, home.region);
  const possible = targets.filter(({ region }) => joined.has(region));
  const possibleWeight = possible.reduce((sum, { weight }) => sum + weight, 0);
  state.limitWeight(possibleWeight);
  const relaxed = new DualAscent(network);
  yield* relaxed.run(
    home.region,
    possible.map(({ region }) => region),
  );
  state.raiseBound(relaxed.bound, possibleWeight);
  STATS.lb0 = relaxed.bound;
  yield* firstPlan(state, network);
  if (state.isProved) return;

  const encoding = new Encoding(problem, network);
  const { solver } = encoding;
  yield* encoding.write(joined);
  const theory = () => checkAssignment(encoding, state);
  solver.onConflict = () =>
    state.branch(false, () => ({ depth: solver.depth, tree: encoding.built(), bound: Infinity, outcome: 'dead end' }));

  const misses = new CoreSearch(solver, theory, state.totalWeight - possibleWeight);
  for (const [index, { region, weight }] of targets.entries()) {
    if (joined.has(region)) misses.charge([not(encoding.isReached(index))], 0, weight);
  }
  for (const _ of misses.run(() => state.totalWeight - state.best.weight, true, false)) {
    state.limitWeight(state.totalWeight - misses.bound);
    yield _;
  }
  state.limitWeight(state.best.weight);
  misses.settle();
  STATS.phase1 = state.branches;

  const dual = new DualAscent(network, (link) => !solver.isFact(not(encoding.isUsed(link))));
  const certain = targets.filter((_, index) => solver.isFact(encoding.isReached(index)));
  yield* dual.run(
    home.region,
    certain.map(({ region }) => region),
  );
  const blocks = new CoreSearch(solver, theory, dual.bound);
  yield* encoding.chargeBlocks(blocks, dual, state.best.blocks - dual.bound);
  for (const _ of blocks.run(() => state.best.blocks, false, !!TUNE.strat)) {
    state.raiseBound(blocks.bound, state.weightLimit);
    yield _;
  }
  state.raiseBound(blocks.bound, state.weightLimit);
}
