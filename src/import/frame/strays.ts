import type { Surfel, SurfaceSample } from './surface-sample.js';
import { VoxelIndex } from './voxel-index.js';

/** A group of surfaces is a part of the scene when it has this share of the largest group's area. */
const SIZEABLE = 0.05;

/** The gap that parts two groups of surfaces. */
export const partingGap = ({ spacing }: SurfaceSample): number => Math.max(50, 4 * spacing);

/** Leaves out what is both small and far from the rest. */
export function withoutStrays(sample: SurfaceSample): SurfaceSample {
  const gap = partingGap(sample);
  const index = new VoxelIndex(gap);
  const voxels = sample.surfels.map(({ at }) => index.add(...at));
  const groups = index.groups();
  const sizes = new Uint32Array(index.count);
  for (const voxel of voxels) sizes[groups[voxel]]++;
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  const isSizeable = (i: number) => sizes[groups[voxels[i]]] >= SIZEABLE * largest;

  const [low, high] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  sample.surfels.forEach(({ at }, i) => {
    if (!isSizeable(i)) return;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], at[axis] - 2 * gap);
      high[axis] = Math.max(high[axis], at[axis] + 2 * gap);
    }
  });
  const isNear = ({ at }: Surfel) => at.every((value, axis) => value >= low[axis] && value <= high[axis]);
  return { ...sample, surfels: sample.surfels.filter(isNear) };
}
