import { lowerMedian } from '../../base/median.js';
import { BLOCK, STEP } from './cell-size.js';
import { eachGroup, gather, isKnown, type HeightField } from './height-field.js';
import { clusterHeights } from './k-means.js';

/** How far a step is compared with its surroundings, in cells. */
const STEP_REACH = 4;
const near = new Float64Array((2 * STEP_REACH + 1) ** 2);

/** Each new height is worked out from the old ones alone. */
const filtered = (field: HeightField, heightAt: (height: number, cell: number) => number): HeightField => ({
  ...field,
  heights: field.heights.map(heightAt),
});

/** Fills unseen cells that have seen ones on most sides, and holes smaller than a block. Shadows are wider, and stay. */
function fillPinholes(field: HeightField): HeightField {
  const closed = filtered(field, (height, cell) => {
    const count = Number.isNaN(height) ? gather(field, cell, 1, near) : 0;
    return count >= 5 ? lowerMedian(near, count) : height;
  });
  const largest = Math.max(1, (BLOCK / field.cellSize) ** 2 / 2);
  eachGroup(
    closed,
    (cell) => Number.isNaN(closed.heights[cell]),
    (cells) => {
      if (cells.length > largest) return;
      for (const cell of cells) {
        const count = gather(closed, cell, 1, near);
        if (count >= 3) closed.heights[cell] = lowerMedian(near, count);
      }
    },
  );
  return closed;
}

/** Fills along rows and columns between scan lines that are level with each other. A shadow has an object at one end. */
function bridgeGaps({ columns, rows, cellSize, heights }: HeightField, gap: number): void {
  const alongRows = { lines: rows, length: columns, across: columns, step: 1 };
  const alongColumns = { lines: columns, length: rows, across: 1, step: columns };
  for (const { lines, length, across, step } of [alongRows, alongColumns, alongRows]) {
    for (let line = 0; line < lines; line++) {
      const at = (i: number) => line * across + i * step;
      for (let i = 0, last = -Infinity; i < length; i++) {
        if (Number.isNaN(heights[at(i)])) continue;
        // Across a gap that is too wide the rise is NaN, which fills nothing.
        const rise = (i - last - 1) * cellSize <= gap ? heights[at(i)] - heights[at(last)] : NaN;
        for (let j = last + 1; j < i && Math.abs(rise) <= STEP; j++)
          heights[at(j)] = heights[at(last)] + (rise * (j - last)) / (i - last);
        last = i;
      }
    }
  }
}

/** A 3-cell median that spares what stands clear of its surroundings in a line, as a thin wall or a corner does. */
const smooth = (field: HeightField): HeightField =>
  filtered(field, (height, cell) => {
    if (!isKnown(height)) return height;
    const count = gather(field, cell, 1, near);
    const middle = lowerMedian(near, count);
    const clear = middle + 2 * STEP;
    if (height <= clear) return middle;
    const thirdHighest = near.subarray(0, count).sort()[count - 3];
    return thirdHighest > clear ? thirdHighest : middle;
  });

function rangeAround(field: HeightField, cell: number, reach: number): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = gather(field, cell, reach, near) - 1; i >= 0; i--) {
    low = Math.min(low, near[i]);
    high = Math.max(high, near[i]);
  }
  return [low, high];
}

/** Snaps a cell partway up a step to the nearer of its lowest and highest neighbour. */
const sharpen = (field: HeightField): HeightField =>
  filtered(field, (height, cell) => {
    if (!isKnown(height)) return height;
    const [low, high] = rangeAround(field, cell, 1);
    if (
      high - low <= Math.max(1.5 * STEP, 2 * field.cellSize) ||
      Math.min(height - low, high - height) < 0.1 * (high - low)
    )
      return height;
    // A slope goes on rising further out, four times as much; a step has most of its rise here.
    const [bottom, top] = rangeAround(field, cell, STEP_REACH);
    if (high - low < 0.42 * (top - bottom)) return height;
    return height - low < high - height ? low : high;
  });

/** Removes islands smaller than a block: they hold no robot, and are mostly stray returns. */
function dropIslands(field: HeightField): void {
  const islands: number[] = [];
  let seen = 0;
  eachGroup(
    field,
    (cell) => !Number.isNaN(field.heights[cell]),
    (cells) => {
      seen += cells.length;
      if (cells.length * field.cellSize ** 2 < BLOCK ** 2) for (const cell of cells) islands.push(cell);
    },
  );
  if (islands.length < seen / 2) for (const cell of islands) field.heights[cell] = NaN;
}

/** `gap` is the distance between the lines of a sparse scan. */
export function denoised(noisy: HeightField, gap?: number): HeightField {
  if (gap) bridgeGaps(noisy, gap);
  const field = sharpen(sharpen(smooth(fillPinholes(noisy))));
  dropIslands(field);
  clusterHeights(field);
  return field;
}
