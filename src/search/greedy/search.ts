import { Heap } from '../../base/heap.js';
import type { Work } from '../../base/work.js';
import { Layout } from '../fragment-graph.js';
import type { Link } from '../region-graph.js';
import type { SearchState } from '../state.js';
import type { Conflict } from '../trace.js';
import type { Site } from './partial-plan.js';

/** Placements of one link that may fail the split test before the link is given up. */
const MAX_SPLIT_TESTS = 40;
/** A growing plan is offered at this size and each time it doubles, so that a stopped run has one. */
const FIRST_OFFER = 32;

/** Hears of the first conflict that each link meets. */
type ConflictListener = (edge: number, conflict: () => Conflict) => void;

/** Grows a plan from home, always by the cheapest path to a target that is not linked yet. */
export class Greedy {
  private readonly isLinked: Uint8Array;
  private readonly isWanted: Uint8Array;
  private readonly isSpent: Uint8Array;
  /** For a region that is no target: the link by which the cheapest path so far enters it. */
  private readonly via: (Link | undefined)[] = [];
  private queue = new Heap();

  constructor(
    private readonly state: SearchState,
    private readonly site: Site,
    private readonly onConflict?: ConflictListener,
  ) {
    const { problem, network } = state;
    this.isLinked = new Uint8Array(problem.regionCount);
    this.isWanted = new Uint8Array(problem.regionCount);
    this.isSpent = new Uint8Array(network.links.length);
    for (const { region } of problem.targets) this.isWanted[region] = 1;
  }

  *run(): Work<void> {
    const { isLinked, via } = this;
    const { built } = this.site;
    let nextOffer = FIRST_OFFER;
    this.link([this.state.problem.home.region]);
    while (this.queue.size > 0) {
      const distance = this.queue.leastKey;
      const link = this.state.network.links[this.queue.pop()];
      if (isLinked[link.head] || via[link.head] || this.isSpent[link.id]) continue;
      if (!this.isWanted[link.head]) {
        via[link.head] = link;
        this.enqueue(link.head, distance);
        continue;
      }
      const path = [link];
      while (!isLinked[path[0].tail]) path.unshift(via[path[0].tail] as Link);
      const isBuilt = yield* this.build(path);
      if (isBuilt) this.link(path.map(({ head }) => head));
      if (path.length > 1) this.restart();
      if (built.length < nextOffer) continue;
      this.offer();
      nextOffer = 2 * built.length;
    }
    this.offer();
  }

  private offer(): void {
    this.state.offer(new Layout(this.state.problem, [...this.site.built]));
  }

  private enqueue(region: number, distance: number): void {
    for (const { id, tail, blocks } of this.state.network.into[region]) {
      if (!this.isLinked[tail]) this.queue.push(id ^ 1, distance + blocks);
    }
  }

  private link(regions: number[]): void {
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
      for (let placed = 0; placed < index; placed++) this.site.undo();
      return false;
    }
    return true;
  }

  private *place({ edges }: Link): Work<boolean> {
    const { site, onConflict } = this;
    for (let i = 0, tests = 0; i < edges.length && tests < MAX_SPLIT_TESTS; i++) {
      const edge = edges[i];
      if (site.collides(edge)) {
        if (i === 0) onConflict?.(edge, () => this.collisionOf(edge));
        continue;
      }
      yield;
      const region = site.place(edge);
      if (region < 0) return true;
      if (tests++ === 0) onConflict?.(edge, () => this.splitBy(edge, region));
    }
    return false;
  }

  private collisionOf(edge: number): Conflict {
    const others = new Set(this.state.problem.ground.conflictsOf(edge));
    return { kind: 'collision', structures: [this.site.built.find((other) => others.has(other)) as number, edge] };
  }

  private splitBy(edge: number, region: number): Conflict {
    const splitsAlone = this.state.problem.ground.divide(region, [edge]).pieceCount > 1;
    return { kind: 'split', region, structures: splitsAlone ? [edge] : [...this.site.wallsOn(region), edge] };
  }
}
