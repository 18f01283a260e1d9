import { eachRow, type Work } from '../base/work.js';
import type { Grid } from '../model/grid.js';
import { OPEN_EAST } from '../terrain/flags.js';
import { regionOfPatch } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Spans } from './spans.js';

type Visitor = (first: number, last: number) => void;

function eachSpanOf(
  { columns, rows }: Grid,
  { flags, patchRegion }: Pick<Terrain, 'flags' | 'patchRegion'>,
  offset: number,
  visit: Visitor,
): Work<void> {
  return eachRow(rows, columns, (row) => {
    for (let patch = row * columns, end = patch + columns; patch < end; patch++) {
      if (patchRegion[patch] < 0) continue;
      const first = patch;
      while (flags[patch] & OPEN_EAST && patchRegion[patch + 1] >= 0) patch++;
      visit(offset + first, offset + patch);
    }
  });
}

/** In reading order, each longest span of region patches that the robot can drive along, and then of low patches. */
export function* eachSpan(terrain: Terrain, visit: Visitor): Work<void> {
  const { map, low, patchRegion } = terrain;
  yield* eachSpanOf(map, terrain, 0, visit);
  if (low) yield* eachSpanOf(map, low, patchRegion.length, visit);
}

export function* spansByRegion(terrain: Terrain): Work<Spans[]> {
  const spans = terrain.regions.map((): number[] => []);
  yield* eachSpan(terrain, (first, last) => spans[regionOfPatch(terrain, first)].push(first, last));
  return spans;
}
