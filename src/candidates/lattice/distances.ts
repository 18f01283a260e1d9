import { eachRow, type Work } from '../../base/work.js';
import type { Grid } from '../../model/grid.js';

/** Left, bottom, right and top, in cells from the lower-left corner. */
export type Box = [number, number, number, number];

/** Makes a box hold another. */
export function widen(box: Box, left: number, bottom: number, right: number, top: number): void {
  box[0] = Math.min(box[0], left);
  box[1] = Math.min(box[1], bottom);
  box[2] = Math.max(box[2], right);
  box[3] = Math.max(box[3], top);
}

/** The furthest that a distance counts. */
export const FAR = 255;

/**
 * Turns each FAR within the box into the rows or columns to the nearest 0. It takes one sweep down and one up, each of
 * which looks at the neighbours that it has passed.
 */
export function* measureDistances(
  { columns, rows }: Grid,
  distances: Uint8Array,
  [left, bottom, right, top]: Box,
): Work<void> {
  const width = right - left;
  for (const way of [1, -1]) {
    yield* eachRow(top - bottom, 2 * width, (passed) => {
      const row = way > 0 ? rows - top + passed : rows - 1 - bottom - passed;
      for (let i = 0, cell = row * columns + (way > 0 ? left : right - 1); i < width; i++, cell += way) {
        let least = i > 0 ? distances[cell - way] : FAR;
        if (passed > 0) {
          const before = cell - way * columns;
          least = Math.min(least, distances[before]);
          if (i > 0) least = Math.min(least, distances[before - way]);
          if (i < width - 1) least = Math.min(least, distances[before + way]);
        }
        if (least + 1 < distances[cell]) distances[cell] = least + 1;
      }
    });
  }
}
