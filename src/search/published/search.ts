import { addTo } from '../../base/collections.js';
import { RampwrightError } from '../../base/errors.js';
import { scramble } from '../../base/random.js';
import type { Work } from '../../base/work.js';
import { searchExactly } from '../exact/search.js';
import { FragmentGraph } from '../fragment-graph.js';
import { PartialPlan } from '../greedy/partial-plan.js';
import { GreedySearch } from '../greedy/search.js';
import { isOneWay } from '../problem.js';
import type { SearchState } from '../state.js';
import type { Branch } from '../trace.js';
import { firstCollision, firstSplit } from './conflicts.js';
import { Subproblem } from './subproblem.js';

/** A branch hands its children to the loop below, since branches nest deeper than the call stack allows. */
type Visit = Generator<Visit, void, void>;

const TIE_SEED = 0x5eed;

/**
 * BB-MST, by Tosun, Sung, McCloskey and Yim: take the minimum spanning tree, and branch on what is wrong with it.
 * It also branches on regions that need not be reached and on fragments that could be buried, so that its proofs hold.
 */
class BranchAndBound {
  /** The blocks of the best plan that this search has found itself. */
  fewest = Infinity;
  readonly order: number[] = [];
  readonly isBanned: Uint8Array;
  private readonly included = new Set<number>();

  constructor(private readonly state: SearchState) {
    this.isBanned = new Uint8Array(state.problem.candidates.length);
  }

  /** Puts the candidates in Kruskal's order, and bans those that stand on a point of the goal. */
  *prepare(): Work<void> {
    const { candidates, home, targets, obstruction } = this.state.problem;
    const byCost = new Map<number, number[]>();
    for (const [candidate, { blocks }] of candidates.entries()) {
      addTo(byCost, blocks, candidate);
      if (candidate % 1024 === 1023) yield;
    }
    for (const [, equals] of [...byCost].sort(([a], [b]) => a - b)) {
      // In map order, equal candidates are neighbours, and each fails just as the last did.
      for (const candidate of equals.sort((a, b) => scramble(a ^ TIE_SEED) - scramble(b ^ TIE_SEED)))
        this.order.push(candidate);
      yield;
    }
    for (const { patch } of [home, ...targets]) {
      if (patch !== undefined) for (const candidate of obstruction.candidatesOver(patch)) this.isBanned[candidate] = 1;
    }
  }

  *visit(sub: Subproblem, depth: number): Visit {
    const { state } = this;
    const { vertices, doubt } = sub.demands(this.included);
    const { added, blocks } = sub.spanningTree(vertices);
    const tree = [...sub.kept, ...added];
    const count = (outcome: Branch['outcome'], conflict?: Branch['conflict']) =>
      state.branch(conflict !== undefined, () => ({ depth, tree, bound: blocks, outcome, conflict }));
    if (depth === 0 && blocks < Infinity) state.raiseBound(blocks, state.totalWeight);
    if (blocks >= this.fewest) return count(blocks === Infinity ? 'dead end' : 'pruned');
    if (doubt) return yield* this.branchOnKeeping(sub, doubt, depth);
    const detour = added.find((candidate) => sub.endsOf(candidate).some((vertex) => !vertices.has(vertex)));
    if (detour !== undefined) {
      const vertex = sub.endsOf(detour).find((end) => !vertices.has(end)) as number;
      const isWhole = sub.graph.isWhole(sub.graph.regionOf(vertex));
      return yield* isWhole ? this.branchOnRegion(sub, vertex, depth) : this.branchOnKeeping(sub, [detour], depth);
    }

    let conflict = firstCollision(state.problem, added);
    if (!conflict) {
      const graph = new FragmentGraph(state.problem, tree);
      const solution = state.judge(graph);
      if (solution?.weight === state.totalWeight) {
        this.fewest = blocks;
        if (!state.meetsGoal || blocks <= state.best.blocks) state.best = solution;
        return count('plan');
      }
      conflict = firstSplit(graph, sub.kept);
    }
    count('conflict', conflict);
    for (const candidate of conflict.structures) {
      if (blocks < this.fewest) yield* this.without([candidate], sub, depth);
    }
    if (conflict.kind === 'split' && blocks < this.fewest) yield this.keeping(conflict.structures, sub, depth);
  }

  private keeping(candidates: number[], sub: Subproblem, depth: number): Visit {
    return this.visit(new Subproblem(sub.problem, [...sub.kept, ...candidates], this.order, this.isBanned), depth + 1);
  }

  private *without(candidates: number[], sub: Subproblem, depth: number): Visit {
    const open = candidates.filter((candidate) => !this.isBanned[candidate]);
    for (const candidate of open) this.isBanned[candidate] = 1;
    yield this.visit(sub, depth + 1);
    for (const candidate of open) this.isBanned[candidate] = 0;
  }

  /** None of the candidates is built, or one is. */
  private *branchOnKeeping(sub: Subproblem, candidates: number[], depth: number): Visit {
    if (candidates.length > 0) yield* this.without(candidates, sub, depth);
    for (const candidate of candidates) {
      yield this.keeping([candidate], sub, depth);
      this.isBanned[candidate] = 1;
    }
    for (const candidate of candidates) this.isBanned[candidate] = 0;
  }

  /** A region that need not be reached is left out, or is a stepping stone. */
  private *branchOnRegion(sub: Subproblem, region: number, depth: number): Visit {
    yield* this.without(this.state.regionGraph.candidatesAt(region), sub, depth);
    this.included.add(region);
    yield this.visit(sub, depth + 1);
    this.included.delete(region);
  }
}

function* branchOnTrees(state: SearchState): Work<void> {
  const { problem } = state;
  if (problem.candidates.some(isOneWay)) {
    throw new RampwrightError(
      'the published search takes no structure that can be built from one end only: its trees have no direction',
    );
  }
  // BB-MST has nothing to show until it meets the goal. This plan stands in till then, and prunes nothing.
  yield* new GreedySearch(state, new PartialPlan(problem)).run();

  const search = new BranchAndBound(state);
  yield* search.prepare();
  const stack = [search.visit(new Subproblem(problem, [], search.order, search.isBanned), 0)];
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next();
    if (step.done) stack.pop();
    else {
      stack.push(step.value);
      yield;
    }
  }
  if (search.fewest < Infinity) return state.raiseBound(search.fewest, state.totalWeight);
  state.limitWeight(state.totalWeight - 1);
  yield* searchExactly(state);
}

export const searchAsPublished = (state: SearchState): Work<void> => state.run(branchOnTrees);
