// A scan is full of specks: a few cells that stand at a height of their own. At full height they are a thicket that
// hides the room, so they are drawn as a low kerb, which still shows that they are in the robot's way.
import { eachCellOf } from '../../src/map/paint.js';
import { closeHoles, type DrawnTerrain, forEachNeighbour, isTooLow, regionAt, WALL } from './terrain.js';

/** In squares of the robot's width. A region this large is no speck, and nor is a smooth surface. */
const LEAST_SURFACE = 12;
/** A smooth surface has fewer cliffs than this for each of its cells. */
const MOST_CLIFFS = 0.3;
/** In robot widths. Nor is a level one this long, such as the back of a chair. */
const LEAST_LEVEL_LENGTH = 3.5;
/** In robot widths. Clutter stands on a top if it lies in a gap of it that is no wider. */
const WIDEST_GAP = 8;
/** Fewer specks than this hide nothing. */
const FEWEST_SPECKS = 30;
/** Of the known cells. A map with less in specks is a clean model, whose specks are parts of its furniture. */
const LEAST_SHARE = 0.03;
const KEPT = -1;

/** For each cell, the number of its speck, from 1. Other cells have less. */
export type Specks = Int32Array;

function markKept(terrain: DrawnTerrain, leastCells: number): Specks {
  const { regions, regionColours, editableMap } = terrain;
  const counts = new Int32Array(regionColours.length);
  for (let cell = 0; cell < regions.length; cell++) if (regions[cell] >= 0) counts[regions[cell]]++;
  const specks = new Int32Array(regions.length);
  for (let cell = 0; cell < regions.length; cell++) {
    const region = regionAt(terrain, cell, false);
    if (region >= 0 && counts[region] >= leastCells) specks[cell] = KEPT;
  }
  for (const shape of editableMap.shapes) eachCellOf(terrain, shape, (cell) => (specks[cell] = KEPT));
  return specks;
}

/** Such as the handle of a door, which would be left standing when the door is lowered. */
function thoseOnWalls(terrain: DrawnTerrain, specks: Specks): Specks | undefined {
  const { blanks = new Uint8Array() } = terrain;
  const onWalls = new Set<number>();
  const note = (cell: number) => specks[cell] > 0 && onWalls.add(specks[cell]);
  for (let cell = blanks.indexOf(WALL); cell >= 0; cell = blanks.indexOf(WALL, cell + 1))
    forEachNeighbour(terrain, cell, note);
  return onWalls.size > 0 ? specks.map((speck) => (speck > 0 && onWalls.has(speck) ? speck : KEPT)) : undefined;
}

/** Undefined for a map that has too few to matter. What a shape paints is never a speck. */
export function findSpecks(terrain: DrawnTerrain): Specks | undefined {
  const { heights, columns, cellSize, cliffHeight, editableMap } = terrain;
  const robotCells = editableMap.robot.width / cellSize;
  const leastCells = LEAST_SURFACE * robotCells ** 2;
  const specks = markKept(terrain, leastCells);
  const surface: number[] = [];
  let [count, speckCells, unknownCells, from, cliffs, joinsKept] = [0, 0, 0, 0, 0, false];
  const spread = (cell: number) => {
    if (!(Math.abs(heights[cell] - heights[from]) <= cliffHeight)) return void cliffs++;
    joinsKept ||= specks[cell] === KEPT;
    if (specks[cell] !== 0) return;
    specks[cell] = count + 1;
    surface.push(cell);
  };
  const rangeOf = (valueOf: (cell: number) => number) =>
    surface.reduce((most, cell) => Math.max(most, valueOf(cell)), -Infinity) -
    surface.reduce((least, cell) => Math.min(least, valueOf(cell)), Infinity);
  const length = () =>
    Math.hypot(
      rangeOf((cell) => cell % columns),
      rangeOf((cell) => cell / columns),
    );
  const isSmooth = () => (joinsKept || surface.length >= leastCells) && cliffs < MOST_CLIFFS * surface.length;
  const isLevelPart = () =>
    rangeOf((cell) => heights[cell]) <= cliffHeight && (joinsKept || length() >= LEAST_LEVEL_LENGTH * robotCells);

  for (let first = specks.indexOf(0); first >= 0; first = specks.indexOf(0, first + 1)) {
    if (Number.isNaN(heights[first])) {
      unknownCells++;
      continue;
    }
    [from, cliffs, joinsKept, surface.length] = [first, 0, false, 0];
    spread(first);
    for (from of surface) forEachNeighbour(terrain, from, spread);
    if (isSmooth() || isLevelPart()) for (const cell of surface) specks[cell] = KEPT;
    else [count, speckCells] = [count + 1, speckCells + surface.length];
  }
  if (count < FEWEST_SPECKS) return undefined;
  return speckCells >= LEAST_SHARE * (heights.length - unknownCells) ? specks : thoseOnWalls(terrain, specks);
}

/** What each cell of clutter stands on: a top that it has on both sides, along its row or its column, or the floor. */
function footingsOf(terrain: DrawnTerrain, clutter: Uint8Array): Float32Array {
  const { heights, columns, rows, floorLevel, cellSize, editableMap } = terrain;
  const footings = new Float32Array(heights.length).fill(floorLevel);
  const widest = (WIDEST_GAP * editableMap.robot.width) / cellSize;
  const bridgeGaps = (first: number, step: number, count: number) => {
    for (let i = 0, cell = first, last = -Infinity; i < count; i++, cell += step) {
      if (clutter[cell] || Number.isNaN(heights[cell])) continue;
      if (i - last > 1 && i - last <= widest) {
        const level = Math.min(heights[cell], heights[first + last * step]);
        for (let gap = first + (last + 1) * step; gap < cell; gap += step)
          footings[gap] = Math.max(footings[gap], level);
      }
      last = i;
    }
  };
  for (let row = 0; row < rows; row++) bridgeGaps(row * columns, 1, columns);
  for (let column = 0; column < columns; column++) bridgeGaps(column, columns, rows);
  return footings;
}

/** The terrain with its specks drawn low, but for those that are `spared`. */
export function quietened(terrain: DrawnTerrain, specks: Specks, spared: Set<number>): DrawnTerrain {
  const { block, cliffHeight, blanks } = terrain;
  const clutter = new Uint8Array(specks.length);
  for (let cell = 0; cell < specks.length; cell++) if (specks[cell] > 0 && !spared.has(specks[cell])) clutter[cell] = 1;
  const footings = footingsOf(terrain, clutter);
  const kerb = Math.max(block.height, 2 * cliffHeight);
  const levels = terrain.levels.slice();
  const undersides = terrain.undersides?.slice();
  const ground = undersides ? terrain.ground.slice() : levels;
  for (let cell = 0; cell < levels.length; cell++) {
    // A hole was closed level with what may now be lower.
    if (blanks?.[cell] && Number.isNaN(undersides?.[cell] ?? NaN)) ground[cell] = NaN;
    const level = footings[cell] + kerb;
    if (!clutter[cell] || !(level < levels[cell])) continue;
    levels[cell] = level;
    if (!undersides || undersides[cell] < level) continue;
    // What hangs above the kerb is left out, unless it is too low for the robot to pass under.
    if (!isTooLow(terrain, cell) && (ground[cell] <= level || regionAt(terrain, cell, true) >= 0))
      levels[cell] = ground[cell];
    else [ground[cell], undersides[cell]] = [level, NaN];
  }
  if (blanks) closeHoles(terrain, ground, levels);
  return { ...terrain, levels, ground, undersides, clutter };
}
