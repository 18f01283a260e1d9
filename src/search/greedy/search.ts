import { Heap } from '../../base/heap.js';
import type { Work } from '../../base/work.js';
import { FragmentGraph } from '../fragment-graph.js';
import type { Link } from '../region-graph.js';
import type { SearchState } from '../state.js';
import type { Conflict } from '../trace.js';
import type { PartialPlan } from './partial-plan.js';

/** Candidates of one link that may fail the split test before the link is given up. */
const MAX_SPLIT_TESTS = 40;
/** A growing plan is offered at this size and each time it doubles, so that a stopped run has one. */
const FIRST_OFFER = 32;

/** Hears of the first conflict that each link meets. */
type ConflictListener = (candidate: number, conflict: () => Conflict) => void;

/** Grows a plan from home, always by the cheapest path to a target that is not linked yet. */
export class GreedySearch {
  private readonly isLinked: Uint8Array;
  private readonly isWanted: Uint8Array;
  private readonly isSpent: Uint8Array;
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
  }

  *run(): Work<void> {
    const { isLinked, via } = this;
    const { built } = this.plan;
    let nextOffer = FIRST_OFFER;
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
      const isBuilt = yield* this.build(path);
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
    for (const { id, head, blocks } of this.state.regionGraph.outOf[region]) {
      if (!this.isLinked[head]) this.queue.push(id, distance + blocks);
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
    for (const [index, link] of path.entries()) {
      if (yield* this.place(link)) continue;
      this.isSpent[link.id] = 1;
      for (let placed = 0; placed < index; placed++) this.plan.undo();
      return false;
    }
    return true;
  }

  private *place({ candidates }: Link): Work<boolean> {
    const { plan, onConflict } = this;
    for (let i = 0, tests = 0; i < candidates.length && tests < MAX_SPLIT_TESTS; i++) {
      const candidate = candidates[i];
      if (plan.collides(candidate)) {
        if (i === 0) onConflict?.(candidate, () => this.collisionOf(candidate));
        continue;
      }
      yield;
      const region = plan.buildUnlessSplit(candidate);
      if (region === undefined) return true;
      if (tests++ === 0) onConflict?.(candidate, () => this.splitBy(candidate, region));
    }
    return false;
  }

  private collisionOf(candidate: number): Conflict {
    const others = new Set(this.state.problem.obstruction.collisionsOf(candidate));
    return { kind: 'collision', structures: [this.plan.built.find((other) => others.has(other)) as number, candidate] };
  }

  private splitBy(candidate: number, region: number): Conflict {
    const splitsAlone = this.state.problem.obstruction.fragmentsOf(region, [candidate]).count > 1;
    return {
      kind: 'split',
      region,
      structures: splitsAlone ? [candidate] : [...this.plan.standingOn(region), candidate],
    };
  }
}
