import { cellAt, type Grid } from '../../model/grid.js';
import { VoxelIndex } from '../frame/voxel-index.js';
import { blankField, type HeightField, raise, WALL } from './height-field.js';

/** Points this close above one another, on either side of the cut, belong to one thing that crosses it. */
export const WALL_GAP = 30;
/** A group of up to this many voxels that touches nothing else is a speck. */
const SPECK_VOXELS = 6;

/** Keeps the points that pass a test, in place. */
export function keepPoints(points: Float64Array, passes: (at: number) => boolean): Float64Array {
  let end = 0;
  for (let at = 0; at < points.length; at += 3) {
    if (!passes(at)) continue;
    points[end++] = points[at];
    points[end++] = points[at + 1];
    points[end++] = points[at + 2];
  }
  return points.subarray(0, end);
}

/** Drops floating specks. It comes before drawing, so that the surface under a speck is kept. */
export function withoutSpecks(points: Float64Array, cellSize: number): Float64Array {
  const index = new VoxelIndex(Math.max(4, 1.5 * cellSize));
  const voxels = new Int32Array(points.length / 3);
  for (let i = 0; i < voxels.length; i++) voxels[i] = index.add(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  const groups = index.groups();
  const sizes = new Uint32Array(index.count);
  for (const group of groups) sizes[group]++;
  // In a cloud of nothing but specks, they are the data.
  if (sizes.every((size) => size <= SPECK_VOXELS)) return points;
  return keepPoints(points, (at) => sizes[groups[voxels[at / 3]]] > SPECK_VOXELS);
}

/** Places across a voxel, from its centre, that fall in every cell that it holds. */
export function voxelOffsets(voxelSize: number, cellSize: number): number[] {
  const across = Math.max(1, Math.ceil(voxelSize / cellSize - 1e-6));
  return Array.from({ length: across }, (_, i) => ((i + 0.5) / across - 0.5) * voxelSize);
}

/** The highest point under the ceiling in each cell. A voxel covers every cell that it holds. */
export function drawCloud(points: Float64Array, grid: Grid, ceiling: number, voxelSize = 0): HeightField {
  const field = blankField(grid);
  const { heights, cellSize } = field;
  const lowestAbove = new Float32Array(heights.length).fill(Infinity);
  const offsets = voxelOffsets(voxelSize, cellSize);
  for (const east of offsets) {
    for (const north of offsets) {
      for (let at = 0; at < points.length; at += 3) {
        const cell = cellAt(field, points[at] + east, points[at + 1] + north);
        const height = points[at + 2];
        if (cell < 0) continue;
        if (height > ceiling) lowestAbove[cell] = Math.min(lowestAbove[cell], height);
        else raise(heights, cell, height);
      }
    }
  }
  for (let cell = 0; cell < heights.length; cell++)
    if (lowestAbove[cell] - heights[cell] <= WALL_GAP) heights[cell] = WALL;
  return field;
}
