import { readFileSync } from 'node:fs';
import { seededRandom } from '../../src/base/random.js';
import { finish } from '../../src/base/work.js';
import { CandidateFinder } from '../../src/candidates/finder.js';
import { parseMap } from '../../src/map/parse.js';
import { Rules } from '../../src/model/rules.js';
import { goalOf } from '../../src/plan/goal.js';
import { synthesize } from '../../src/plan/pipeline.js';
import { problemOf } from '../../src/plan/problem.js';
import { patchCentre } from '../../src/terrain/patches.js';
import { analyseTerrain } from '../../src/terrain/terrain.js';

export const exampleText = (name) => readFileSync(`media/examples/${name}.heightmap.json`, 'utf8');
export const example = (name) => JSON.parse(exampleText(name));
export const mapOf = (document) => parseMap(JSON.stringify(document));
export const solve = (document, options = {}) => synthesize(mapOf(document), { timeLimit: Infinity, ...options });
export const box = (center, size, height, more = {}) => ({ type: 'box', center, size, height, ...more });
export const room = (shapes, more = {}) => ({ cellSize: 2, size: [80, 80], shapes, ...more });

/** `block` stands in for the map's cubes. */
export function terrainOf(document, block?) {
  const map = mapOf(document);
  return finish(analyseTerrain(map, new Rules(map, block)));
}

export function dice(seed) {
  const random = seededRandom(Math.imul(seed + 1, 0x2c1b3c6d));
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  return { random, between, oneOf: (...options) => options[between(0, options.length - 1)] };
}

export function candidatesOf(terrain) {
  const finder = new CandidateFinder(terrain);
  finish(finder.run());
  return finder.candidates;
}

export function searchProblem(terrain, candidates = candidatesOf(terrain)) {
  const problem = problemOf(terrain, goalOf(terrain), candidates);
  finish(problem.obstruction.update());
  return problem;
}

/** Now and then gives the goal a start, or points to reach. */
export function withGoalPoints(document, { random, between, oneOf }) {
  const terrain = terrainOf(document);
  const patches = [...terrain.patchRegion.keys()].filter((patch) => terrain.patchRegion[patch] >= 0);
  const point = () => patchCentre(terrain, oneOf(...patches));
  if (patches.length > 0 && random() < 0.3) document.goal.start = point();
  if (patches.length > 0 && random() < 0.3) document.goal.reach = Array.from({ length: between(1, 4) }, point);
  return document;
}

/** A cramped board with odd robots and goals, on which splits, burials and dead ends are common. */
export function crampedMap(seed) {
  const { random, between, oneOf } = dice(seed);
  const cellSize = oneOf(4, 4, 4, 4, 4, 8, 8, 8, 8, 2);
  const cuts = () => Array.from({ length: between(2, 4) }, () => oneOf(8, 8, 12, 16, 16, 20, 24));
  const [widths, depths] = [cuts(), cuts()];
  const upTo = (lengths, end) => lengths.slice(0, end).reduce((sum, length) => sum + length, 0);
  const shapes = widths.flatMap((width, i) =>
    depths.map((depth, j) => {
      const center = [upTo(widths, i) + width / 2, upTo(depths, j) + depth / 2];
      return box(center, [width, depth], oneOf(0, 0, 0, 0, 8, 8, 8, 16, 16, 12, null));
    }),
  );
  const size = [widths, depths].map((lengths) => Math.ceil(upTo(lengths, 4) / cellSize));
  if (random() < 0.2) shapes.push(box([between(8, 40), between(8, 40)], [16, 20], 8, { angle: between(1, 89) }));
  const robot = oneOf({}, {}, {}, { passage: 0 }, { width: 4 }, { passage: 4 }, { width: 12 }, { maxGap: 0 });
  const document = { cellSize, size, shapes, robot, goal: oneOf({}, {}, { minArea: between(70, 400) }) };

  return withGoalPoints(document, { random, between, oneOf });
}

/** Furniture at any angle on a floor that may be rough, sloped and full of holes. */
export function roughMap(seed) {
  const { random, between, oneOf } = dice(seed);
  const [columns, rows] = [between(40, 70), between(40, 70)];
  const cellSize = oneOf(2, 2, 2.5, 3, 1.6);
  const place = () => [random() * columns * cellSize, random() * rows * cellSize];
  const shapes = Array.from({ length: between(2, 6) }, () => {
    const common = { center: place(), height: 5 + random() * 30 };
    const rectangle = { ...common, size: [between(10, 50), between(10, 50)], angle: oneOf(0, 90, 45, random() * 360) };
    return oneOf(
      { type: 'box', ...rectangle },
      { type: 'box', ...rectangle },
      { type: 'slope', ...rectangle },
      { type: 'stairs', ...rectangle, steps: between(2, 3) },
      { type: 'cylinder', ...common, radius: between(6, 25) },
    );
  });
  const [noise, tilt, holes] = [oneOf(0, 0, 1, 3), oneOf(0, 0, 0.2), oneOf(0, 0, 0.003)];
  const heights = Array.from({ length: rows }, () =>
    Array.from({ length: columns }, (_, column) => (random() < holes ? null : column * tilt + random() * noise)),
  );
  const robot = oneOf(
    {},
    {},
    { passage: 0 },
    { width: 13 },
    { maxStep: 3 },
    { maxStep: 6, maxGap: 7 },
    { maxSlope: 0.3 },
  );
  return { cellSize, heights, shapes, robot, blocks: oneOf({}, {}, { size: 10 }, { size: 6, flatness: 0.2 }) };
}

const UNSCALED = new Set(['angle', 'steps', 'maxSlope', 'flatness', 'version', 'expect']);

/** A map in centimetres, written in another unit. */
export function inUnit({ size, ...document }, unit, perCm) {
  const scale = (key, value) => {
    if (UNSCALED.has(key) || value === null || typeof value === 'string') return value;
    if (typeof value === 'number') return value * (key === 'minArea' ? perCm ** 2 : perCm);
    if (Array.isArray(value)) return value.map((item) => scale(key, item));
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, scale(name, item)]));
  };
  return { ...scale('', document), size, unit };
}

const ODD_BLOCKS = [
  {},
  {},
  { size: 10, width: 8, height: 6 },
  { size: 6, width: 11, height: 5 },
  { size: 12, width: 8, height: 9, maxStack: 2 },
  { size: 9.3, height: 4, wedges: false },
  { size: 8, height: 3, wedges: false },
  { size: 8, height: 6, wedges: false },
  { size: 7.62, support: 0.5 },
  { support: 1, flatness: 0.2 },
  { flatness: 0.8, maxStack: 3 },
];

/** A small version-2 map with ledges, sills, cracks, slopes, holes and noise, for any block and robot. */
export function oddMap(seed) {
  const { random, between, oneOf } = dice(seed);
  const blocks = oneOf(...ODD_BLOCKS);
  const cellSize = oneOf(4, 4, 4, 3, 2.5, 5, 6, Math.min(blocks.size ?? 8, blocks.width ?? Infinity));
  const [columns, rows] = [between(56, 100), between(32, 64)].map((length) => Math.ceil(length / cellSize));
  const shapes = Array.from({ length: between(1, 5) }, () => {
    const center = [between(0, columns) * cellSize, between(0, rows) * cellSize];
    const angle = oneOf(0, 0, 90, 45, between(0, 359));
    const height = oneOf(5, 6, 8, 8, 10, 12, 16, 20, -8, 3 + 15 * random());
    return oneOf(
      box(center, [between(12, 44), between(12, 44)], height, { angle }),
      box(center, [between(12, 44), between(12, 44)], height, { angle }),
      box(center, [between(6, 14), 300], height, { angle }),
      box(center, [cellSize, oneOf(30, 300)], oneOf(-20, -20, 20, null), { angle }),
      { type: oneOf('slope', 'stairs'), center, size: [between(16, 50), between(12, 40)], angle, height, steps: 3 },
      { type: 'cylinder', center, radius: between(6, 20), height },
    );
  }).map(({ steps, ...shape }) => (shape.type === 'stairs' ? { ...shape, steps } : shape));
  const [noise, tilt, holes] = [oneOf(0, 0, 0, 1, 4.5), oneOf(0, 0, 0, 0.1, -0.55), oneOf(0, 0, 0, 0.01)];
  const heights = Array.from({ length: rows }, () =>
    Array.from({ length: columns }, (_, column) =>
      random() < holes ? null : column * cellSize * tilt + random() * noise,
    ),
  );
  const robot = oneOf(
    ...[{}, {}, {}, { passage: 0 }, { width: 5 }, { passage: 12 }, { maxGap: 0 }, { maxGap: 9 }],
    ...[{ maxStep: 2 }, { maxStep: 3 }, { maxStep: 6 }],
  );
  return {
    version: 2,
    cellSize,
    heights,
    shapes,
    blocks,
    robot: { width: Math.min(8, blocks.width ?? blocks.size ?? 8), ...robot, maxSlope: oneOf(1, 1, 2) },
  };
}

/** A version-2 board of a few blocks each way, whose whole lattice is small enough to try. */
export function tinyBoard(seed) {
  const { random, between, oneOf } = dice(seed);
  const blocks = oneOf(...ODD_BLOCKS);
  const side = Math.min(blocks.size ?? 8, blocks.width ?? Infinity);
  const cellSize = side / oneOf(1, 1, 1.5, 2);
  const cuts = (most) =>
    Array.from({ length: between(2, most) }, () => Math.ceil((oneOf(8, 8, 12, 16, 24) * oneOf(1, 1, 1.3)) / cellSize));
  const [widths, depths] = [cuts(4), cuts(2).slice(between(0, 1))];
  const levels = depths.map(() => widths.map(() => oneOf(0, 0, 0, 6, 8, 8, 8, 12, 16, 16, -20, null)));
  const heights = depths.flatMap((depth, j) =>
    Array(depth).fill(widths.flatMap((width, i) => Array(width).fill(levels[j][i]))),
  );
  const robot = { width: side, ...oneOf({}, {}, { maxGap: 0 }, { maxGap: 0 }, { passage: 0 }, { maxGap: 8 }) };
  const goal = oneOf({}, {}, { minArea: between(70, 300) });
  return withGoalPoints({ version: 2, cellSize, heights, blocks, robot, goal }, { random, between, oneOf });
}

/** The same shapes on a wide, clean floor, where most ramps have nothing in their way. */
export function openMap(seed) {
  const { heights, cellSize, ...document } = oddMap(seed);
  const { between } = dice(-seed);
  const shapes = [
    ...document.shapes,
    ...oddMap(seed + 1e6).shapes.map((shape) => ({ ...shape, center: [between(0, 150), between(0, 110)] })),
  ];
  return { ...document, cellSize, size: [heights[0].length, heights.length].map((cells) => 2 * cells), shapes };
}
