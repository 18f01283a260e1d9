// What stops the robot on the way of a nearest miss, in words.
import type { Attempts } from '../../candidates/build-point.js';
import { RayBuilder } from '../../candidates/ray-builder.js';
import { cellCentre, type Point3 } from '../../model/grid.js';
import type { NearestMiss } from '../../model/plan.js';
import { describeLength, describeRoughly } from '../../model/units.js';
import type { Terrain } from '../../terrain/terrain.js';
import { type Footing, isRoofTooLow, isSteepAt, rimsOf } from './nearest-miss.js';
import { whyNoWayDown } from './no-way-down.js';

/** Ramps are tried from the edge within so many blocks of the miss. */
const NEARBY_BLOCKS = 4;

/** `drop`: one end lies a cliff below the other, and the cause speaks of the upper as "it". */
export interface MissCause {
  kind: 'drop' | 'barrier';
  words: string;
}

export function nearestMissOf({ map, rules }: Terrain, steps: Footing[]): NearestMiss {
  const [from, to] = [steps[0], steps.at(-1)!];
  const pointOf = ({ cell, height }: Footing) =>
    [...cellCentre(map, cell), height].map((length) => rules.withoutNoise(length)) as Point3;
  return { from: pointOf(from), to: pointOf(to), regions: [from.region, to.region] };
}

/** What comes of ramps from the edge around the first step, in the direction in which the way drops. */
function attemptsNear(terrain: Terrain, downward: Footing[]): Attempts {
  const { map, rules, cellRegion } = terrain;
  const { columns, rows } = map;
  const [{ cell: first, region }] = downward;
  const brink = downward.findIndex(({ height }, i) => !rules.joins(height, downward[i + 1].height));
  const step = downward[brink + 1].cell - downward[brink].cell;
  const [dx, dy] = Math.abs(step) === columns ? [0, -Math.sign(step)] : [step, 0];
  const builder = new RayBuilder(terrain);
  const attempts: Attempts = { built: 0, rejected: {} };
  for (const cell of rimsOf(terrain)[region]) {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    const distance = Math.hypot(column - (first % columns), row - Math.floor(first / columns));
    if (distance > NEARBY_BLOCKS * rules.blockInCells.width || cellRegion[cell + step] === region) continue;
    const ray = { x: column + (dx ? (1 + dx) / 2 : 0), y: rows - row - (dy ? (1 - dy) / 2 : 0), dx, dy };
    const outcome = builder.build(ray, region, brink + 1, attempts);
    if (typeof outcome === 'string') attempts.rejected[outcome] = (attempts.rejected[outcome] ?? 0) + 1;
  }
  return attempts;
}

function whyNoRamp(terrain: Terrain, downward: Footing[]): string {
  if (downward.some(({ isBeneath }) => isBeneath)) return 'the way leads beneath an overhang, where no ramp can stand';
  const attempts = attemptsNear(terrain, downward);
  if (Object.keys(attempts.rejected).length === 0) return 'a ramp from there lands on other ground first';
  return whyNoWayDown(terrain, attempts);
}

/** The worst thing on the way. */
export function causeOfMiss(terrain: Terrain, steps: Footing[]): MissCause {
  const { map, rules } = terrain;
  const { robot, unit, walls, overhangs } = map;
  const length = (value: number) => describeRoughly(value, unit);
  const barrier = (words: string): MissCause => ({ kind: 'barrier', words });
  if (steps.some(({ cell, isBeneath }) => !isBeneath && walls?.cells[cell])) return barrier('a wall lies between them');
  if (steps.some(({ height }) => Number.isNaN(height)))
    return barrier(
      walls ? 'the ground between them was not seen, or is kept out' : 'unknown or kept-out ground lies between them',
    );

  const heights = steps.map(({ height }) => height);
  if (heights.some((height, i) => i > 0 && !rules.joins(height, heights[i - 1]))) {
    const [from, to] = [heights[0], heights.at(-1)!];
    const over = heights.reduce((most, height) => Math.max(most, height)) - Math.max(from, to);
    const under = Math.min(from, to) - heights.reduce((least, height) => Math.min(least, height));
    if (rules.isCliff(over))
      return barrier(`something between them stands ${length(over)} higher, and no structure fits over it`);
    if (rules.isCliff(under)) return barrier(`a gap ${length(under)} deep lies between them, and no bridge fits`);
    if (!rules.joins(from, to))
      return { kind: 'drop', words: whyNoRamp(terrain, from > to ? steps : steps.toReversed()) };
    return barrier(`the ground between them has a step over robot.maxStep, ${describeLength(robot.maxStep, unit)}`);
  }

  const lowRoofs = steps.filter((step) => isRoofTooLow(terrain, step));
  if (lowRoofs.length > 0) {
    const room = lowRoofs.reduce(
      (least, { cell, height }) => Math.min(least, overhangs!.underside[cell] - height),
      Infinity,
    );
    return barrier(
      `the way leads beneath something with ${describeLength(room, unit)} of room, and robot.height is ${describeLength(robot.height!, unit)}`,
    );
  }
  if (steps.some((step) => isSteepAt(terrain, step)))
    return barrier(`the ground between them is steeper than robot.maxSlope, ${robot.maxSlope}`);
  return barrier(`the way between them is narrower than robot.passage, ${describeLength(robot.passage, unit)}`);
}
