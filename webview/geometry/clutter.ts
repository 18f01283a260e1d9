// A scan is full of specks: a few cells that stand at a height of their own. At full height they are a thicket that
// hides the room, so they are drawn as a low kerb, which still shows that they are in the robot's way.
import { eachCellOf } from '../../src/map/paint.js';
import { type DrawnTerrain, forEachNeighbour, isTooLow } from './terrain.js';

/** In squares of the robot's width. A surface this large is no speck. */
const LEAST_SURFACE = 12;
/** In robot widths. Nor is a level one this long, such as the back of a chair. */
const LEAST_LEVEL_LENGTH = 3.5;
/** Fewer specks than this hide nothing, and are more likely meant. */
const FEWEST_SPECKS = 30;
const KEPT = -1;

/** For each cell, the number of its speck, from 1. */
export type Specks = Int32Array;

function markKept(terrain: DrawnTerrain, leastCells: number): Specks {
  const { regions, regionColours, editableMap } = terrain;
  const counts = new Int32Array(regionColours.length);
  for (let cell = 0; cell < regions.length; cell++) if (regions[cell] >= 0) counts[regions[cell]]++;
  const specks = new Int32Array(regions.length);
  for (let cell = 0; cell < regions.length; cell++) {
    if (regions[cell] >= 0 && counts[regions[cell]] >= leastCells) specks[cell] = KEPT;
  }
  for (const shape of editableMap.shapes) eachCellOf(terrain, shape, (cell) => (specks[cell] = KEPT));
  return specks;
}

/** Undefined for a map that has too few to matter. What a shape paints is never a speck. */
export function findSpecks(terrain: DrawnTerrain): Specks | undefined {
  const { heights, columns, cellSize, cliffHeight, editableMap } = terrain;
  const robotCells = editableMap.robot.width / cellSize;
  const leastCells = LEAST_SURFACE * robotCells ** 2;
  const specks = markKept(terrain, leastCells);
  const surface: number[] = [];
  let [count, from, joinsKept] = [0, 0, false];
  const spread = (cell: number) => {
    if (!(Math.abs(heights[cell] - heights[from]) <= cliffHeight)) return;
    joinsKept ||= specks[cell] === KEPT;
    if (specks[cell] !== 0) return;
    specks[cell] = count + 1;
    surface.push(cell);
  };
  const rangeOf = (valueOf: (cell: number) => number) =>
    surface.reduce((most, cell) => Math.max(most, valueOf(cell)), -Infinity) -
    surface.reduce((least, cell) => Math.min(least, valueOf(cell)), Infinity);
  const isLongAndLevel = () =>
    surface.length > LEAST_LEVEL_LENGTH * robotCells &&
    rangeOf((cell) => heights[cell]) <= cliffHeight &&
    Math.hypot(
      rangeOf((cell) => cell % columns),
      rangeOf((cell) => cell / columns),
    ) >=
      LEAST_LEVEL_LENGTH * robotCells;

  for (let first = specks.indexOf(0); first >= 0; first = specks.indexOf(0, first + 1)) {
    if (Number.isNaN(heights[first])) continue;
    [from, joinsKept, surface.length] = [first, false, 0];
    spread(first);
    for (from of surface) forEachNeighbour(terrain, from, spread);
    if (joinsKept || surface.length >= leastCells || isLongAndLevel()) for (const cell of surface) specks[cell] = KEPT;
    else count++;
  }
  return count >= FEWEST_SPECKS ? specks : undefined;
}

/** For each cell, the level of the nearest that is known and no clutter. */
function footingsOf(terrain: DrawnTerrain, clutter: Uint8Array): Float32Array {
  const footings = terrain.heights.slice();
  const queue = new Int32Array(footings.length);
  let [size, from] = [0, 0];
  for (let cell = 0; cell < footings.length; cell++) {
    if (clutter[cell]) footings[cell] = NaN;
    else if (!Number.isNaN(footings[cell])) queue[size++] = cell;
  }
  const spread = (cell: number) => {
    if (!Number.isNaN(footings[cell])) return;
    footings[cell] = footings[from];
    queue[size++] = cell;
  };
  for (let i = 0; i < size; i++) forEachNeighbour(terrain, (from = queue[i]), spread);
  return footings;
}

/** The terrain with its specks drawn low, but for those that are `spared`. */
export function quietened(terrain: DrawnTerrain, specks: Specks, spared: Set<number>): DrawnTerrain {
  const { block, cliffHeight } = terrain;
  const clutter = new Uint8Array(specks.length);
  for (let cell = 0; cell < specks.length; cell++) if (specks[cell] > 0 && !spared.has(specks[cell])) clutter[cell] = 1;
  const footings = footingsOf(terrain, clutter);
  const kerb = Math.max(block.height, 2 * cliffHeight);
  const levels = terrain.levels.slice();
  const undersides = terrain.undersides?.slice();
  const ground = undersides ? terrain.ground.slice() : levels;
  for (let cell = 0; cell < levels.length; cell++) {
    const level = footings[cell] + kerb;
    if (!clutter[cell] || !(level < levels[cell])) continue;
    levels[cell] = level;
    if (!undersides || undersides[cell] < level) continue;
    // What hangs above the kerb is left out, unless it is too low for the robot to pass under.
    if (undersides[cell] >= level && !isTooLow(terrain, cell)) levels[cell] = ground[cell];
    else [ground[cell], undersides[cell]] = [level, NaN];
  }
  return { ...terrain, levels, ground, undersides, clutter };
}
