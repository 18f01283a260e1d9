import { addIfNew } from '../base/collections.js';
import { lowerMedian } from '../base/median.js';
import { eachRow, type Work } from '../base/work.js';
import type { HeightMap } from '../map/height-map.js';

/** The cells under each region's patches. A cell where two regions overlap counts for both, and is labelled by the first. */
export function* coverCells({ columns, rows }: HeightMap, patchRegion: Int32Array, regionCount: number, size: number) {
  const cellRegion = new Int32Array(patchRegion.length).fill(-1);
  const cellCounts = new Int32Array(regionCount);
  const shared = new Set<number>();
  const cover = (region: number, first: number, last: number) => {
    let added = 0;
    for (let cell = first; cell <= last; cell++) {
      if (cellRegion[cell] < 0) {
        cellRegion[cell] = region;
        added++;
      } else if (cellRegion[cell] !== region && addIfNew(shared, cell * regionCount + region)) added++;
    }
    cellCounts[region] += added;
  };
  yield* eachRow(rows, columns, (row) => {
    for (let patch = row * columns, end = patch + columns; patch < end; patch++) {
      const region = patchRegion[patch];
      if (region < 0) continue;
      const first = patch;
      // Under a patch of the same region, only the bottom row is new.
      const continues = row > 0 && patchRegion[patch - columns] === region;
      while (
        patch + 1 < end &&
        patchRegion[patch + 1] === region &&
        (row > 0 && patchRegion[patch + 1 - columns] === region) === continues
      ) {
        patch++;
      }
      for (let down = continues ? size - 1 : 0; down < size; down++) {
        cover(region, first + down * columns, patch + down * columns + size - 1);
      }
    }
  });
  const sharedCells = [...shared].map((key) => Math.floor(key / regionCount));
  return { cellRegion, cellCounts, sharedCells };
}

/** The median height of the cells that each region labels. `fallbacks` serve where it is level or labels none. */
export function* medianHeights(
  { columns, rows, heights }: HeightMap,
  cellRegion: Int32Array,
  cellCounts: Int32Array,
  fallbacks: number[],
): Work<number[]> {
  const differing = new Int32Array(cellCounts.length);
  const usual = Float64Array.from(fallbacks);
  yield* eachRow(rows, columns, (row) => {
    for (let cell = row * columns, end = cell + columns; cell < end; cell++) {
      const region = cellRegion[cell];
      if (region >= 0 && heights[cell] !== usual[region]) differing[region]++;
    }
  });
  // A height that most of a region has is its median.
  const samples = fallbacks.map((_, region) =>
    2 * differing[region] < cellCounts[region] ? undefined : new Float64Array(cellCounts[region]),
  );
  if (!samples.some(Boolean)) return fallbacks;
  const filled = new Int32Array(cellCounts.length);
  yield* eachRow(rows, columns, (row) => {
    for (let cell = row * columns, end = cell + columns; cell < end; cell++) {
      const region = cellRegion[cell];
      const sample = region < 0 ? undefined : samples[region];
      if (sample) sample[filled[region]++] = heights[cell];
    }
  });
  const medians = [...fallbacks];
  for (const [region, sample] of samples.entries()) {
    if (!sample) continue;
    medians[region] = lowerMedian(sample, filled[region]);
    yield;
  }
  return medians;
}
