import { MultiUndirectedGraph } from 'graphology';
import { scramble } from '../../base/random.js';
import type { Work } from '../../base/work.js';
import { searchExactly } from '../exact/search.js';
import { Layout } from '../fragment-graph.js';
import { Site } from '../greedy/partial-plan.js';
import { Greedy } from '../greedy/search.js';
import type { SearchState } from '../state.js';
import type { Branch } from '../trace.js';
import { firstCollision, firstSplit } from './conflicts.js';
import { Subproblem } from './subproblem.js';

/** A branch hands its children to the driver, since branches nest deeper than the call stack allows. */
type Visit = Generator<Visit, void, void>;

const TIE_SEED = 0x5eed;

/**
 * BB-MST, by Tosun, Sung, McCloskey and Yim: take the minimum spanning tree, and branch on what is wrong with it.
 * It also branches on regions that need not be reached and on pieces that could be buried, so that its proofs hold.
 */
class BranchAndBound {
  /** The blocks of the best plan that this search has found itself. */
  fewest = Infinity;
  readonly graph = new MultiUndirectedGraph();
  readonly order: number[] = [];
  readonly isBanned: Uint8Array;
  private readonly included = new Set<number>();

  constructor(private readonly state: SearchState) {
    this.isBanned = new Uint8Array(state.problem.edges.length);
  }

  *formGraph(): Work<void> {
    const { regionCount, edges, home, targets, ground } = this.state.problem;
    for (let region = 0; region < regionCount; region++) this.graph.addNode(region);
    const byCost = new Map<number, number[]>();
    for (const [edge, { from, to, blocks }] of edges.entries()) {
      this.graph.addEdgeWithKey(edge, from, to);
      if (!byCost.get(blocks)?.push(edge)) byCost.set(blocks, [edge]);
      if (edge % 1024 === 1023) yield;
    }
    for (const [, equals] of [...byCost].sort(([a], [b]) => a - b)) {
      // In map order, equal placements are neighbours, and each fails just as the last did.
      for (const edge of equals.sort((a, b) => scramble(a ^ TIE_SEED) - scramble(b ^ TIE_SEED))) this.order.push(edge);
      yield;
    }
    for (const { spot } of [home, ...targets]) {
      if (spot !== undefined) for (const edge of ground.edgesOver(spot)) this.isBanned[edge] = 1;
    }
  }

  *visit(sub: Subproblem, depth: number): Visit {
    const { state } = this;
    const { nodes, doubt } = sub.demands(this.included);
    const { added, blocks } = sub.spanningTree(nodes);
    const tree = [...sub.kept, ...added];
    const count = (outcome: Branch['outcome'], conflict?: Branch['conflict']) =>
      state.branch(conflict !== undefined, () => ({ depth, tree, bound: blocks, outcome, conflict }));
    if (depth === 0 && blocks < Infinity) state.raiseBound(blocks, state.totalWeight);
    if (blocks >= this.fewest) return count(blocks === Infinity ? 'dead end' : 'pruned');
    if (doubt) return yield* this.branchOnKeeping(sub, doubt, depth);
    const detour = added.find((edge) => sub.endsOf(edge).some((node) => !nodes.has(node)));
    if (detour !== undefined) {
      const node = sub.endsOf(detour).find((end) => !nodes.has(end)) as number;
      const isWhole = (sub.layout.partsOf(sub.layout.regionOf(node))?.pieceCount ?? 1) === 1;
      return yield* isWhole ? this.branchOnRegion(sub, node, depth) : this.branchOnKeeping(sub, [detour], depth);
    }

    let conflict = firstCollision(state.problem, added);
    if (!conflict) {
      const layout = new Layout(state.problem, tree);
      const solution = state.judge(layout);
      if (solution?.weight === state.totalWeight) {
        this.fewest = blocks;
        if (!state.meetsGoal || blocks <= state.best.blocks) state.best = solution;
        return count('plan');
      }
      conflict = firstSplit(layout, sub.kept);
    }
    count('conflict', conflict);
    for (const edge of conflict.structures) {
      if (blocks < this.fewest) yield* this.without([edge], sub, depth);
    }
    if (conflict.kind === 'split' && blocks < this.fewest) yield this.keeping(conflict.structures, sub, depth);
  }

  private keeping(edges: number[], sub: Subproblem, depth: number): Visit {
    return this.visit(new Subproblem(sub.problem, [...sub.kept, ...edges], this.order, this.isBanned), depth + 1);
  }

  private *without(edges: number[], sub: Subproblem, depth: number): Visit {
    const open = edges.filter((edge) => !this.isBanned[edge]);
    for (const edge of open) this.isBanned[edge] = 1;
    yield this.visit(sub, depth + 1);
    for (const edge of open) this.isBanned[edge] = 0;
  }

  /** None of the edges is built, or one is. */
  private *branchOnKeeping(sub: Subproblem, edges: number[], depth: number): Visit {
    if (edges.length > 0) yield* this.without(edges, sub, depth);
    for (const edge of edges) {
      yield this.keeping([edge], sub, depth);
      this.isBanned[edge] = 1;
    }
    for (const edge of edges) this.isBanned[edge] = 0;
  }

  /** A region that need not be reached is left out, or is a stepping stone. */
  private *branchOnRegion(sub: Subproblem, region: number, depth: number): Visit {
    yield* this.without(this.graph.edges(region).map(Number), sub, depth);
    this.included.add(region);
    yield this.visit(sub, depth + 1);
    this.included.delete(region);
  }
}

export function* searchAsPublished(state: SearchState): Work<void> {
  const { problem } = state;
  // BB-MST has nothing to show until it meets the goal. This plan stands in till then, and prunes nothing.
  yield* new Greedy(state, new Site(problem)).run();

  const search = new BranchAndBound(state);
  yield* search.formGraph();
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
