import Flatbush from 'flatbush';
import { Heap } from '../../base/heap.js';
import type { Work } from '../../base/work.js';
import { boxAround, type Placement } from './drive-costs.js';
import type { PlanTree } from './tree.js';

/** Pairs of structures tested for a collision, over all rounds. */
const COLLISION_TESTS = 20_000_000;
/** Finding the structures near one costs about as much as this many tests. */
const TESTS_PER_LOOKUP = 100;
/** The most structures that may be pushed aside to make room for one. */
const MAX_PUSHED = 2;
/** The placements tried for a structure that is pushed aside. */
const PLACES_ASIDE = 24;

/** Moves structures to their best places, from home outward, so that no two collide. It knows nothing of splits. */
export class Placer {
  private chosen: Placement[] = [];
  private testsLeft = COLLISION_TESTS;
  /** For each slot, a box that holds all of its placements. */
  private readonly boxes: Flatbush;

  constructor(private readonly tree: PlanTree) {
    this.boxes = new Flatbush(tree.slots.length);
    for (const { placements } of tree.slots) this.boxes.add(...boxAround(placements));
    this.boxes.finish();
  }

  /** One placement for each slot. */
  *place(): Work<Placement[]> {
    const { slots, costs, home } = this.tree;
    const chosen = slots.map(({ original }) => original);
    this.chosen = chosen;
    const driven: number[] = [];
    const driveTo = (placement: Placement) =>
      placement.parent < 0
        ? costs.drive(home, placement)
        : driven[placement.parent] + costs.drive(chosen[placement.parent], placement);
    for (const [slot, { placements, traffic }] of slots.entries()) {
      const queue = new Heap();
      const costOf = (placement: Placement) => traffic * driveTo(placement) + placement.onward;
      const present = costOf(chosen[slot]);
      for (let option = 0; option < placements.length; option++) {
        const cost = costOf(placements[option]);
        if (cost < present) queue.push(option, cost);
      }
      while (queue.size > 0 && this.testsLeft > 0) if (this.move(slot, placements[queue.pop()])) break;
      driven.push(driveTo(chosen[slot]));
      yield;
    }
    return chosen;
  }

  /** Later structures in the way are pushed aside; they find their own best places when their turn comes. */
  private move(slot: number, placement: Placement): boolean {
    const { chosen } = this;
    const hit = this.hitBy(placement, slot);
    if (hit.length > MAX_PUSHED || hit[0] < slot) return false;
    const before = [slot, ...hit].map((moved) => chosen[moved]);
    chosen[slot] = placement;
    const isPushed = (other: number) => {
      const free = this.tree.slots[other].placements
        .slice(0, PLACES_ASIDE)
        .find((aside) => this.hitBy(aside, other).length === 0);
      if (free) chosen[other] = free;
      return free !== undefined;
    };
    if (hit.every(isPushed)) return true;
    for (const [i, moved] of [slot, ...hit].entries()) chosen[moved] = before[i];
    return false;
  }

  /** The other slots whose structures collide with a placement, in order. */
  private hitBy(placement: Placement, own: number): number[] {
    const { chosen, tree } = this;
    const nearby = this.boxes.search(...boxAround([placement]));
    this.testsLeft -= TESTS_PER_LOOKUP + nearby.length;
    return nearby.filter((slot) => slot !== own && tree.collide(placement, chosen[slot])).sort((a, b) => a - b);
  }
}
