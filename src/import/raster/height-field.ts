import { RampwrightError } from '../../base/errors.js';
import { MAP_LIMITS } from '../../map/limits.js';
import type { Grid } from '../../model/grid.js';
import type { Bounds } from '../frame/bounds.js';
import { readableLength } from '../options.js';

/** The space under the cells' tops. Both are NaN where a cell is solid. */
export interface Beneath {
  floor: Float32Array;
  underside: Float32Array;
}

/** Heights on a grid, in centimetres. NaN was not seen; WALL crosses the ceiling cut. Both are null in the map. */
export interface HeightField extends Grid {
  heights: Float32Array;
  /** Found once the heights are final, so only resampling has to carry it. */
  beneath?: Beneath;
}

export const WALL = Infinity;

/** Neither a wall nor unseen: NaN fails every comparison. */
export const isKnown = (height: number): boolean => height < WALL;

/** Raises a cell to a height, or gives it that height if it was unseen. */
export function raise(heights: Float32Array, cell: number, height: number): void {
  if (Number.isNaN(heights[cell]) || heights[cell] < height) heights[cell] = height;
}

export const solidBeneath = (cells: number): Beneath => ({
  floor: new Float32Array(cells).fill(NaN),
  underside: new Float32Array(cells).fill(NaN),
});

export const unlessSolid = (beneath: Beneath): Beneath | undefined =>
  beneath.floor.every(Number.isNaN) ? undefined : beneath;

/** The field with its overhangs lifted off. */
export const lowGround = (field: HeightField, { floor }: Beneath): HeightField => ({
  ...field,
  heights: field.heights.map((top, cell) => (Number.isNaN(floor[cell]) ? top : floor[cell])),
  beneath: undefined,
});

export const describeExtent = (width: number, depth: number): string =>
  `${readableLength(width)} × ${readableLength(depth)}`;

export function blankField(grid: Grid): HeightField {
  const { columns, rows, cellSize } = grid;
  if (!(columns * rows <= MAP_LIMITS.cells)) {
    throw new RampwrightError(
      `${describeExtent(columns * cellSize, rows * cellSize)} takes ${Math.ceil((columns * rows) / 1e6)} million cells of ${readableLength(cellSize)}, ` +
        `and the limit is ${MAP_LIMITS.cells / 1e6} million. Check the unit, crop the file, or set a larger cell size.`,
    );
  }
  return { ...grid, heights: new Float32Array(columns * rows).fill(NaN) };
}

/** Cells lie at whole multiples of their size, as an OctoMap's voxels do. */
export function gridOver({ west, east, south, north }: Bounds, cellSize: number): Grid {
  const [column, row] = [Math.floor(west / cellSize), Math.floor(south / cellSize)];
  const [columns, rows] = [Math.floor(east / cellSize) - column + 1, Math.floor(north / cellSize) - row + 1];
  return { columns, rows, cellSize, origin: [column * cellSize, row * cellSize] };
}

/** A window onto a field, which may reach beyond it. */
export function windowOf(field: HeightField, left: number, top: number, columns: number, rows: number): HeightField {
  const { cellSize, origin } = field;
  const window = blankField({
    columns,
    rows,
    cellSize,
    origin: [origin[0] + left * cellSize, origin[1] + (field.rows - top - rows) * cellSize],
  });
  const [from, to] = [Math.max(0, left), Math.min(field.columns, left + columns)];
  for (let row = Math.max(0, top); row < Math.min(field.rows, top + rows); row++) {
    window.heights.set(
      field.heights.subarray(row * field.columns + from, row * field.columns + to),
      (row - top) * columns + from - left,
    );
  }
  return window;
}

/** Without the unseen margin. The field must have a seen cell. */
export function trimmed(field: HeightField): HeightField {
  const { columns, rows, heights } = field;
  let [left, right, top, bottom] = [columns, 0, rows, 0];
  for (let cell = 0; cell < heights.length; cell++) {
    if (Number.isNaN(heights[cell])) continue;
    left = Math.min(left, cell % columns);
    right = Math.max(right, cell % columns);
    bottom = Math.floor(cell / columns);
    top = Math.min(top, bottom);
  }
  return windowOf(field, left, top, right - left + 1, bottom - top + 1);
}

/** Puts the known heights within `reach` cells of a cell, its own too, into `into`, and gives their number. */
export function gather(
  { columns, rows, heights }: HeightField,
  cell: number,
  reach: number,
  into: Float64Array,
): number {
  const row = Math.floor(cell / columns);
  const column = cell - row * columns;
  const [left, right] = [Math.max(0, column - reach), Math.min(columns - 1, column + reach)];
  let count = 0;
  for (let y = Math.max(0, row - reach); y <= row + reach && y < rows; y++) {
    for (let at = y * columns + left; at <= y * columns + right; at++)
      if (isKnown(heights[at])) into[count++] = heights[at];
  }
  return count;
}

/** Visits the cells that share a side with a cell. */
export function eachNeighbour({ columns, rows }: Grid, cell: number, visit: (next: number) => void): void {
  if (cell % columns > 0) visit(cell - 1);
  if (cell % columns < columns - 1) visit(cell + 1);
  if (cell >= columns) visit(cell - columns);
  if (cell < (rows - 1) * columns) visit(cell + columns);
}

/** Visits each group of joined cells that pass a test. `cells` is reused between visits. */
export function eachGroup(
  { columns, rows }: Grid,
  passes: (cell: number) => boolean,
  visit: (cells: Int32Array) => void,
  joinedBy: 'sides' | 'corners' = 'sides',
): void {
  const seen = new Uint8Array(columns * rows);
  const queue = new Int32Array(columns * rows);
  const aslant = joinedBy === 'corners' ? columns : 0;
  let size = 0;
  const join = (cell: number) => {
    if (cell < 0 || cell >= seen.length || seen[cell] || !passes(cell)) return;
    seen[cell] = 1;
    queue[size++] = cell;
  };
  for (let first = 0; first < seen.length; first++) {
    size = 0;
    join(first);
    for (let i = 0; i < size; i++) {
      const cell = queue[i];
      for (let beside = cell - aslant; beside <= cell + aslant; beside += columns) {
        if (cell % columns > 0) join(beside - 1);
        if (cell % columns < columns - 1) join(beside + 1);
      }
      join(cell - columns);
      join(cell + columns);
    }
    if (size > 0) visit(queue.subarray(0, size));
  }
}

/** An even sample of the known heights, sorted. */
export function sampleHeights({ heights }: HeightField): Float32Array {
  let known = 0;
  for (let cell = 0; cell < heights.length; cell++) if (isKnown(heights[cell])) known++;
  // An odd stride keeps the sample from falling into the same few columns.
  const stride = Math.floor(known / 200_000) | 1;
  const sample = new Float32Array(Math.ceil(known / stride));
  for (let cell = 0, i = 0; cell < heights.length; cell++) {
    if (!isKnown(heights[cell])) continue;
    if (i % stride === 0) sample[i / stride] = heights[cell];
    i++;
  }
  return sample.sort();
}
