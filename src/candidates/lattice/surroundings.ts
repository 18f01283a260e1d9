import { eachRow, type Work } from '../../base/work.js';
import type { Terrain } from '../../terrain/terrain.js';
import { spreadHighest } from './spread.js';

/** Stands for the region of a cell that lies under patches of several. */
export const SHARED = -2;

/** With sides of this many cells, a footprint has a cell under it wherever it lies. */
export const ALWAYS_ON_A_CELL = 1.5;

/** What lies around each cell. It spares most footprints from being sampled. */
export interface Surroundings {
  /** A footprint centred in a cell overlaps nothing that is more rows or columns away. */
  radius: number;
  /** The highest cell within the radius; Infinity if one is unknown. */
  highest: Float64Array;
  /** The same for the lowest known cell, with its sign changed. */
  depth: Float64Array;
  /** The region over each cell: -1 for none, or SHARED. */
  regionOf: Int32Array;
  /** For each region: no landing on another has a lower ground. */
  lowestElsewhere: Float64Array;
  /** A landing may have no cell under it where a column has. */
  mayMissCells: boolean;
  /** The least and the most of all known heights. */
  bottom: number;
  top: number;
}

function lowestElsewhere(lowestOn: Float64Array): Float64Array {
  const lowest = lowestOn.reduce((best, height, region) => (height < lowestOn[best] ? region : best), 0);
  const second = lowestOn.reduce(
    (least, height, region) => (region === lowest ? least : Math.min(least, height)),
    Infinity,
  );
  return lowestOn.map((_, region) => (region === lowest ? second : lowestOn[lowest]));
}

export function* surroundingsOf({ map, rules, regions, cellRegion, sharedCells }: Terrain): Work<Surroundings> {
  const { columns, rows, heights } = map;
  const { length, width } = rules.blockInCells;
  const radius = Math.floor(Math.hypot(Math.max(length, width), width) / 2 + 1);
  const highest = new Float64Array(heights.length);
  const depth = new Float64Array(heights.length);
  const regionOf = sharedCells.length > 0 ? cellRegion.slice() : cellRegion;
  const lowestOn = new Float64Array(regions.length).fill(Infinity);
  const range = { bottom: Infinity, top: -Infinity };
  yield* eachRow(rows, columns, (row) => {
    for (let cell = row * columns, end = cell + columns; cell < end; cell++) {
      const height = heights[cell];
      const isUnknown = Number.isNaN(height);
      highest[cell] = isUnknown ? Infinity : height;
      depth[cell] = isUnknown ? -Infinity : -height;
      if (height < range.bottom) range.bottom = height;
      if (height > range.top) range.top = height;
      if (cellRegion[cell] >= 0 && height < lowestOn[cellRegion[cell]]) lowestOn[cellRegion[cell]] = height;
    }
  });
  yield* spreadHighest(highest, columns, radius);
  yield* spreadHighest(depth, columns, radius);
  let lowestShared = Infinity;
  for (const cell of sharedCells) {
    regionOf[cell] = SHARED;
    lowestShared = Math.min(lowestShared, heights[cell]);
  }
  // A landing's ground is within a step of its central cell.
  const grounds = lowestElsewhere(lowestOn).map((height) => Math.min(height, lowestShared) - rules.stepLimit);
  const mayMissCells = length !== width && width < ALWAYS_ON_A_CELL;
  return {
    radius,
    mayMissCells,
    highest,
    depth,
    regionOf,
    lowestElsewhere: grounds,
    bottom: range.bottom,
    top: range.top,
  };
}
