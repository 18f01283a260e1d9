import { eachRow, type Work } from '../../base/work.js';
import type { Grid } from '../../model/grid.js';
import type { Headings } from './headings.js';

/** Left, bottom, right and top, in cells from the lower-left corner. */
export type Box = [number, number, number, number];

const FURTHEST = 255;

/** The cells that a scan looks at. */
export interface ScanArea {
  count: number;
  box: Box;
  /** For each cell in the box: the rows or columns to the nearest of them, as far as a byte counts. */
  distances: Uint8Array;
}

/** One sweep down and one up, each of which looks at the neighbours that it has passed. */
function* measure({ columns, rows }: Grid, { box: [left, bottom, right, top], distances }: ScanArea): Work<void> {
  const width = right - left;
  for (const way of [1, -1]) {
    yield* eachRow(top - bottom, 2 * width, (passed) => {
      const row = way > 0 ? rows - top + passed : rows - 1 - bottom - passed;
      for (let i = 0, cell = row * columns + (way > 0 ? left : right - 1); i < width; i++, cell += way) {
        let least = i > 0 ? distances[cell - way] : FURTHEST;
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

/** The cells with a heading that meet one of the boxes. */
export function* scanAreaOf(grid: Grid, { asFirst, belowRise }: Headings, boxes: Box[]): Work<ScanArea> {
  const { columns, rows } = grid;
  const distances = new Uint8Array(columns * rows).fill(FURTHEST);
  const box: Box = [columns, rows, 0, 0];
  let count = 0;
  for (const [left, bottom, right, top] of boxes) {
    const [first, last] = [Math.max(0, Math.floor(left)), Math.min(columns - 1, Math.floor(right))];
    const lowest = Math.max(0, Math.floor(bottom));
    yield* eachRow(Math.min(rows - 1, Math.floor(top)) - lowest + 1, last - first + 1, (above) => {
      const y = lowest + above;
      for (let x = first, cell = (rows - 1 - y) * columns + first; x <= last; x++, cell++) {
        if ((asFirst[cell] | belowRise[cell]) === 0 || distances[cell] === 0) continue;
        distances[cell] = 0;
        count++;
        // With a cell to spare, since a column between two points of the lattice is found from the nearer.
        box[0] = Math.min(box[0], Math.max(0, x - 1));
        box[1] = Math.min(box[1], Math.max(0, y - 1));
        box[2] = Math.max(box[2], Math.min(columns, x + 2));
        box[3] = Math.max(box[3], Math.min(rows, y + 2));
      }
    });
    yield;
  }
  const area = { count, box, distances };
  if (count > 0) yield* measure(grid, area);
  return area;
}
