import { DisjointSets } from '../base/disjoint-sets.js';
import { grouped } from '../base/text.js';
import { eachRow } from '../base/work.js';
import { MapError } from '../map/diagnostics.js';
import { MAP_LIMITS } from '../map/limits.js';
import type { Grid } from '../model/grid.js';
import { Rules } from '../model/rules.js';
import { linkLowPatches, type LowGround } from './low-ground.js';
import { findPatches, joinRuns } from './patch-runs.js';

/** Replaces each label by its root, and finds the largest square of patches under each root. */
function* findSquares({ columns, rows }: Grid, labels: Int32Array, sets: DisjointSets) {
  const largest = new Int32Array(sets.size);
  const corner = new Int32Array(sets.size);
  const sides = new Int32Array(columns);
  yield* eachRow(rows, columns, (row) => {
    let [label, root, westRoot, west, northWest] = [-1, -1, -1, 0, 0];
    for (let column = 0, patch = row * columns; column < columns; column++, patch++) {
      if (labels[patch] !== label) {
        label = labels[patch];
        root = label < 0 ? -1 : sets.find(label);
      }
      const north = sides[column];
      if (root >= 0) {
        labels[patch] = root;
        const isInside =
          westRoot === root && row > 0 && labels[patch - columns] === root && labels[patch - columns - 1] === root;
        west = sides[column] = isInside ? 1 + Math.min(west, north, northWest) : 1;
        if (west > largest[root]) {
          largest[root] = west;
          corner[root] = patch;
        }
      }
      northWest = north;
      westRoot = root;
    }
  });
  return { largest, corner };
}

function checkRegionCount(count: number): void {
  if (count <= MAP_LIMITS.regions) return;
  const excess = `the map has ${grouped(count)} regions; the limit is ${grouped(MAP_LIMITS.regions)}`;
  const message = `${excess}. If its heights are noisy, smooth them or raise robot.maxStep; otherwise use a part of it`;
  throw new MapError([{ path: ['heights'], message }]);
}

/** The region of each patch, low ones too, and for each region a patch well inside it. */
export function* labelRegions(grid: Grid, { patchSize, robotPatches }: Rules, flags: Uint8Array, low?: LowGround) {
  const { columns, rows } = grid;
  const labels = yield* findPatches(grid, flags, patchSize);
  const sets = new DisjointSets();
  yield* joinRuns(grid, flags, labels, sets);
  if (low) yield* linkLowPatches(grid, low, labels, sets);
  const { largest, corner } = yield* findSquares(grid, labels, sets);
  checkRegionCount(largest.reduce((count, side) => count + Number(side >= robotPatches), 0));
  const innerPatches: number[] = [];
  // A root is the first label of its set, so roots come in reading order.
  const regionOf = largest.map((side, root) => {
    if (side < robotPatches) return -1;
    innerPatches.push(corner[root] - (side >> 1) * (columns + 1));
    return innerPatches.length - 1;
  });
  yield* eachRow(rows, columns, (row) => {
    for (let patch = row * columns, end = patch + columns; patch < end; patch++) {
      if (labels[patch] >= 0) labels[patch] = regionOf[labels[patch]];
    }
  });
  if (low) {
    const { patchRegion } = low;
    yield* eachRow(rows, columns, (row) => {
      for (let patch = row * columns, end = patch + columns; patch < end; patch++) {
        if (patchRegion[patch] >= 0) patchRegion[patch] = regionOf[sets.find(patchRegion[patch])];
      }
    });
  }
  return { patchRegion: labels, innerPatches };
}
