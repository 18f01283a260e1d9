// Whether the robot can build a plan's structures in the order given, each from its `approach`.
import { fragmentsLeftBy, type Occupancy } from '../obstruction/occupancy.js';
import type { Terrain } from '../terrain/terrain.js';
import { LinkedFragments } from './linked-fragments.js';
import type { StandingPlan } from './links.js';

/** Only a plan that gives an `approach` claims to be in build order. */
export function orderFaults(terrain: Terrain, standing: StandingPlan): string[] {
  const { plan, occupancies, homeRegion, fragments } = standing;
  if (plan.structures.every(({ approach }) => !approach)) return [];
  // Ground that is free once all stand is free at every turn, so most turns need no fragments of their own.
  const overFinalGround = new LinkedFragments(fragments);
  const linkedBy = (built: Occupancy[]) => new LinkedFragments(fragmentsLeftBy(terrain, built), built);
  for (const [turn, { approach }] of plan.structures.entries()) {
    const { anchors } = occupancies[turn];
    // The robot has just built the structure before, and may leave it at either end.
    const robot = occupancies[turn - 1]?.anchors[0];
    let overGroundNow: LinkedFragments | undefined;
    const getsTo = (patch: number) =>
      turn === 0
        ? terrain.patchRegion[patch] === homeRegion
        : overFinalGround.joinsPatches(robot, patch) ||
          (overGroundNow ??= linkedBy(occupancies.slice(0, turn))).joinsPatches(robot, patch);
    const [near, far] = approach === 'end' ? anchors.toReversed() : anchors;
    if (!getsTo(near)) {
      if (!getsTo(far))
        return [`structure ${turn + 1} is out of order: those before it lead to neither of its landings`];
      const fault = `structure ${turn + 1}: its approach is "${approach}", but the robot gets only to its other landing`;
      if (approach) return [fault];
    }
    overFinalGround.link(occupancies[turn]);
  }
  return [];
}
