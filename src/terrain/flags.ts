import { eachRow, type Work } from '../base/work.js';
import { type HeightMap, TOLERANCE } from '../map/height-map.js';

// What is known of a node and of its edges. South is the next row.
export const UNKNOWN = 1;
export const STEEP = 2;
export const CLIFF_EAST = 4;
export const CLIFF_SOUTH = 8;
/** The neighbour is in the map and known, and the edge is no cliff. */
export const OPEN_EAST = 16;
export const OPEN_SOUTH = 32;

/** Flags every node but for steepness, and finds the highest step that is no cliff. */
export function* flagEdges(map: HeightMap): Work<{ flags: Uint8Array; highestStep: number }> {
  const { columns, rows, heights } = map;
  const maxStep = map.robot.maxStep + TOLERANCE * map.cellSize;
  const flags = new Uint8Array(heights.length);
  let highestStep = 0;
  yield* eachRow(rows, columns, (row) => {
    const last = (row + 1) * columns - 1;
    const hasSouth = row + 1 < rows;
    let highest = 0;
    for (let node = row * columns; node <= last; node++) {
      const height = heights[node];
      let flag = Number.isNaN(height) ? UNKNOWN : 0;
      if (node < last) {
        const step = Math.abs(heights[node + 1] - height);
        if (step <= maxStep) {
          flag |= OPEN_EAST;
          if (step > highest) highest = step;
        } else if (step > maxStep) flag |= CLIFF_EAST;
      }
      if (hasSouth) {
        const step = Math.abs(heights[node + columns] - height);
        if (step <= maxStep) {
          flag |= OPEN_SOUTH;
          if (step > highest) highest = step;
        } else if (step > maxStep) flag |= CLIFF_SOUTH;
      }
      flags[node] = flag;
    }
    highestStep = Math.max(highestStep, highest);
  });
  return { flags, highestStep };
}
