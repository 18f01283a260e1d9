import { asLongAs, forAtMost, type Work } from '../../base/work.js';
import { searchExactly } from '../exact/search.js';
import type { Link } from '../region-graph.js';
import type { SearchState, Solution, Worth } from '../state.js';
import { Staircase } from './staircase.js';
import { TreeSearch } from './tree-search.js';

/** What a search has left open. Any plan that beats the staircase costs as much as one of these, and reaches no more. */
export interface Ceiling {
  readonly ceiling: Worth[];
}

/** Pauses enough to try the first front of a large room. */
const GLANCE_AT_CURVE = 1000;

/** Seeks every plan that beats a staircase. Those that it finds must be offered to that. */
export const searchAbove = (staircase: Staircase<Worth>, state: SearchState, placed?: Map<Link, number>): TreeSearch =>
  new TreeSearch(
    state,
    {
      gainOf: ({ blocks, weight }) => Math.min(weight, state.weightLimit) - staircase.reachWith(blocks),
      mostBlocksFor: (weight) => staircase.blocksFor(Math.min(weight, state.weightLimit)) - 1,
    },
    placed,
  );

/** The search for the whole trade-off between blocks and reach. It hears of every plan that its state is offered. */
export class Curve {
  readonly staircase: Staircase<Solution>;
  /** What is proved, and over how many candidates; the latest last. More candidates do not undo it. */
  readonly proofs: { search: Ceiling; candidates: number }[] = [];
  private readonly placed = new Map<Link, number>();
  private latest?: { search: TreeSearch; work: Work<void> };

  /** The state must not have been searched yet. */
  constructor(readonly state: SearchState) {
    this.staircase = new Staircase([state.best]);
    state.onSolution = (solution) => this.staircase.offer(solution);
  }

  /** From now on, plans place their structures as the best one does, where they can. */
  followBest(): void {
    const { best, problem, regionGraph } = this.state;
    for (const candidate of best.built) {
      for (const head of [problem.candidates[candidate].from, problem.candidates[candidate].to]) {
        const link = regionGraph.linkOf(candidate, head);
        if (link) this.placed.set(link, candidate);
      }
    }
    this.staircase.steps = this.staircase.steps.map((step) =>
      step.blocks === best.blocks && step.weight === best.weight ? best : step,
    );
  }

  /** Goes on from where it was dropped, unless there are more candidates. None may be added at its pauses. */
  *search(): Work<void> {
    const { state, proofs } = this;
    const candidates = state.regionGraph.admitted;
    if (!this.latest || proofs.at(-1)?.candidates !== candidates) {
      // Only its result is kept, since a search holds much memory.
      for (const proof of proofs) proof.search = { ceiling: proof.search.ceiling };
      const search = searchAbove(this.staircase, state, this.placed);
      proofs.push({ search, candidates });
      this.latest = { search, work: search.run() };
    }
    while (!this.latest.work.next().done) yield;
  }

  /** Only as far as finding most steps. */
  *glance(): Work<void> {
    yield* forAtMost(
      GLANCE_AT_CURVE,
      asLongAs(() => !this.latest!.search.hasTriedFront, this.search()),
    );
  }

  /** To the end. The search for the best plan takes turns with it, since that rules out far sooner what none reaches. */
  *finish(): Work<void> {
    const [curve, top] = [this.search(), searchExactly(this.state)];
    for (; !curve.next().done; yield) if (!this.state.isProved) top.next();
  }
}
