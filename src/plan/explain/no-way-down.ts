import type { Attempts, Rejection } from '../../candidates/build-point.js';
import { MAP_LIMITS } from '../../map/limits.js';
import { describeLength } from '../../model/units.js';
import type { Terrain } from '../../terrain/terrain.js';

/** Why no structure could start from a region: what stopped the attempt that got furthest, or else most of them. */
export function whyNoWayDown(
  { map: { unit, robot, blocks }, rules }: Terrain,
  { rejected, nearest, leastStack }: Attempts,
  isEveryPlacementTried = false,
): string {
  const length = (value: number) => describeLength(value, unit);
  const { block } = rules;
  const column =
    block.length === block.width
      ? `${length(block.width)} square`
      : `${length(block.length)} by ${length(block.width)} rectangle`;
  const borne = blocks.support ? ` that bears ${Math.round(100 * blocks.support)}% of a column (blocks.support)` : '';
  if (!rules.risesOnLevelGround && (rejected.blocked || rejected.noFit)) {
    return `without wedges, the robot cannot step onto a block of ${length(block.height)}; robot.maxStep is ${length(robot.maxStep)}`;
  }
  if (
    nearest &&
    !leastStack &&
    !rejected.keptClear &&
    !rejected.tooDeep &&
    !rejected.tooHigh &&
    !rejected.noExit &&
    (rejected.blocked ?? 0) >= (rejected.noFit ?? 0)
  ) {
    const { drop, needed, available } = nearest;
    return `a ramp from ${length(drop)} needs ${length(needed)} of clear floor; the most here is ${length(available)}`;
  }
  const reasons: Record<Rejection, string> = {
    keptClear: 'a ramp from it would have to stand in a zone of keepClear',
    tooDeep: `a bridge from it would stand further below both of its ends than robot.maxDrop, ${length(robot.maxDrop ?? 0)}`,
    overStack: `a ramp straight from its edge needs a column of ${leastStack}; blocks.maxStack is ${rules.maxStack}`,
    noExit: 'a ramp from it reaches only ground that is too rough, steep or narrow for the robot to drive off on',
    tooHigh: `a ramp from it would be over the limit of ${MAP_LIMITS.columnPieces} blocks high`,
    noFit: `no stack of ${length(block.height)} blocks comes within ${length(robot.maxStep)} of its height; change the blocks or maxStep`,
    blocked: 'every structure tried from its edge runs into an obstacle or unknown ground before it can land',
    noLanding: `it has no level ${length(block.width)} square within ${length(robot.maxGap)} of a place where a column can stand`,
    noFooting: `beside it there is no known, flat ${column}${borne || ' for a column to stand on'}`,
    sameRegion: 'every structure tried from its edge lands on it again',
    notStraight: `no edge is straight for ${length(block.width)}`,
  };
  const furthest = (Object.keys(reasons) as Rejection[]).find((rejection) => rejected[rejection]);
  if (furthest) return reasons[furthest];
  const ramps = isEveryPlacementTried ? 'no ramp' : 'no ramp that was tried';
  return `it is closed in by higher or unknown ground or by gaps too narrow for the robot, and ${ramps} lands on it`;
}
