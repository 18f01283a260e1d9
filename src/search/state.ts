import { Layout } from './fragment-graph.js';
import { blocksOf, type Problem } from './problem.js';
import type { Network } from './region-graph.js';
import type { Branch, Trace } from './trace.js';

export interface Solution {
  built: number[];
  blocks: number;
  /** For each target. */
  reached: boolean[];
  weight: number;
}

/** All that a search has found and proved so far. It is valid at every pause, so a search may be dropped at any. */
export class SearchState {
  best: Solution;
  /** No plan that reaches `boundWeight` or more takes fewer blocks. */
  lowerBound = 0;
  boundWeight = 0;
  /** No plan reaches more. */
  weightLimit: number;
  readonly totalWeight: number;
  branches = 0;
  conflicts = 0;

  constructor(
    readonly problem: Problem,
    readonly network: Network,
    private readonly trace?: Trace,
  ) {
    this.weightLimit = this.totalWeight = problem.targets.reduce((sum, { weight }) => sum + weight, 0);
    this.best = this.judge(new Layout(problem, [])) as Solution;
  }

  get meetsGoal(): boolean {
    return this.best.weight === this.totalWeight;
  }

  get isInfeasible(): boolean {
    return this.weightLimit < this.totalWeight;
  }

  /** The proved bound for plans that reach as much as the best. */
  get bound(): number {
    return this.best.weight >= this.boundWeight ? Math.min(this.lowerBound, this.best.blocks) : 0;
  }

  get isProved(): boolean {
    return this.best.weight === this.weightLimit && this.bound === this.best.blocks;
  }

  limitWeight(weight: number): void {
    this.weightLimit = Math.min(this.weightLimit, weight);
  }

  raiseBound(lowerBound: number, weight: number): void {
    this.lowerBound = weight === this.boundWeight ? Math.max(this.lowerBound, lowerBound) : lowerBound;
    this.boundWeight = weight;
  }

  judge(layout: Layout): Solution | undefined {
    const { problem } = this;
    const reached = layout.reached();
    if (!reached) return undefined;
    const weight = problem.targets.reduce((sum, target, i) => sum + (reached[i] ? target.weight : 0), 0);
    return { built: layout.built, blocks: blocksOf(problem, layout.built), reached, weight };
  }

  /** Keeps the layout, or its useful part, if it is the best plan so far. Returns the better of the two. */
  offer(layout: Layout): Solution | undefined {
    let solution = this.judge(layout);
    const useful = layout.trimmed();
    if (useful.length < layout.built.length) {
      const leaner = this.judge(new Layout(this.problem, useful));
      if (leaner && (!solution || isBetter(leaner, solution))) solution = leaner;
    }
    if (solution && isBetter(solution, this.best)) this.best = solution;
    return solution;
  }

  /** Counts a branch. `describe` is called only while branches are being recorded. */
  branch(isConflict: boolean, describe: () => Omit<Branch, 'best'>): void {
    this.branches++;
    if (isConflict) this.conflicts++;
    this.trace?.record(() => {
      const branch = { ...describe(), best: this.best.weight >= this.weightLimit ? this.best.blocks : undefined };
      const missed = branch.outcome === 'plan' ? this.targetsMissedBy(branch.tree) : 0;
      return missed > 0 ? { ...branch, outcome: 'partial plan', missed } : branch;
    });
  }

  private targetsMissedBy(tree: number[]): number {
    const reached = new Layout(this.problem, tree).reached() ?? [];
    return this.problem.targets.length - reached.filter(Boolean).length;
  }
}

const isBetter = (a: Solution, b: Solution): boolean =>
  a.weight > b.weight || (a.weight === b.weight && a.blocks < b.blocks);
