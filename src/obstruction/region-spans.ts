import { eachRow, type Work } from '../base/work.js';
import { OPEN_EAST } from '../terrain/flags.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Spans } from './spans.js';

/** In reading order, each longest span of region patches that the robot can drive along. */
export function eachSpan(
  { map, flags, patchRegion }: Terrain,
  visit: (first: number, last: number) => void,
): Work<void> {
  return eachRow(map.rows, map.columns, (row) => {
    for (let patch = row * map.columns, end = patch + map.columns; patch < end; patch++) {
      if (patchRegion[patch] < 0) continue;
      const first = patch;
      while (flags[patch] & OPEN_EAST && patchRegion[patch + 1] >= 0) patch++;
      visit(first, patch);
    }
  });
}

export function* spansByRegion(terrain: Terrain): Work<Spans[]> {
  const spans = terrain.regions.map((): number[] => []);
  yield* eachSpan(terrain, (first, last) => spans[terrain.patchRegion[first]].push(first, last));
  return spans;
}
