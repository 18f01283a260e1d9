import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Table } from '../content.js';

export function checkGridSize(columns: number, rows: number): void {
  if (columns < 1 || rows < 1) throw new RampwrightError(`its size is ${columns} × ${rows}, so it holds nothing`);
  checkLimit('cells', columns * rows);
}

/** Whether an array without column names lists points: x, y and z, perhaps with colours and normals. */
export const listsPoints = (columns: number, rows: number): boolean =>
  columns === 3 ? rows > 3 : columns > 3 && columns <= 12 && rows >= 50 * columns;

/** ROS saves occupied as 0, unknown as 205 and free as 254. */
function isOccupancyMap(values: Float64Array): boolean {
  const counts = new Uint32Array(256);
  for (let i = 0; i < values.length; i++) if (values[i] >= 0) counts[values[i]]++;
  const free = counts[254] + (counts[205] ? counts[255] : 0);
  // Walls are thin, so a picture with much black is a floor with things on it. Maps are often retouched a little.
  return free > counts[0] && counts[0] > 0 && counts[0] + counts[205] + free >= 0.98 * values.length;
}

export function imageOf(image: Omit<Table, 'kind'> & { white: number }): Table {
  if (image.white === 255 && isOccupancyMap(image.values)) {
    throw new RampwrightError(
      'it is a ROS occupancy map (0 occupied, 205 unknown, 254 free), which holds no heights. Import a point cloud or an OctoMap of the place instead.',
    );
  }
  return { kind: 'table', ...image };
}
