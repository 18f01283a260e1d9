import { eachRow, type Work } from '../base/work.js';
import { type HeightMap, TOLERANCE } from '../map/height-map.js';
import { OPEN_EAST, OPEN_SOUTH, STEEP } from './flags.js';

/** Fills `slopes` for one row, and says whether any is above 0. */
function measureRow({ columns, heights, cellSize }: HeightMap, flags: Uint8Array, row: number, slopes: Float64Array) {
  let isSloped = false;
  for (let column = 0, node = row * columns; column < columns; column++, node++) {
    const west = column > 0 && flags[node - 1] & OPEN_EAST ? 1 : 0;
    const east = flags[node] & OPEN_EAST ? 1 : 0;
    const north = row > 0 && flags[node - columns] & OPEN_SOUTH ? 1 : 0;
    const south = flags[node] & OPEN_SOUTH ? 1 : 0;
    const riseX = west + east ? (heights[node + east] - heights[node - west]) * (west & east ? 0.5 : 1) : 0;
    const riseY =
      north + south
        ? (heights[node + south * columns] - heights[node - north * columns]) * (north & south ? 0.5 : 1)
        : 0;
    if (riseX === 0 && riseY === 0) slopes[column] = 0;
    else {
      slopes[column] = Math.sqrt(riseX * riseX + riseY * riseY) / cellSize;
      isSloped = true;
    }
  }
  return isSloped;
}

/** Averages along a row, within each stretch that no cliff or unknown node breaks. Returns the highest mean. */
function averageRow(slopes: Float64Array, flags: Uint8Array, firstNode: number, radius: number, means: Float64Array) {
  let highest = 0;
  for (let start = 0, end = 0; start < slopes.length; start = ++end) {
    while (flags[firstNode + end] & OPEN_EAST) end++;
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
export function* flagSteepNodes(map: HeightMap, flags: Uint8Array): Work<void> {
  const { columns, rows, cellSize, robot } = map;
  const radius = Math.floor((robot.slopeWindow + TOLERANCE * cellSize) / (2 * cellSize));
  const limit = robot.maxSlope + TOLERANCE;
  const slopes = new Float64Array(columns);
  const kept = Math.min(rows, 2 * radius + 1);
  const means = Array.from({ length: kept }, () => new Float64Array(columns));
  let lastSteepRow = -Infinity;

  const flagRow = (row: number) => {
    const [top, bottom] = [Math.max(0, row - radius), Math.min(rows - 1, row + radius)];
    const window = Array.from({ length: bottom - top + 1 }, (_, i) => means[(top + i) % kept]);
    const own = row - top;
    for (let column = 0, node = row * columns; column < columns; column++, node++) {
      let sum = window[own][column];
      let low = own;
      let high = own;
      for (let above = node - columns; low > 0 && flags[above] & OPEN_SOUTH; above -= columns)
        sum += window[--low][column];
      for (let at = node; high < window.length - 1 && flags[at] & OPEN_SOUTH; at += columns)
        sum += window[++high][column];
      if (sum > limit * (high - low + 1)) flags[node] |= STEEP;
    }
  };

  yield* eachRow(rows + radius, columns * (1 + radius), (row) => {
    if (row < rows) {
      if (!measureRow(map, flags, row, slopes)) means[row % kept].fill(0);
      else if (averageRow(slopes, flags, row * columns, radius, means[row % kept]) > limit) lastSteepRow = row;
    }
    // A mean is above the limit only if one of its terms is.
    if (row >= radius && row - lastSteepRow <= 2 * radius) flagRow(row - radius);
  });
}
