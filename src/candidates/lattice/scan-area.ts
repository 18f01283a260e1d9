import { eachRow, type Work } from '../../base/work.js';
import type { Grid } from '../../model/grid.js';
import { type Box, FAR, measureDistances, widen } from './distances.js';
import type { Headings } from './headings.js';

/** The cells that a scan looks at. */
export interface ScanArea {
  /** Their headings as a first column. */
  asFirst: Int32Array;
  count: number;
  box: Box;
  /** For each cell in the box: the rows or columns to the nearest of them. */
  distances: Uint8Array;
}

/** The cells with a heading that meet one of the boxes. */
export function* scanAreaOf(
  grid: Grid,
  { asFirst, belowRise }: Pick<Headings, 'asFirst' | 'belowRise'>,
  boxes: Box[],
): Work<ScanArea> {
  const { columns, rows } = grid;
  const distances = new Uint8Array(columns * rows).fill(FAR);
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
        widen(box, Math.max(0, x - 1), Math.max(0, y - 1), Math.min(columns, x + 2), Math.min(rows, y + 2));
      }
    });
    yield;
  }
  const area = { asFirst, count, box, distances };
  if (count > 0) yield* measureDistances(grid, distances, box);
  return area;
}
