import type { Work } from '../../base/work.js';
import type { Candidate } from '../../candidates/candidate.js';
import type { ConflictIndex } from '../../obstruction/candidate-index.js';
import type { Layout } from '../../search/fragment-graph.js';
import type { Network } from '../../search/region-graph.js';
import type { Terrain } from '../../terrain/terrain.js';
import { outwardFrom } from '../build-order.js';
import { nominalHomePatch } from '../goal.js';
import { areNear, Ruler, type Stance, type Way } from './drive-costs.js';

/** Placements weighed for a whole plan, and at least for each structure. */
const WAYS = { inAll: 100_000, each: 16 };
/** Pairs of placements weighed for a whole plan, and at most for two structures in a row. */
const PAIRS = { inAll: 4_000_000, each: 40_000 };
/** Outweighs any drive: the cost of a column on home or on a point of the goal. */
const IN_THE_WAY = 1e9;

export interface Placements {
  terrain: Terrain;
  candidates: Candidate[];
  index: ConflictIndex;
}

/** One structure of the plan, and the placements that lead onto the same region for the same number of blocks. */
export interface Slot {
  original: Way;
  ways: Way[];
  /** The drives that pass over it: one to each surface from its own outward. */
  traffic: number;
  /** Points of the goal on the region that it leads to. */
  goals: Stance[];
}

/** A plan as a tree from home. A slot's parent always comes before it. */
export class Tree {
  readonly slots: Slot[] = [];
  readonly ruler: Ruler;
  readonly home: Stance;

  constructor(
    private readonly placements: Placements,
    private readonly layout: Layout,
  ) {
    const { terrain } = placements;
    this.ruler = new Ruler(terrain);
    this.home = this.ruler.stanceAt(this.homePatch);
  }

  private get homePatch(): number {
    return nominalHomePatch(this.placements.terrain, this.layout.problem.home);
  }

  collide(a: Way, b: Way): boolean {
    return areNear(a, b) && this.placements.index.collide(a.edge, b.edge);
  }

  *grow(network: Network): Work<void> {
    const { layout, ruler, slots } = this;
    const { terrain, candidates } = this.placements;
    const { home, targets, ground } = layout.problem;
    const points = targets.filter(({ spot }) => spot !== undefined) as Required<(typeof targets)[0]>[];
    const inTheWay = new Set(
      [this.homePatch, ...points.map(({ spot }) => spot)].flatMap((spot) => ground.edgesOver(spot)),
    );
    const wayOver = (edge: number, head: number, parent: number) => {
      const way = ruler.wayOver(candidates[edge], edge, candidates[edge].to === head ? 0 : 1, parent);
      if (inTheWay.has(edge)) way.cost += IN_THE_WAY;
      return way;
    };

    const crossings = outwardFrom(terrain, layout);
    const mostWays = Math.max(WAYS.each, Math.floor(WAYS.inAll / crossings.length));
    const arrivals = new Map([[home.region, -1]]);
    for (const { edge, near, parent } of crossings) {
      const { from, to, blocks } = candidates[edge];
      const [tail, head] = near ? [to, from] : [from, to];
      const original = wayOver(edge, head, parent);
      const ways = [original];
      for (const link of network.into[head]) {
        const source = link.tail === tail ? parent : arrivals.get(link.tail);
        if (link.blocks !== blocks || source === undefined) continue;
        for (const other of link.edges.slice(0, mostWays)) if (other !== edge) ways.push(wayOver(other, head, source));
      }
      const goals = points.filter(({ region }) => region === head).map(({ spot }) => ruler.stanceAt(spot));
      if (!arrivals.has(head)) arrivals.set(head, slots.length);
      slots.push({ original, ways, traffic: 1, goals });
      yield;
    }
  }

  /** From the leaves inward, gives each placement the best that the structures beyond it could make of it. */
  *lookAhead(): Work<void> {
    const { slots, ruler } = this;
    const mostPairs = Math.min(PAIRS.each, PAIRS.inAll / slots.length);
    for (const slot of slots.toReversed()) {
      for (const way of slot.ways) way.onward += toGoals(way, slot);
      const parent = slots[slot.original.parent];
      if (!parent) continue;
      parent.traffic += slot.traffic;
      // A link's edges are in a scattered order, so the first few are a fair sample.
      const sample = slot.ways
        .filter((way) => way.parent === slot.original.parent)
        .slice(0, Math.ceil(mostPairs / parent.ways.length));
      for (const from of parent.ways) {
        let least = IN_THE_WAY;
        for (const way of sample) {
          const cost = slot.traffic * ruler.drive(from, way) + way.onward;
          if (cost < least && !this.collide(from, way)) least = cost;
        }
        from.onward += least;
      }
      yield;
    }
  }

  /** The cost of a drive from home to every surface and point, with one way for each slot. */
  costOf(chosen: Way[]): number {
    const driven: number[] = [];
    return chosen.reduce((sum, way, slot) => {
      driven.push((driven[way.parent] ?? 0) + this.ruler.drive(chosen[way.parent] ?? this.home, way));
      return sum + driven[slot] + toGoals(way, this.slots[slot]);
    }, 0);
  }
}

const toGoals = (from: Stance, { goals }: Slot) =>
  goals.reduce((sum, { x, y }) => sum + Math.sqrt((x - from.x) ** 2 + (y - from.y) ** 2), 0);
