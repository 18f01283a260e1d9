import type { DisjointSets } from '../base/disjoint-sets.js';
import { eachRow, type Work } from '../base/work.js';
import type { Grid } from '../model/grid.js';
import { OPEN_EAST, OPEN_SOUTH, STEEP, UNKNOWN } from './flags.js';

/** 0 for each patch that the robot can stand on, -1 for the rest. */
export function* findPatches({ columns, rows }: Grid, flags: Uint8Array, patchSize: number): Work<Int32Array> {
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
export function* joinRuns(
  { columns, rows }: Grid,
  flags: Uint8Array,
  labels: Int32Array,
  sets: DisjointSets,
): Work<void> {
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
}
