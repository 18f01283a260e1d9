import {
  type Beneath,
  blankField,
  type HeightField,
  lowGround,
  solidBeneath,
  unlessSolid,
  WALL,
} from './height-field.js';

/** Rise over run beyond which neighbouring coarse cells are taken as a step, even in a row of such steps. */
const STEEPEST_SLOPE = 1.5;
/** Rounding could turn a thinner one inside out. */
const THINNEST_GAP = 1;

/** Whether a rise between two cells is a part of a slope: the rise before or after it is much the same. */
function isSlope(rise: number, before: number, after: number, run: number): boolean {
  const resembles = (other: number) => other / rise > 1 / 3;
  return Math.abs(rise) <= STEEPEST_SLOPE * run && (resembles(before) || resembles(after));
}

/** The height at a place along a line of cells, counted in cells. Slopes are interpolated, and steps stay sharp. */
function finerHeight(line: Float32Array, place: number, run: number): number {
  const cell = Math.min(line.length - 1, Math.floor(place));
  const offset = place - cell - 0.5;
  const riseAfter = (from: number) => line[from + 1] - line[from];
  const slopeAfter = (from: number) =>
    isSlope(riseAfter(from), riseAfter(from - 1), riseAfter(from + 1), run) ? riseAfter(from) : 0;
  return line[cell] + offset * slopeAfter(offset < 0 ? cell - 1 : cell);
}

/** The highest of the cells in a span; unknown if most of them are. */
function coarserHeight(line: Float32Array, from: number, to: number): number {
  let [highest, known] = [-Infinity, 0];
  for (let cell = from; cell < to; cell++) {
    if (Number.isNaN(line[cell])) continue;
    known++;
    highest = Math.max(highest, line[cell]);
  }
  return 2 * known >= to - from || highest === WALL ? highest : NaN;
}

function resampleLine(line: Float32Array, length: number, from: number, to: number): Float32Array {
  const ratio = to / from;
  const border = (cell: number) => Math.min(line.length, Math.round(cell * ratio));
  return new Float32Array(length).map((_, cell) =>
    ratio < 1 ? finerHeight(line, (cell + 0.5) * ratio, from) : coarserHeight(line, border(cell), border(cell + 1)),
  );
}

/** The cells of the old field that a new cell lies in or holds, along one axis, counted from the lower left. */
function sourcesOf(cell: number, ratio: number, count: number): [first: number, end: number] {
  const first = Math.min(count - 1, ratio < 1 ? Math.floor((cell + 0.5) * ratio) : Math.round(cell * ratio));
  return [first, ratio < 1 ? first + 1 : Math.min(count, Math.round((cell + 1) * ratio))];
}

/** The floor is resampled with the open ground, so that they still join. A cell that holds anything solid is solid. */
function resampledBeneath(field: HeightField, beneath: Beneath, result: HeightField): Beneath | undefined {
  const { columns, rows, cellSize, heights } = result;
  const ratio = cellSize / field.cellSize;
  const low = resampled(lowGround(field, beneath), cellSize).heights;
  const { floor, underside } = solidBeneath(heights.length);
  for (let row = 0; row < rows; row++) {
    const [south, north] = sourcesOf(rows - 1 - row, ratio, field.rows);
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      const [west, east] = sourcesOf(column, ratio, field.columns);
      let roof = Infinity;
      for (let line = south; line < north; line++) {
        const start = (field.rows - 1 - line) * field.columns;
        for (let at = start + west; at < start + east; at++)
          if (beneath.underside[at] < roof) roof = beneath.underside[at];
      }
      if (roof === Infinity) continue;
      if (heights[cell] < roof) roof = heights[cell];
      if (!(roof - low[cell] >= THINNEST_GAP)) continue;
      floor[cell] = low[cell];
      underside[cell] = roof;
    }
  }
  return unlessSolid({ floor, underside });
}

/** The same terrain with another cell size, and the same lower-left corner. */
export function resampled(field: HeightField, cellSize: number): HeightField {
  if (Math.abs(cellSize / field.cellSize - 1) < 1e-9) return field;
  const [columns, rows] = [field.columns, field.rows].map((count) =>
    Math.max(1, Math.round((count * field.cellSize) / cellSize)),
  );
  const result = blankField({ columns, rows, cellSize, origin: field.origin });
  const fromBottom = Array.from({ length: field.rows }, (_, i) => {
    const start = (field.rows - 1 - i) * field.columns;
    return resampleLine(field.heights.subarray(start, start + field.columns), columns, field.cellSize, cellSize);
  });
  const line = new Float32Array(field.rows);
  for (let column = 0; column < columns; column++) {
    for (let i = 0; i < line.length; i++) line[i] = fromBottom[i][column];
    const heights = resampleLine(line, rows, field.cellSize, cellSize);
    for (let i = 0; i < rows; i++) result.heights[(rows - 1 - i) * columns + column] = heights[i];
  }
  return field.beneath ? { ...result, beneath: resampledBeneath(field, field.beneath, result) } : result;
}
