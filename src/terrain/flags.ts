import { eachRow, type Work } from '../base/work.js';
import type { HeightMap } from '../map/height-map.js';
import { Rules } from '../model/rules.js';

// What is known of a cell and of its edges. South is the next row.
export const UNKNOWN = 1;
export const STEEP = 2;
export const CLIFF_EAST = 4;
export const CLIFF_SOUTH = 8;
/** The neighbour is in the map and known, and the edge is no cliff. */
export const OPEN_EAST = 16;
export const OPEN_SOUTH = 32;
/** In a zone of `keepClear`. */
export const KEEP_CLEAR = 64;

/** The tops of a map, or its low ground. */
export type Surface = Pick<HeightMap, 'columns' | 'rows' | 'cellSize' | 'heights'>;

/** For two neighbouring cells, or the patches that they name. */
export const isOpenBetween = (flags: Uint8Array, cell: number, neighbour: number, isVertical: boolean): boolean =>
  (flags[Math.min(cell, neighbour)] & (isVertical ? OPEN_SOUTH : OPEN_EAST)) !== 0;

/** Flags every cell but for steepness, and finds the highest step that is no cliff. */
export function* flagEdges(map: Surface, rules: Rules): Work<{ flags: Uint8Array; highestStep: number }> {
  const { columns, rows, heights } = map;
  const flags = new Uint8Array(heights.length);
  let highestStep = 0;
  yield* eachRow(rows, columns, (row) => {
    const last = (row + 1) * columns - 1;
    const hasSouth = row + 1 < rows;
    let highest = 0;
    for (let cell = row * columns; cell <= last; cell++) {
      const height = heights[cell];
      let flag = Number.isNaN(height) ? UNKNOWN : 0;
      if (cell < last) {
        const step = Math.abs(heights[cell + 1] - height);
        if (rules.isWithinStep(step)) {
          flag |= OPEN_EAST;
          if (step > highest) highest = step;
        } else if (rules.isCliff(step)) flag |= CLIFF_EAST;
      }
      if (hasSouth) {
        const step = Math.abs(heights[cell + columns] - height);
        if (rules.isWithinStep(step)) {
          flag |= OPEN_SOUTH;
          if (step > highest) highest = step;
        } else if (rules.isCliff(step)) flag |= CLIFF_SOUTH;
      }
      flags[cell] = flag;
    }
    highestStep = Math.max(highestStep, highest);
  });
  return { flags, highestStep };
}
