// The values that are worth trying for each setting, from the least change to the greatest.
import type { HeightMap } from '../../map/height-map.js';
import { MAP_LIMITS } from '../../map/limits.js';
import { UNITS_PER_CM } from '../../model/units.js';
import type { RuledMap } from '../../terrain/terrain.js';

export interface Ladder {
  group: 'robot' | 'blocks';
  key: string;
  values: (number | boolean)[];
}

/** More than twice what the map says would be another robot. */
const FACTORS = [1.25, 1.5, 2];

const countFrom = (first: number, last: number) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
const tidied = (values: number[]) => [...new Set(values.map((value) => Number(value.toPrecision(6))))];

/** The room beneath each overhang that is too low, to the millimetre. */
function lowRooms({ overhangs, robot, unit }: HeightMap): number[] {
  const millimetre = UNITS_PER_CM[unit] / 10;
  const rooms = new Set<number>();
  overhangs?.floor.forEach((floor, cell) => {
    const room = overhangs.underside[cell] - floor;
    if (room >= millimetre && room < robot.height!) rooms.add(Math.floor(room / millimetre + 1e-6) * millimetre);
  });
  return [...rooms].sort((a, b) => b - a);
}

/** `relief` is the most that a structure might have to climb. */
export function laddersOf({ map, rules }: RuledMap, relief: number): Ladder[] {
  const { robot, blocks, cellSize, unit } = map;
  const centimetre = UNITS_PER_CM[unit];
  const times = (value: number) => FACTORS.map((factor) => factor * value);
  const gaps = [1, 2, 3, 4].map((halves) => robot.maxGap + (halves * rules.block.length) / 2);
  const tallest = Math.min(MAP_LIMITS.columnPieces, Math.ceil(relief / rules.block.height) + 1);
  const dropStep = Math.max(centimetre, relief / 1000);
  const drops = countFrom(Math.floor((robot.maxDrop ?? Infinity) / dropStep) + 1, Math.ceil(relief / dropStep));
  const ladder = (group: Ladder['group'], key: string, values: number[]) => ({ group, key, values: tidied(values) });
  return [
    ladder('robot', 'height', lowRooms(map)),
    ladder(
      'robot',
      'passage',
      countFrom(1, rules.patchSize - 1)
        .map((cells) => cells * cellSize)
        .reverse(),
    ),
    ladder(
      'robot',
      'maxDrop',
      drops.map((steps) => steps * dropStep),
    ),
    ladder('blocks', 'maxStack', countFrom(rules.maxStack + 1, tallest)),
    {
      group: 'blocks' as const,
      key: 'wedges',
      values: rules.wedgeRise === 0 && !rules.isSteep(rules.wedgeSlope) ? [true] : [],
    },
    ladder(
      'robot',
      'maxGap',
      gaps.filter((gap) => gap / cellSize <= MAP_LIMITS.lengthInCells),
    ),
    ladder('robot', 'maxStep', times(robot.maxStep)),
    ladder('robot', 'maxSlope', times(robot.maxSlope)),
    ladder('blocks', 'flatness', times(blocks.flatness)),
    ladder(
      'blocks',
      'support',
      [0.8, 0.7, 0.6].filter((share) => share < (blocks.support ?? 0)),
    ),
  ].filter(({ values }) => values.length > 0);
}
