import { DisjointSets } from '../base/disjoint-sets.js';
import { grouped } from '../base/text.js';
import { eachRow, type Work } from '../base/work.js';
import { MapError } from '../map/diagnostics.js';
import { MAP_LIMITS } from '../map/limits.js';
import type { Grid } from '../model/grid.js';
import { Rules } from '../model/rules.js';
import { OPEN_EAST, OPEN_SOUTH, STEEP, UNKNOWN } from './flags.js';

/** 0 for each patch that the robot can stand on, -1 for the rest. */
function* findPatches({ columns, rows }: Grid, flags: Uint8Array, patchSize: number): Work<Int32Array> {
  const labels = new Int32Array(flags.length);
  const soundRows = new Int32Array(columns);
  yield* eachRow(rows, columns, (fromBottom) => {
    let standable = 0;
    let openSouth = 0;
    for (let column = columns - 1, cell = (rows - fromBottom) * columns - 1; column >= 0; column--, cell--) {
      const flag = flags[cell];
      standable = flag & (UNKNOWN | STEEP) ? 0 : flag & OPEN_EAST ? standable + 1 : 1;
      openSouth = flag & OPEN_SOUTH ? openSouth + 1 : 0;
      const sound = standable < patchSize ? 0 : openSouth < patchSize ? 1 : soundRows[column] + 1;
      soundRows[column] = sound;
      if (sound < patchSize) labels[cell] = -1;
    }
  });
  return labels;
}

/** Gives each run of patches a label, and joins the labels of runs that the robot can move between. */
function* joinRuns({ columns, rows }: Grid, flags: Uint8Array, labels: Int32Array): Work<DisjointSets> {
  const sets = new DisjointSets();
  yield* eachRow(rows, columns, (row) => {
    const end = (row + 1) * columns;
    for (let patch = row * columns; patch < end; patch++) {
      if (labels[patch] < 0) continue;
      const first = patch;
      let label = -1;
      for (let joined = -1; ; patch++) {
        const above = row > 0 ? labels[patch - columns] : -1;
        if (above >= 0 && above !== joined && flags[patch - columns] & OPEN_SOUTH) {
          if (label < 0) label = above;
          else sets.join(label, above);
          joined = above;
        }
        if (!(flags[patch] & OPEN_EAST) || labels[patch + 1] < 0) break;
      }
      labels.fill(label < 0 ? sets.add() : label, first, patch + 1);
    }
  });
  return sets;
}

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

/** The region of each patch, and for each region a patch well inside it. */
export function* labelRegions(grid: Grid, { patchSize, robotPatches }: Rules, flags: Uint8Array) {
  const { columns, rows } = grid;
  const labels = yield* findPatches(grid, flags, patchSize);
  const sets = yield* joinRuns(grid, flags, labels);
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
  return { patchRegion: labels, innerPatches };
}
