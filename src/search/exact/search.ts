import { batched, forAtMost, type Work } from '../../base/work.js';
import { DualAscent } from '../dual-ascent.js';
import { PartialPlan } from '../greedy/partial-plan.js';
import { rebuildBest } from '../greedy/rebuild.js';
import { GreedySearch } from '../greedy/search.js';
import type { SearchState } from '../state.js';
import { searchWithinStock } from '../stock/within-stock.js';
import { proveByCases } from './cases.js';
import { Proof } from './proof.js';

/** Conflicts with no rise in the bound, after which a proof by cases runs alongside, with a growing share. */
const STALL = 2000;
/** Pauses enough for an easy proof, where a hard one should wait until there are more candidates. */
export const GLANCE = 100;
/** Most proofs of what can be reached end sooner than this. A step of rebuilding is shorter than one of the solver. */
const REBUILDING = { afterPauses: 20, stepsPerPause: 4 };

function* placeGreedily(state: SearchState): Work<void> {
  const plan = new PartialPlan(state.problem);
  const step = (...added: number[]) => ({
    depth: plan.built.length,
    tree: [...plan.built, ...added],
    bound: state.lowerBound,
  });
  yield* new GreedySearch(state, plan, (candidate, conflict) =>
    state.branch(true, () => ({ ...step(candidate), outcome: 'conflict', conflict: conflict() })),
  ).run();
  state.branch(false, () => ({ ...step(), outcome: 'plan' }));
}

function* spendLeast(proof: Proof, state: SearchState): Work<void> {
  let risenAt = proof.conflicts;
  let byCases: Work<void> | undefined;
  const byCores = proof.spendLeast([], (bound) => {
    risenAt = proof.conflicts;
    state.raiseBound(bound, state.weightLimit);
  });
  // The two take turns by branches, not by the clock, so that the plan is the same on every run.
  for (let lead = 0; ;) {
    const stalls = (proof.conflicts - risenAt) / STALL;
    if (stalls > 1) byCases ??= proveByCases(state);
    const turn = byCases && lead > 0 ? byCases : byCores;
    const before = state.branches;
    if (turn.next().done) return;
    if (byCases) lead += (turn === byCores ? 1 + stalls : -1) * (state.branches - before);
    yield;
  }
}

/** The solver may dwell on a target that cannot be had, and better nothing meanwhile. So a slow proof gets help. */
function* reachMost(proof: Proof, state: SearchState): Work<void> {
  const [byCores, byRebuilding] = [proof.reachMost(), batched(REBUILDING.stepsPerPause, rebuildBest(state))];
  const patience = REBUILDING.afterPauses + state.problem.regionCount / 4;
  for (let pauses = 0; !byCores.next().done; pauses++) {
    yield;
    if (pauses >= patience) byRebuilding.next();
  }
}

function* prove(state: SearchState): Work<void> {
  const proof = new Proof(state);
  yield* reachMost(proof, state);
  if (!state.isProved) yield* spendLeast(proof, state);
}

function* boundAndProve(state: SearchState, proofPauses: number): Work<void> {
  const { problem, regionGraph } = state;

  // 1. A bound that ignores conflicts, and a greedy plan. On most maps they meet.
  const reachable = regionGraph.reachableFrom(problem.home.region);
  const possible = problem.targets.filter(({ region }) => reachable.has(region));
  const possibleWeight = possible.reduce((sum, { weight }) => sum + weight, 0);
  state.limitWeight(possibleWeight);
  const relaxed = new DualAscent(regionGraph);
  yield* relaxed.run(
    problem.home.region,
    possible.map(({ region }) => region),
  );
  state.raiseBound(relaxed.bound, possibleWeight);
  yield* placeGreedily(state);
  if (state.isProved) return;

  // 2. Close the gap by learning from conflicts: first in what is reached, then in blocks.
  yield* forAtMost(proofPauses, prove(state));
}

function* keepToStock(state: SearchState, proofPauses: number): Work<void> {
  yield* placeGreedily(state);
  yield* forAtMost(
    proofPauses,
    searchWithinStock(state, (free) => boundAndProve(free, Infinity)),
  );
}

/** Finds the plan that reaches the most, with the fewest blocks, and proves it, unless that takes over `proofPauses`. */
export const searchExactly = (state: SearchState, proofPauses = Infinity): Work<void> =>
  state.run(() => (state.problem.stock ? keepToStock : boundAndProve)(state, proofPauses));
