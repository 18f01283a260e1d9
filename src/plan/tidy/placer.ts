import Flatbush from 'flatbush';
import { Heap } from '../../base/heap.js';
import type { Work } from '../../base/work.js';
import { boxAround, type Way } from './drive-costs.js';
import type { Tree } from './tree.js';

/** Pairs of structures tested for a collision, over all rounds. */
const COLLISION_TESTS = 20_000_000;
/** Finding the structures near one costs about as much as this many tests. */
const TESTS_PER_LOOKUP = 100;
/** The most structures that may be pushed aside to make room for one. */
const MAX_PUSHED = 2;
/** The placements tried for a structure that is pushed aside. */
const REFUGES = 24;

/** Moves structures to their best places, from home outward, so that no two collide. It knows nothing of splits. */
export class Placer {
  private chosen: Way[] = [];
  private testsLeft = COLLISION_TESTS;
  /** For each slot, a box that holds all of its ways. */
  private readonly boxes: Flatbush;

  constructor(private readonly tree: Tree) {
    this.boxes = new Flatbush(tree.slots.length);
    for (const { ways } of tree.slots) this.boxes.add(...boxAround(ways));
    this.boxes.finish();
  }

  /** One way for each slot. */
  *place(): Work<Way[]> {
    const { slots, ruler, home } = this.tree;
    const chosen = (this.chosen = slots.map(({ original }) => original));
    const driven: number[] = [];
    const driveTo = (way: Way) =>
      way.parent < 0 ? ruler.drive(home, way) : driven[way.parent] + ruler.drive(chosen[way.parent], way);
    for (const [slot, { ways, traffic }] of slots.entries()) {
      const queue = new Heap();
      const costOf = (way: Way) => traffic * driveTo(way) + way.onward;
      const present = costOf(chosen[slot]);
      for (let option = 0; option < ways.length; option++) {
        const cost = costOf(ways[option]);
        if (cost < present) queue.push(option, cost);
      }
      while (queue.size > 0 && this.testsLeft > 0) if (this.move(slot, ways[queue.pop()])) break;
      driven.push(driveTo(chosen[slot]));
      yield;
    }
    return chosen;
  }

  /** Later structures in the way are pushed aside; they find their own best places when their turn comes. */
  private move(slot: number, way: Way): boolean {
    const { chosen } = this;
    const hit = this.hitBy(way, slot);
    if (hit.length > MAX_PUSHED || hit[0] < slot) return false;
    const before = [slot, ...hit].map((moved) => chosen[moved]);
    chosen[slot] = way;
    const isPushed = (other: number) => {
      const free = this.tree.slots[other].ways
        .slice(0, REFUGES)
        .find((refuge) => this.hitBy(refuge, other).length === 0);
      return free && (chosen[other] = free);
    };
    if (hit.every(isPushed)) return true;
    for (const [i, moved] of [slot, ...hit].entries()) chosen[moved] = before[i];
    return false;
  }

  /** The other slots whose structures collide with a way, in order. */
  private hitBy(way: Way, own: number): number[] {
    const { chosen, tree } = this;
    const nearby = this.boxes.search(...boxAround([way]));
    this.testsLeft -= TESTS_PER_LOOKUP + nearby.length;
    return nearby.filter((slot) => slot !== own && tree.collide(way, chosen[slot])).sort((a, b) => a - b);
  }
}
