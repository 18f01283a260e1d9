import type { SurfaceSample } from './surface-sample.js';
import { VoxelIndex } from './voxel-index.js';

/** Above tables and counters, and below lamps and door frames. */
const USUAL_CUT = 150;
const TALLEST_FURNITURE = 210;
/** Terrain rises by no more than this from one place to the next. A table is higher. */
const TALLEST_STAIR = 60;

/**
 * Where to cut a levelled scene off. It is left whole if it is a lone piece of furniture, or if most of what is high
 * is terrain that climbs there from the floor, as stairs and hills do.
 */
export function guessCeiling({ surfels, spacing, isScan }: SurfaceSample, hasFloor: boolean): number {
  const side = Math.max(20, 3 * spacing);
  const index = new VoxelIndex(side);
  const columns: { top: number; bottom: number }[] = [];
  for (const { at } of surfels) {
    const voxel = index.add(at[0], at[1], 0);
    columns[voxel] ??= { top: -Infinity, bottom: Infinity };
    const column = columns[voxel];
    column.top = Math.max(column.top, at[2]);
    column.bottom = Math.min(column.bottom, at[2]);
  }
  if (!hasFloor && columns.every(({ top }) => top < TALLEST_FURNITURE)) return Infinity;

  const rise = Math.max(TALLEST_STAIR, side);
  // A scan sees nothing under the terrain, so a column with something far below its top is a wall or has a ceiling.
  const isTerrain = (column: number) => !isScan || columns[column].top - columns[column].bottom < 1.5 * rise;
  const climbed = new Set([...columns.keys()].filter((column) => columns[column].top <= rise));
  // The loop also visits what it adds.
  for (const from of climbed) {
    index.around(from, (to) => {
      if (isTerrain(to) && Math.abs(columns[to].top - columns[from].top) <= rise) climbed.add(to);
    });
  }
  const high = [...columns.keys()].filter((column) => columns[column].top > USUAL_CUT);
  return high.filter((column) => climbed.has(column)).length > 0.6 * high.length ? Infinity : USUAL_CUT;
}
