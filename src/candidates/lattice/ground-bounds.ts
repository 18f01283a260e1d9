import { eachCell, type Work } from '../../base/work.js';
import { STEEP } from '../../terrain/flags.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Surroundings } from './surroundings.js';

/** Keeps a test clear of the tolerance. In cells. */
export const MARGIN = 1e-3;

/** Bounds on the ground of a footprint that is centred anywhere in a cell, at any angle. */
export interface GroundBounds {
  columnAtLeast: Float32Array;
  /** -Infinity where none can be. */
  columnAtMost: Float32Array;
  landingAtMost: Float32Array;
}

/** A number that is no less once it is stored in 32 bits. */
const roundedUp = (value: number) => (Math.fround(value) >= value ? value : value + Math.abs(value) * 2 ** -22 + 1e-30);

/** The steps from a cell to those within a distance, where `slack` is added to each of the two offsets. */
function stepsWithin(distance: number, slack: number, columns: number): Int32Array {
  const steps: number[] = [];
  for (let row = -Math.floor(distance); row <= distance; row++) {
    for (let column = -Math.floor(distance); column <= distance; column++) {
      if (Math.hypot(Math.abs(row) + slack, Math.abs(column) + slack) < distance - MARGIN)
        steps.push(row * columns + column);
    }
  }
  return Int32Array.from(steps);
}

/** Works from the cells that every such footprint has under it, or pierces. */
export function* groundBoundsOf(
  { map, rules, flags }: Terrain,
  { radius, highest, depth, regionOf }: Surroundings,
): Work<GroundBounds> {
  const { columns, rows, heights } = map;
  const { length, width } = rules.blockInCells;
  const half = Math.min(length, width) / 2;
  const under = stepsWithin(half, 0.5, columns);
  const pierced = stepsWithin(half - rules.rimInCells, 0, columns);
  // The squares of the cells under a rectangle all fit in one that is a diagonal larger.
  const mostCells = (side: number) => side * width + Math.SQRT2 * (side + width) + 1;
  const hollow = rules.mostHollowCells(mostCells(length));
  const sunken = rules.mostSunkenCells(mostCells(width));
  const sorted = new Float64Array(under.length);
  const columnAtLeast = new Float32Array(heights.length);
  const columnAtMost = new Float32Array(heights.length).fill(-Infinity);
  const landingAtMost = columnAtMost.slice();
  const slack = MARGIN * rules.tolerance;
  const border = Math.max(0, Math.ceil(half - MARGIN) - 1);

  /** A ground is one of the heights nearby. With a `sign` of 1, the highest of them up to a bound; with -1, the lowest. */
  const nearestHeight = (bound: number, sign: number, cell: number) => {
    const row = Math.floor(cell / columns);
    const left = Math.max(0, cell - row * columns - radius);
    const right = Math.min(columns - 1, cell - row * columns + radius);
    const limit = sign * bound + slack;
    let found = -Infinity;
    for (let down = Math.max(0, row - radius); down <= Math.min(rows - 1, row + radius); down++) {
      for (let other = down * columns + left; other <= down * columns + right; other++) {
        const height = sign * heights[other];
        if (height > found && height <= limit) found = height;
      }
    }
    return sign * found;
  };

  const boundCell = (cell: number) => {
    let tallest = heights[cell];
    let least = tallest;
    let column = tallest;
    let landing = tallest;
    if (Number.isNaN(tallest)) return;
    if (highest[cell] !== -depth[cell]) {
      for (let i = 0; i < pierced.length; i++) tallest = Math.max(tallest, heights[cell + pierced[i]]);
      for (let i = 0; i < under.length; i++) {
        sorted[i] = heights[cell + under[i]];
        tallest = Math.max(tallest, sorted[i]);
      }
      if (Number.isNaN(tallest)) return;
      sorted.sort();
      least = nearestHeight(tallest - rules.bump, -1, cell);
      column = nearestHeight(hollow < sorted.length ? sorted[hollow] + rules.bump : Infinity, 1, cell);
      landing = nearestHeight(Math.min(heights[cell], sorted[sunken] ?? Infinity) + rules.stepLimit, 1, cell);
    }
    if (!(flags[cell] & STEEP) && least <= column) {
      columnAtLeast[cell] = -roundedUp(-least);
      columnAtMost[cell] = roundedUp(column);
    }
    if (regionOf[cell] !== -1 && rules.isWithinStep(tallest - landing)) landingAtMost[cell] = roundedUp(landing);
  };
  yield* eachCell(heights.length, radius ** 2, (cell) => {
    const row = Math.floor(cell / columns);
    const column = cell - row * columns;
    // A footprint centred nearer to the map's edge would leave it.
    if (row >= border && column >= border && row < rows - border && column < columns - border) boundCell(cell);
  });
  return { columnAtLeast, columnAtMost, landingAtMost };
}
