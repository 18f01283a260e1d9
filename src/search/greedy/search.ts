import { Heap } from '../../base/heap.js';
import type { Work } from '../../base/work.js';
import { allowanceOf, costOfAll, fits, leftOf } from '../cost.js';
import { FragmentGraph } from '../fragment-graph.js';
import { onlyTailOf } from '../problem.js';
import type { Link } from '../region-graph.js';
import type { SearchState } from '../state.js';
import type { PartialPlan } from './partial-plan.js';
import { type ConflictListener, placeOne } from './place.js';

/** A growing plan is offered at this size and each time it doubles, so that a stopped run has one. */
const FIRST_OFFER = 32;

/** Grows a plan from home, always by the cheapest path to a target that is not linked yet. */
export class GreedySearch {
  private readonly isLinked: Uint8Array;
  private readonly isWanted: Uint8Array;
  private readonly isSpent: Uint8Array;
  /** The links of the candidates that the plan began with. They cost nothing more. */
  private readonly held: Set<Link>;
  /** For a region that is no target: the link by which the cheapest path so far enters it. */
  private readonly via: (Link | undefined)[] = [];
  private queue = new Heap();

  constructor(
    private readonly state: SearchState,
    private readonly plan: PartialPlan,
    private readonly onConflict?: ConflictListener,
  ) {
    const { problem, regionGraph } = state;
    this.isLinked = new Uint8Array(problem.regionCount);
    this.isWanted = new Uint8Array(problem.regionCount);
    this.isSpent = new Uint8Array(regionGraph.links.length);
    for (const { region } of problem.targets) this.isWanted[region] = 1;
    this.held = new Set(
      plan.built.flatMap((candidate) => {
        const facts = problem.candidates[candidate];
        const heads = [facts.from, facts.to].filter((head) => head !== onlyTailOf(facts));
        return heads.flatMap((head) => regionGraph.linkOf(candidate, head) ?? []);
      }),
    );
  }

  *run(): Work<void> {
    const { isLinked, via } = this;
    const { built } = this.plan;
    let nextOffer = Math.max(FIRST_OFFER, 2 * built.length);
    this.markLinked([this.state.problem.home.region]);
    while (this.queue.size > 0) {
      const distance = this.queue.leastKey;
      const link = this.state.regionGraph.links[this.queue.pop()];
      if (isLinked[link.head] || via[link.head] || this.isSpent[link.id]) continue;
      if (!this.isWanted[link.head]) {
        via[link.head] = link;
        this.enqueue(link.head, distance);
        continue;
      }
      const path = [link];
      while (!isLinked[path[0].tail]) path.unshift(via[path[0].tail] as Link);
      const isBuilt = yield* this.build(path.filter((step) => !this.held.has(step)));
      if (isBuilt) this.markLinked(path.map(({ head }) => head));
      if (path.length > 1) this.restart();
      if (built.length < nextOffer) continue;
      this.offer();
      nextOffer = 2 * built.length;
    }
    this.offer();
  }

  private offer(): void {
    this.state.offer(new FragmentGraph(this.state.problem, [...this.plan.built]));
  }

  private enqueue(region: number, distance: number): void {
    for (const link of this.state.regionGraph.outOf[region]) {
      if (!this.isLinked[link.head]) this.queue.push(link.id, distance + (this.held.has(link) ? 0 : link.blocks));
    }
  }

  private markLinked(regions: number[]): void {
    for (const region of regions) this.isLinked[region] = 1;
    for (const region of regions) this.enqueue(region, 0);
  }

  /** The paths through stepping stones no longer hold. */
  private restart(): void {
    this.via.length = 0;
    this.queue = new Heap();
    this.isLinked.forEach((isLinked, region) => isLinked && this.enqueue(region, 0));
  }

  private *build(path: Link[]): Work<boolean> {
    const { problem } = this.state;
    let left = problem.stock && leftOf(allowanceOf(problem.stock), costOfAll(problem, this.plan.built));
    for (const [index, link] of path.entries()) {
      const isAffordable = !left || fits(link, left);
      left &&= leftOf(left, link);
      if (isAffordable && (yield* placeOne(this.plan, link.candidates, this.onConflict))) continue;
      this.isSpent[link.id] = 1;
      for (let placed = 0; placed < index; placed++) this.plan.undo();
      return false;
    }
    return true;
  }
}
