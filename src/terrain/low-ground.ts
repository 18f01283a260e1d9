// The ground beneath overhangs. It only links: regions, areas, landings and columns are all on the tops.
import type { DisjointSets } from '../base/disjoint-sets.js';
import { eachRow, type Work } from '../base/work.js';
import type { HeightMap } from '../map/height-map.js';
import type { Grid } from '../model/grid.js';
import type { Rules } from '../model/rules.js';
import { isOpenBetween } from './flags.js';
import { findPatches, joinRuns } from './patch-runs.js';
import { flagGround } from './steepness.js';

/** Among all patches, a low one has the number of its top-left cell plus the number of cells. */
export interface LowGround {
  /** The map's heights, with each roofed cell at its floor. */
  heights: Float64Array;
  flags: Uint8Array;
  /** 1 for each cell with room for the robot beneath its top. */
  roofed: Uint8Array;
  /** 1 for each patch that holds such a cell. */
  holdsRoof: Uint8Array;
  /** By top-left cell: the region that each low patch is linked to, or -1. */
  patchRegion: Int32Array;
  /** For each of `sidesOf`, the spans of low patches from which the robot drives out that way. */
  exits: number[][];
}

/** What to add to a patch for its neighbour to the west, east, north and south. */
export const sidesOf = ({ columns }: Grid): number[] => [-1, 1, -columns, columns];

function* patchesHolding({ columns, rows }: Grid, cells: Uint8Array, patchSize: number): Work<Uint8Array> {
  const holds = new Uint8Array(cells.length);
  const nextRow = new Float64Array(columns).fill(Infinity);
  yield* eachRow(rows, columns, (fromBottom) => {
    const row = rows - 1 - fromBottom;
    for (let column = columns - 1, nextColumn = Infinity; column >= 0; column--) {
      if (cells[row * columns + column]) nextColumn = column;
      if (nextColumn - column < patchSize) nextRow[column] = row;
      if (nextRow[column] - row < patchSize) holds[row * columns + column] = 1;
    }
  });
  return holds;
}

/** Undefined where the robot fits beneath nothing. `patchRegion` is 0 for each low patch, until they are linked. */
export function* findLowGround(map: HeightMap, rules: Rules): Work<LowGround | undefined> {
  const { overhangs, columns, rows } = map;
  if (!overhangs) return undefined;
  const { floor, underside } = overhangs;
  const heights = map.heights.slice();
  const roofed = new Uint8Array(heights.length);
  yield* eachRow(rows, columns, (row) => {
    for (let cell = row * columns, end = cell + columns; cell < end; cell++) {
      if (!rules.isRoofed(floor[cell], underside[cell])) continue;
      roofed[cell] = 1;
      heights[cell] = floor[cell];
    }
  });
  if (!roofed.includes(1)) return undefined;
  const flags = yield* flagGround({ columns, rows, cellSize: map.cellSize, heights }, rules);
  const holdsRoof = yield* patchesHolding(map, roofed, rules.patchSize);
  const patchRegion = yield* findPatches(map, flags, rules.patchSize);
  yield* eachRow(rows, columns, (row) => {
    for (let patch = row * columns, end = patch + columns; patch < end; patch++)
      if (!holdsRoof[patch]) patchRegion[patch] = -1;
  });
  return { heights, flags, roofed, holdsRoof, patchRegion, exits: sidesOf(map).map(() => []) };
}

/** Labels the low patches in the sets of the ordinary ones, and joins the two at each exit. */
export function* linkLowPatches(grid: Grid, low: LowGround, labels: Int32Array, sets: DisjointSets): Work<void> {
  const { columns, rows } = grid;
  const { flags, holdsRoof, patchRegion: lowLabels, exits } = low;
  const sides = sidesOf(grid);
  yield* joinRuns(grid, flags, lowLabels, sets);
  yield* eachRow(rows, 4 * columns, (row) => {
    for (let patch = row * columns, end = patch + columns; patch < end; patch++) {
      if (lowLabels[patch] < 0) continue;
      for (let side = 0; side < sides.length; side++) {
        const next = patch + sides[side];
        if (next < 0 || holdsRoof[next] || !(labels[next] >= 0) || !isOpenBetween(flags, patch, next, side >= 2))
          continue;
        sets.join(lowLabels[patch], labels[next]);
        const spans = exits[side];
        const numbered = labels.length + patch;
        if (patch > row * columns && spans.at(-1) === numbered - 1) spans[spans.length - 1]++;
        else spans.push(numbered, numbered);
      }
    }
  });
}
