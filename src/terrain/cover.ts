import { lowerMedian } from '../base/median.js';
import { eachRow, type Work } from '../base/work.js';
import type { HeightMap } from '../map/height-map.js';

/** The nodes under each region's patches. A node where two regions overlap counts for both, and is labelled by the first. */
export function* coverNodes({ columns, rows }: HeightMap, patchRegion: Int32Array, regionCount: number, size: number) {
  const nodeRegion = new Int32Array(patchRegion.length).fill(-1);
  const nodeCounts = new Int32Array(regionCount);
  const shared = new Set<number>();
  const cover = (region: number, first: number, last: number) => {
    let added = 0;
    for (let node = first; node <= last; node++) {
      if (nodeRegion[node] < 0) {
        nodeRegion[node] = region;
        added++;
      } else if (nodeRegion[node] !== region && shared.size < shared.add(node * regionCount + region).size) added++;
    }
    nodeCounts[region] += added;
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
  return { nodeRegion, nodeCounts };
}

/** The median height of the nodes that each region labels. `fallbacks` serve where it is level or labels none. */
export function* medianHeights(
  { columns, rows, heights }: HeightMap,
  nodeRegion: Int32Array,
  nodeCounts: Int32Array,
  fallbacks: number[],
): Work<number[]> {
  const differing = new Int32Array(nodeCounts.length);
  const usual = Float64Array.from(fallbacks);
  yield* eachRow(rows, columns, (row) => {
    for (let node = row * columns, end = node + columns; node < end; node++) {
      const region = nodeRegion[node];
      if (region >= 0 && heights[node] !== usual[region]) differing[region]++;
    }
  });
  // A height that most of a region has is its median.
  const samples = fallbacks.map((_, region) =>
    2 * differing[region] < nodeCounts[region] ? undefined : new Float64Array(nodeCounts[region]),
  );
  if (!samples.some(Boolean)) return fallbacks;
  const filled = new Int32Array(nodeCounts.length);
  yield* eachRow(rows, columns, (row) => {
    for (let node = row * columns, end = node + columns; node < end; node++) {
      const region = nodeRegion[node];
      const sample = region < 0 ? undefined : samples[region];
      if (sample) sample[filled[region]++] = heights[node];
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
