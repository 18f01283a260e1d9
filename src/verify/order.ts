// Whether the robot can build a plan's structures in the order given, each from its `approach`.
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Footprint } from '../obstruction/occupancy.js';
import { piecesLeft } from '../obstruction/pieces.js';
import type { Terrain } from '../terrain/terrain.js';
import type { StandingPlan } from './links.js';

/** Which patches the robot can drive between, as structures come to link the pieces of `label`. */
class Reach {
  private readonly links: DisjointSets;

  constructor(
    private readonly label: Int32Array,
    pieceCount: number,
  ) {
    this.links = new DisjointSets(pieceCount);
  }

  static over(terrain: Terrain, built: Footprint[]): Reach {
    const { label, pieces } = piecesLeft(terrain, built);
    const reach = new Reach(label, pieces.length);
    for (const footprint of built) reach.open(footprint);
    return reach;
  }

  open({ anchors }: Footprint): void {
    this.links.join(this.label[anchors[0]], this.label[anchors[1]]);
  }

  joins(a: number, b: number): boolean {
    return this.links.find(this.label[a]) === this.links.find(this.label[b]);
  }
}

/** Only a plan that gives an `approach` claims to be in build order. */
export function orderFaults(terrain: Terrain, standing: StandingPlan): string[] {
  const { plan, footprints, homeRegion, label, pieces } = standing;
  if (plan.structures.every(({ approach }) => !approach)) return [];
  // Ground that is free once all stand is free at every turn, so most turns need no pieces of their own.
  const overFinalGround = new Reach(label, pieces.length);
  for (const [turn, { approach }] of plan.structures.entries()) {
    const { anchors } = footprints[turn];
    // The robot has just built the structure before, and may leave it at either end.
    const robot = footprints[turn - 1]?.anchors[0];
    let overGroundNow: Reach | undefined;
    const getsTo = (patch: number) =>
      turn === 0
        ? terrain.patchRegion[patch] === homeRegion
        : overFinalGround.joins(robot, patch) ||
          (overGroundNow ??= Reach.over(terrain, footprints.slice(0, turn))).joins(robot, patch);
    const [near, far] = approach === 'end' ? anchors.toReversed() : anchors;
    if (!getsTo(near)) {
      if (!getsTo(far))
        return [`structure ${turn + 1} is out of order: those before it lead to neither of its landings`];
      const fault = `structure ${turn + 1}: its approach is "${approach}", but the robot gets only to its other landing`;
      if (approach) return [fault];
    }
    overFinalGround.open(footprints[turn]);
  }
  return [];
}
