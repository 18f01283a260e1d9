import type { Vector } from '../scene.js';
import type { Surfel, Survey } from './survey.js';
import { VoxelIndex } from './voxel-index.js';

/** A rectangle of the ground plan. */
export interface Bounds {
  west: number;
  east: number;
  south: number;
  north: number;
}

export function boundsOf(places: Vector[], margin = 0): Bounds {
  const bounds = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [x, y] of places) {
    bounds.west = Math.min(bounds.west, x - margin);
    bounds.east = Math.max(bounds.east, x + margin);
    bounds.south = Math.min(bounds.south, y - margin);
    bounds.north = Math.max(bounds.north, y + margin);
  }
  return bounds;
}

export const holds = ({ west, east, south, north }: Bounds, x: number, y: number): boolean =>
  x >= west && x <= east && y >= south && y <= north;

/** A group of surfaces is a part of the scene when it has this share of the largest group's area. */
const SIZEABLE = 0.05;

/** The gap that parts two groups of surfaces. */
export const partingGap = ({ spacing }: Survey): number => Math.max(50, 4 * spacing);

/** Leaves out what is both small and far from the rest. */
export function withoutStrays(survey: Survey): Survey {
  const gap = partingGap(survey);
  const index = new VoxelIndex(gap);
  const voxels = survey.surfels.map(({ at }) => index.add(...at));
  const groups = index.groups();
  const sizes = new Uint32Array(index.count);
  for (const voxel of voxels) sizes[groups[voxel]]++;
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  const isSizeable = (i: number) => sizes[groups[voxels[i]]] >= SIZEABLE * largest;

  const [low, high] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  survey.surfels.forEach(({ at }, i) => {
    for (let axis = 0; axis < 3 && isSizeable(i); axis++) {
      low[axis] = Math.min(low[axis], at[axis] - 2 * gap);
      high[axis] = Math.max(high[axis], at[axis] + 2 * gap);
    }
  });
  const isNear = ({ at }: Surfel) => at.every((value, axis) => value >= low[axis] && value <= high[axis]);
  return { ...survey, surfels: survey.surfels.filter(isNear) };
}
