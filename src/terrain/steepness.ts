import { eachRow, type Work } from '../base/work.js';
import { Rules } from '../model/rules.js';
import { flagEdges, OPEN_EAST, OPEN_SOUTH, STEEP, type Surface } from './flags.js';

/** Fills `slopes` for one row, and says whether any is above 0. */
function measureRow({ columns, heights, cellSize }: Surface, flags: Uint8Array, row: number, slopes: Float64Array) {
  let isSloped = false;
  for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
    const west = column > 0 && flags[cell - 1] & OPEN_EAST ? 1 : 0;
    const east = flags[cell] & OPEN_EAST ? 1 : 0;
    const north = row > 0 && flags[cell - columns] & OPEN_SOUTH ? 1 : 0;
    const south = flags[cell] & OPEN_SOUTH ? 1 : 0;
    const riseX = west + east ? (heights[cell + east] - heights[cell - west]) * (west & east ? 0.5 : 1) : 0;
    const riseY =
      north + south
        ? (heights[cell + south * columns] - heights[cell - north * columns]) * (north & south ? 0.5 : 1)
        : 0;
    if (riseX === 0 && riseY === 0) slopes[column] = 0;
    else {
      slopes[column] = Math.sqrt(riseX * riseX + riseY * riseY) / cellSize;
      isSloped = true;
    }
  }
  return isSloped;
}

/** Averages along a row, within each stretch that no cliff or unknown cell breaks. Returns the highest mean. */
function averageRow(slopes: Float64Array, flags: Uint8Array, firstCell: number, radius: number, means: Float64Array) {
  let highest = 0;
  for (let start = 0, end = 0; start < slopes.length; start = ++end) {
    while (flags[firstCell + end] & OPEN_EAST) end++;
    let sum = 0;
    for (let column = start, low = start, high = start; column <= end; column++) {
      while (high <= end && high <= column + radius) sum += slopes[high++];
      if (low < column - radius) sum -= slopes[low++];
      means[column] = sum / (high - low);
      if (means[column] > highest) highest = means[column];
    }
  }
  return highest;
}

/** Adds STEEP to the flags. Only the rows within the window are kept in memory. */
function* flagSteepCells(map: Surface, rules: Rules, flags: Uint8Array): Work<void> {
  const { columns, rows } = map;
  const radius = rules.slopeRadius;
  const slopes = new Float64Array(columns);
  const kept = Math.min(rows, 2 * radius + 1);
  const means = Array.from({ length: kept }, () => new Float64Array(columns));
  let lastSteepRow = -Infinity;

  const flagRow = (row: number) => {
    const [top, bottom] = [Math.max(0, row - radius), Math.min(rows - 1, row + radius)];
    const window = Array.from({ length: bottom - top + 1 }, (_, i) => means[(top + i) % kept]);
    const own = row - top;
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      let sum = window[own][column];
      let low = own;
      let high = own;
      for (let above = cell - columns; low > 0 && flags[above] & OPEN_SOUTH; above -= columns)
        sum += window[--low][column];
      for (let at = cell; high < window.length - 1 && flags[at] & OPEN_SOUTH; at += columns)
        sum += window[++high][column];
      if (rules.isSteep(sum, high - low + 1)) flags[cell] |= STEEP;
    }
  };

  yield* eachRow(rows + radius, columns * (1 + radius), (row) => {
    if (row < rows) {
      if (!measureRow(map, flags, row, slopes)) means[row % kept].fill(0);
      else if (rules.isSteep(averageRow(slopes, flags, row * columns, radius, means[row % kept]))) lastSteepRow = row;
    }
    // A mean is steep only if one of its terms is.
    if (row >= radius && row - lastSteepRow <= 2 * radius) flagRow(row - radius);
  });
}

/** What is known of each cell and its edges, steepness included. */
export function* flagGround(surface: Surface, rules: Rules): Work<Uint8Array> {
  const { flags, highestStep } = yield* flagEdges(surface, rules);
  if (rules.isSteep((Math.SQRT2 * highestStep) / surface.cellSize)) yield* flagSteepCells(surface, rules, flags);
  return flags;
}
