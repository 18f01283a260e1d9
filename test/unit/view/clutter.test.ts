import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { findSpecks, quietened } from '../../../webview/geometry/clutter.js';
import { WALL } from '../../../webview/geometry/terrain.js';
import { terrainOfMap } from './support.js';

const SIDE = 70;
const at = (column, row) => row * SIDE + column;
const [SPIKE, ON_DESK, CHAIR_BACK, HANGING, HOLE] = [at(5, 5), at(45, 45), at(10, 50), at(20, 30), at(3, 3)];

/** A thicket in the north-west, a desk with a lamp, the back of a chair, and a speck in the air. */
function scanWith(thicketSide: number, shapes = []) {
  const random = seededRandom(3);
  const heightAt = (column, row) => {
    if (at(column, row) === HOLE) return null;
    if (column < thicketSide && row < thicketSide) return 30 + 10 * Math.floor(12 * random());
    if (at(column, row) === ON_DESK || at(column, row) === HANGING) return 140;
    if (column >= 35 && column < 60 && row >= 35 && row < 60) return 70;
    return column === 10 && row >= 40 && row < 60 ? 90 : 0;
  };
  const rowsOf = (valueAt) =>
    Array.from({ length: SIDE }, (_, row) => Array.from({ length: SIDE }, (_, column) => valueAt(column, row)));
  const beneath = (height) => rowsOf((column, row) => (at(column, row) === HANGING ? height : null));
  const overhangs = { floor: beneath(0), underside: beneath(130) };
  return terrainOfMap({ version: 2, heights: rowsOf(heightAt), overhangs, shapes });
}

const scan = scanWith(16);
const specks = findSpecks(scan);
const quiet = quietened(scan, specks, new Set());

test('specks are drawn low on what they stand on, and still as cliffs', () => {
  expect(quiet.levels[SPIKE]).toBeGreaterThan(scan.cliffHeight);
  expect(quiet.levels[SPIKE]).toBeLessThan(10);
  expect(quiet.levels[ON_DESK]).toBeCloseTo(70 + quiet.levels[SPIKE]);
  expect(quiet.heights).toBe(scan.heights);
});

test('a hole in a thicket sinks with it, and a speck that the robot drives under is left out', () => {
  expect(scan.levels[HOLE]).toBeGreaterThan(20);
  expect(quiet.levels[HOLE]).toBe(quiet.levels[SPIKE]);
  expect([quiet.levels[HANGING], quiet.ground[HANGING]]).toEqual([0, 0]);
});

test('regions, long level things, what shapes paint and what is spared keep their height', () => {
  const moved = [...scan.levels.keys()].filter((cell) => scan.levels[cell] !== quiet.levels[cell]);
  expect(moved.filter((cell) => scan.regions[cell] >= 0)).toEqual([]);
  expect(quiet.levels[CHAIR_BACK]).toBe(90);
  expect(quietened(scan, specks, new Set([specks[ON_DESK]])).levels[ON_DESK]).toBe(140);
  const withPost = scanWith(16, [{ type: 'box', center: [131, 131], size: [2, 2], height: 50 }]);
  expect(quietened(withPost, findSpecks(withPost), new Set()).levels[at(65, 4)]).toBe(50);
});

test('a map with a few specks is drawn as it is', () => {
  for (const side of [3, 9]) expect(findSpecks(scanWith(side))).toBeUndefined();
});

test('in a clean model, only the specks on a wall are clutter', () => {
  const model = scanWith(9);
  const walled = { ...model, blanks: model.blanks.with(HOLE, WALL) };
  const found = findSpecks(walled);
  expect([HOLE + 1, SPIKE, ON_DESK].map((cell) => found[cell] > 0)).toEqual([true, false, false]);
});
