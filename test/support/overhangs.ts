// Seeded version-2 maps with room beneath things.
import { box, crampedMap, dice, mapOf, withGoalPoints } from './maps.js';

/** Adds slabs at any angle, which may lie on each other, and now and then writes them out as grids. */
export function withOverhangs(plain, seed) {
  const { random, between, oneOf } = dice(seed + 9000);
  const { columns, rows, cellSize } = mapOf(plain);
  const slabs = Array.from({ length: between(1, 3) }, () => {
    const center = [between(0, columns) * cellSize, between(0, rows) * cellSize];
    const height = oneOf(12, 16, 16, 24, 32, null);
    const size = [oneOf(8, 12, 16, 24), oneOf(16, 40, 300, 300)];
    return box(center, size, height, {
      angle: oneOf(0, 0, 90, 90, between(0, 179)),
      bottom: (height ?? 30) - oneOf(2, 4, 6),
    });
  });
  const robot = { ...plain.robot, height: oneOf(8, 8, 6, 12) };
  const document = { ...plain, version: 2, robot, shapes: [...plain.shapes, ...slabs] };
  if (random() < 0.7) return document;
  const { heights, overhangs } = mapOf(document);
  const rowsOf = (grid) =>
    Array.from({ length: rows }, (_, row) => [...grid.subarray(row * columns, (row + 1) * columns)]);
  const grids = { floor: rowsOf(overhangs.floor), underside: rowsOf(overhangs.underside) };
  return JSON.parse(JSON.stringify({ ...document, shapes: [], heights: rowsOf(heights), overhangs: grids }));
}

/** A cramped board on which the ways beneath slabs are narrow, and ramps stand in them. */
export function slabBoard(seed) {
  const { goal, robot, ...board } = crampedMap(seed);
  const plain = { ...board, robot: robot.width > 8 ? {} : robot, goal: { minArea: goal.minArea } };
  return withGoalPoints(withOverhangs(plain, seed), dice(seed + 7000));
}
