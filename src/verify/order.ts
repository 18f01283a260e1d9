// Whether the robot can build a plan's new structures in the order given, each from its `approach`.
import { goalPoints } from '../map/checks.js';
import { stillToBuild } from '../model/pieces.js';
import type { Landing } from '../model/structure.js';
import { fragmentsLeftBy, type Occupancy } from '../obstruction/occupancy.js';
import { anchorAt } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
import { isEnteredAt } from './limits.js';
import { LinkedFragments } from './linked-fragments.js';
import type { StandingPlan } from './links.js';

/** Where the robot gets to before it builds. If the goal names no point, it may begin anywhere in home. */
function reachAtFirst(terrain: Terrain, existing: Occupancy[], homeRegion: number): (patch: number) => boolean {
  const fragments = fragmentsLeftBy(terrain, existing);
  const linked = new LinkedFragments(fragments, existing);
  const [first] = goalPoints(terrain.map.goal);
  const starts = first
    ? [fragments.at(anchorAt(terrain, ...first.point))]
    : [...Array(fragments.count).keys()].filter((fragment) => fragments.regionOf(fragment) === homeRegion);
  return (patch) => starts.some((start) => linked.joinsFragments(start, fragments.at(patch)));
}

/** Only a plan that gives an `approach` for a new structure claims to be in build order. */
export function orderFaults(terrain: Terrain, standing: StandingPlan): string[] {
  const { plan, occupancies, homeRegion, fragments } = standing;
  if (stillToBuild(plan.structures).every(({ approach }) => !approach)) return [];
  const built = occupancies.filter((_, index) => plan.structures[index].existing);
  // Ground that is free once all stand is free at every turn, so most turns need no fragments of their own.
  const overFinalGround = new LinkedFragments(fragments, built);
  const reachFrom = (robot: number) => {
    let overGroundNow: LinkedFragments | undefined;
    return (patch: number) =>
      overFinalGround.joinsPatches(robot, patch) ||
      (overGroundNow ??= new LinkedFragments(fragmentsLeftBy(terrain, built), built)).joinsPatches(robot, patch);
  };

  let getsTo = reachAtFirst(terrain, built, homeRegion);
  for (const [index, structure] of plan.structures.entries()) {
    if (structure.existing) continue;
    const { approach } = structure;
    const { anchors } = occupancies[index];
    const name = `structure ${index + 1}`;
    const isMetAt = (landing: Landing) => getsTo(anchors[landing === 'start' ? 0 : 1]);
    const landings: Landing[] = approach ? [approach] : ['start', 'end'];
    if (!landings.some((landing) => isMetAt(landing) && (approach || isEnteredAt(terrain, structure, landing)))) {
      if (!isMetAt('start') && !isMetAt('end'))
        return [`${name} is out of order: those before it lead to neither of its landings`];
      if (approach) return [`${name}: its approach is "${approach}", but the robot gets only to its other landing`];
      return [`${name} is out of order: those before it lead to no landing that robot.maxDrop lets it be built from`];
    }
    built.push(occupancies[index]);
    overFinalGround.link(occupancies[index]);
    // The robot may leave what it has just built at either end.
    getsTo = reachFrom(anchors[0]);
  }
  return [];
}
