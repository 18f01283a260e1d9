import { MAP_LIMITS } from '../../map/limits.js';
import { SETTINGS } from '../../model/settings.js';
import type { Bounds } from '../frame/bounds.js';
import { gridOver, type HeightField } from './height-field.js';
import { resampled } from './resample.js';

/** The default block and the default robot's step, which an imported map is made for. */
export const BLOCK = SETTINGS.blocks.size.default.cm;
export const STEP = SETTINGS.robot.maxStep.default.cm;

/** Whole fractions of a block come first, then sizes for sparse clouds, which are resampled afterwards. */
const SIZES = [2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];
/** Maps up to this size solve and draw quickly, and their text is far below VS Code's limit. */
const COMFORTABLE_CELLS = 4_000_000;
const WIDEST_GAP = 48;

const cellsOver = ({ west, east, south, north }: Bounds, size: number) => ((east - west) * (north - south)) / size ** 2;

/** The finest cell that keeps the map comfortable, as far as the blocks allow. */
export const affordableCell = (bounds: Bounds): number =>
  SIZES.find((size) => size === BLOCK || cellsOver(bounds, size) <= COMFORTABLE_CELLS)!;

/** How many cells hold a point, and whether that is nearly all of them, away from the rim of what was seen. */
function coverage(points: Float64Array, bounds: Bounds, size: number): { cells: number; isFull: boolean } {
  const { columns, rows, origin } = gridOver(bounds, 2 * size);
  // One bit for each quarter of a double cell.
  const quarters = new Uint8Array(columns * rows);
  for (let at = 0; at < points.length; at += 3) {
    const x = Math.floor((points[at] - origin[0]) / size + 1e-3);
    const y = Math.floor((points[at + 1] - origin[1]) / size + 1e-3);
    quarters[(y >> 1) * columns + (x >> 1)] |= 1 << ((x & 1) + 2 * (y & 1));
  }
  let [cells, seen, inner, filled] = [0, 0, 0, 0];
  quarters.forEach((bits, cell) => {
    if (!bits) return;
    const count = (bits & 1) + ((bits >> 1) & 1) + ((bits >> 2) & 1) + (bits >> 3);
    cells += count;
    seen++;
    if (!(quarters[cell - 1] && quarters[cell + 1] && quarters[cell - columns] && quarters[cell + columns])) return;
    inner++;
    filled += count;
  });
  return { cells, isFull: inner >= 0.3 * seen && filled >= 0.8 * 4 * inner };
}

export const fillsCells = (points: Float64Array, bounds: Bounds, size: number): boolean =>
  cellsOver(bounds, size) <= MAP_LIMITS.cells && coverage(points, bounds, size).isFull;

/**
 * The finest cell that a cloud fills but for pinholes. A cloud of scan lines fills only cells that would blur its
 * detail; it keeps fine cells, and `gap` is how far apart its lines are.
 */
export function cellForCloud(
  points: Float64Array,
  bounds: Bounds,
  voxelSize: number | undefined,
): { size: number; gap?: number } {
  const finest = affordableCell(bounds);
  if (voxelSize) return { size: voxelSize * Math.ceil(finest / voxelSize - 0.2) };
  if (cellsOver(bounds, finest) > MAP_LIMITS.cells) return { size: finest };
  const fine = Math.max(finest, BLOCK / 2);
  let fineCells = 0;
  for (const size of SIZES.filter((each) => each >= finest)) {
    const { cells, isFull } = coverage(points, bounds, size);
    if (size === fine) fineCells = cells;
    if (isFull) return 4 * cells >= fineCells ? { size } : { size: fine, gap: Math.min(size, WIDEST_GAP) };
  }
  return { size: fine };
}

/**
 * Resamples a field whose cells are too coarse or too fine for the blocks. Cells that the user `asked` for stay larger
 * than a block only when finer ones would be too many.
 */
export function suitedToBlocks(field: HeightField, asked: number | undefined): HeightField {
  const wanted = asked ?? field.cellSize;
  const cellsAt = (size: number) => field.heights.length * (field.cellSize / size) ** 2;
  const dividedTo = (most: number) => wanted / Math.ceil(wanted / most - 1e-9);
  if (wanted < BLOCK / MAP_LIMITS.lengthInCells) return resampled(field, wanted * Math.ceil(0.5 / wanted));
  if (wanted <= (asked ? BLOCK : 0.75 * BLOCK)) return resampled(field, wanted);
  if (cellsAt(dividedTo(BLOCK / 2)) <= COMFORTABLE_CELLS) return resampled(field, dividedTo(BLOCK / 2));
  return resampled(field, asked && cellsAt(dividedTo(BLOCK)) > MAP_LIMITS.cells ? asked : dividedTo(BLOCK));
}
