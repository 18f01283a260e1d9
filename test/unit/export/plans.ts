import { analyse } from '../../../src/plan/pipeline.js';
import { box, crampedMap, example, mapOf, roughMap } from '../../support/maps.js';

export const analysisOf = (document, options = {}) => analyse(mapOf(document), { timeLimit: Infinity, ...options });

/** Options that keep a version-2 map to the placements at its cliffs. */
export const CLIFFS_ONLY = { search: 'published' };

const seeded = (count, make) => Array.from({ length: count }, (_, seed) => [`${make.name} ${seed}`, make(seed)]);

/** Named maps with splits, bridges, slopes, holes, goal points and odd robots among them. */
export const variedMaps = () => [
  ...['bridge', 'corridor', 'office', 'reach-table', 'slopes', 'split-kept', 'stairs', 'wardrobe'].map((name) => [
    name,
    { ...example(name), version: 1 },
  ]),
  ...seeded(120, crampedMap),
  ...seeded(20, roughMap),
];

/** Two desks 2 cm apart, with the robot on one and its goal on the other: one crossing, and no blocks. */
export const crackMap = (more = {}) => ({
  version: 2,
  cellSize: 2,
  size: [60, 30],
  goal: { start: [30, 30], reach: [[90, 30]] },
  shapes: [box([38, 30], [40, 40], 40, { name: 'left' }), box([80, 30], [40, 40], 40, { name: 'right' })],
  ...more,
});

/** Blocks 12 × 10 × 6 cm go down into a trench, along its bare floor, over a wall and up again. */
export const trenchMap = () => ({
  version: 2,
  cellSize: 2,
  size: [130, 30],
  robot: { passage: 30 },
  blocks: { size: 12, width: 10, height: 6 },
  goal: { start: [20, 30] },
  shapes: [
    box([130, 30], [260, 60], null),
    box([130, 30], [260, 12], 0),
    box([26, 30], [52, 60], 12, { name: 'west' }),
    box([142, 30], [12, 12], 18),
    box([234, 30], [52, 60], 6, { name: 'east' }),
  ],
});

/** Steps of flat bricks, with no wedges, to a dock at an angle. */
export const bricksMap = () => ({
  version: 2,
  cellSize: 2,
  size: [80, 60],
  robot: { maxStep: 4.5, width: 12 },
  blocks: { size: 20, width: 14, height: 4.5, wedges: false },
  shapes: [box([125, 60], [44, 44], 13.5, { name: 'dock', angle: 20 })],
});

const SHAPES = [{}, { size: 12, width: 8, height: 6 }, { size: 8, width: 12, height: 4, wedges: false }];

/** The seeded maps under version 2's rules, with blocks of several shapes. */
export const versionTwoMaps = (count = 30) => [
  ...[crackMap, trenchMap, bricksMap].map((make) => [make.name, make()]),
  ...[...seeded(count, crampedMap), ...seeded(Math.ceil(count / 10), roughMap)].map(([name, document], i) => {
    const robot = { ...document.robot, width: Math.min(8, document.robot.width ?? 8), maxSlope: 1 };
    return [`${name}, version 2`, { ...document, version: 2, robot, goal: {}, blocks: SHAPES[i % SHAPES.length] }];
  }),
];

/** The same boxes in another unit. */
export function inUnit({ cellSize, size, shapes }, unit) {
  const scale = (length) => Number((length * { m: 0.01, cm: 1, mm: 10 }[unit]).toPrecision(12));
  const scaled = shapes.map(({ center, size, radius, height, ...rest }) => ({
    ...rest,
    center: center.map(scale),
    height: scale(height),
    ...(size ? { size: size.map(scale) } : { radius: scale(radius) }),
  }));
  return { unit, cellSize: scale(cellSize), size, shapes: scaled };
}

/** A table on a leg, a wall on the left with room beneath a part, a shelf with no known top, and an unseen corner. */
export function tableMap() {
  const rowsOf = (make) => Array.from({ length: 60 }, (_, row) => make(row));
  const isGap = (row) => row >= 8 && row < 14;
  return {
    version: 2,
    cellSize: 2,
    heights: rowsOf((row) => Array.from({ length: 100 }, (_, i) => (i < 2 || (row > 54 && i > 94) ? null : 0))),
    walls: { height: 150, rows: rowsOf(() => '0-1') },
    overhangs: {
      floor: rowsOf((row) => (isGap(row) ? [0, 0] : [])),
      underside: rowsOf((row) => (isGap(row) ? [30, 30] : [])),
    },
    goal: { start: [30, 20], reach: [[150, 20]] },
    shapes: [
      box([100, 60], [60, 40], 72, { name: 'table', bottom: 68 }),
      box([74, 44], [4, 4], 72),
      box([170, 100], [20, 20], null, { bottom: 40 }),
      box([150, 20], [24, 24], 16, { name: 'crate' }),
    ],
  };
}
