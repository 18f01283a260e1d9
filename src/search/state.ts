import { finish, type Work } from '../base/work.js';
import { allowanceOf, costOfAll, fits } from './cost.js';
import { FragmentGraph } from './fragment-graph.js';
import type { SearchProblem } from './problem.js';
import { RegionGraph } from './region-graph.js';
import type { Branch, Trace } from './trace.js';
import { trimmed } from './trim.js';

export interface Solution {
  built: number[];
  blocks: number;
  /** For each target. */
  reached: boolean[];
  weight: number;
}

export type Worth = Pick<Solution, 'weight' | 'blocks'>;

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
  /** Hears of every plan that is offered, the best or not. */
  onSolution?: (solution: Solution) => void;
  /** The latest plan that was proved before more candidates came, and how many there were then. */
  private provedBefore?: Pick<Solution, 'weight' | 'blocks'> & { candidates: number };

  private constructor(
    readonly problem: SearchProblem,
    readonly regionGraph: RegionGraph,
    private readonly trace?: Trace,
  ) {
    this.weightLimit = this.totalWeight = problem.targets.reduce((sum, { weight }) => sum + weight, 0);
    this.best = this.judge(new FragmentGraph(problem, [])) as Solution;
  }

  static *begin(problem: SearchProblem, trace?: Trace): Work<SearchState> {
    const regionGraph = new RegionGraph(problem);
    // More candidates may be appended at a pause of either update.
    for (let count = -1; count < problem.candidates.length;) {
      count = problem.candidates.length;
      yield* problem.obstruction.update();
      if (count === problem.candidates.length) yield* regionGraph.update();
    }
    return new SearchState(problem, regionGraph, trace);
  }

  /** A fresh search over the same candidates. It must be dropped when more are admitted. */
  withoutStock(): SearchState {
    return new SearchState({ ...this.problem, stock: undefined }, this.regionGraph);
  }

  /**
   * To be called as soon as candidates have been appended to the problem's, at a pause or between searches.
   * The best plan still stands. What was proved does not, since it held over fewer.
   */
  admitNewCandidates(): void {
    if (this.regionGraph.admitted === this.problem.candidates.length) return;
    if (this.isProved) this.provedBefore = { ...this.best, candidates: this.regionGraph.admitted };
    finish(this.problem.obstruction.update());
    finish(this.regionGraph.update());
    this.lowerBound = this.boundWeight = 0;
    this.weightLimit = this.totalWeight;
  }

  /** Runs a search to its end. Its lemmas hold only for the candidates that it saw, so it begins again after new ones. */
  *run(search: (state: SearchState) => Work<void>): Work<void> {
    let seen = this.regionGraph.admitted;
    for (let work = search(this); !work.next().done;) {
      yield;
      if (seen === this.regionGraph.admitted) continue;
      seen = this.regionGraph.admitted;
      work = search(this);
    }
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

  /** How many candidates, from the first on, the best plan is proved over. */
  get provedOver(): number | undefined {
    const { best, provedBefore } = this;
    if (this.isProved) return this.regionGraph.admitted;
    return provedBefore?.weight === best.weight && provedBefore.blocks === best.blocks
      ? provedBefore.candidates
      : undefined;
  }

  limitWeight(weight: number): void {
    this.weightLimit = Math.min(this.weightLimit, weight);
  }

  /** The bound need hold only for plans that are better than the best. */
  raiseBound(bound: number, weight: number): void {
    const lowerBound = this.best.weight >= weight ? Math.min(bound, this.best.blocks) : bound;
    this.lowerBound = weight === this.boundWeight ? Math.max(this.lowerBound, lowerBound) : lowerBound;
    this.boundWeight = weight;
  }

  judge(graph: FragmentGraph): Solution | undefined {
    const { problem } = this;
    const cost = costOfAll(problem, graph.built);
    const reached = fits(cost, allowanceOf(problem.stock)) && graph.reached();
    if (!reached) return undefined;
    const weight = problem.targets.reduce((sum, target, i) => sum + (reached[i] ? target.weight : 0), 0);
    return { built: graph.built, blocks: cost.blocks, reached, weight };
  }

  /** Keeps what is built, or its useful part, if it is the best plan so far. Returns the better of the two. */
  offer(graph: FragmentGraph): Solution | undefined {
    let solution = this.judge(graph);
    const useful = trimmed(graph);
    if (useful.length < graph.built.length) {
      const leaner = this.judge(new FragmentGraph(this.problem, useful));
      // On a tie too, since what was trimmed may have cost nothing.
      if (leaner && !(solution && isBetter(solution, leaner))) solution = leaner;
    }
    if (solution && isBetter(solution, this.best)) this.best = solution;
    if (solution) this.onSolution?.(solution);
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
    const reached = new FragmentGraph(this.problem, tree).reached() ?? [];
    return this.problem.targets.length - reached.filter(Boolean).length;
  }
}

export const isBetter = (a: Worth, b: Worth): boolean =>
  a.weight > b.weight || (a.weight === b.weight && a.blocks < b.blocks);
