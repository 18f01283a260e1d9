import { eachRow, type Work } from '../../base/work.js';
import { landingPitchOf } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import { maxGapInHalves } from './points.js';
import { spreadHighest } from './spread.js';
import type { Surroundings } from './surroundings.js';

/** Square tiles, `side` cells across, in reading order. */
export interface BusyTiles {
  side: number;
  columns: number;
  isBusy: Uint8Array;
}

/**
 * The parts of a map where a structure may begin or be lifted. Elsewhere the ground is plain and all of one region,
 * so a first column is bare, is a landing on the region that it left, and has no other in reach.
 */
export function* busyTilesOf(
  { map, rules }: Terrain,
  { radius, regionOf, mayMissCells }: Surroundings,
): Work<BusyTiles> {
  const { length, width } = rules.blockInCells;
  // From a column to the centres of its landings, or of the next column.
  const reach = Math.ceil(Math.max(landingPitchOf(rules.blockInCells) + maxGapInHalves(rules) / 2, length));
  const side = Math.max(2, Math.round(reach / 2));
  const columns = Math.ceil(map.columns / side);
  const size = columns * Math.ceil(map.rows / side);
  const [highest, depth, lastRegion, firstRegion] = [0, 1, 2, 3].map(() => new Float64Array(size).fill(-Infinity));
  yield* eachRow(map.rows, map.columns, (row) => {
    const firstTile = Math.floor(row / side) * columns;
    for (let column = 0, cell = row * map.columns; column < map.columns; column++, cell++) {
      const tile = firstTile + Math.floor(column / side);
      const height = map.heights[cell];
      if (Number.isNaN(height)) {
        // Only a landing that is longer than a column can meet unknown ground where the column does not.
        if (width > length) highest[tile] = Infinity;
        continue;
      }
      highest[tile] = Math.max(highest[tile], height);
      depth[tile] = Math.max(depth[tile], -height);
      lastRegion[tile] = Math.max(lastRegion[tile], regionOf[cell] < 0 ? Infinity : regionOf[cell]);
      firstRegion[tile] = Math.max(firstRegion[tile], -regionOf[cell]);
    }
  });
  for (const values of [highest, depth]) yield* spreadHighest(values, columns, Math.ceil((reach + radius) / side));
  for (const values of [lastRegion, firstRegion]) yield* spreadHighest(values, columns, Math.ceil(reach / side));
  const isBusy = new Uint8Array(size);
  yield* eachRow(size / columns, columns, (row) => {
    for (let tile = row * columns; tile < (row + 1) * columns; tile++) {
      const isPlain = lastRegion[tile] === -firstRegion[tile] && highest[tile] + depth[tile] <= rules.mostBareDrop;
      isBusy[tile] = isPlain && !mayMissCells ? 0 : 1;
    }
  });
  return { side, columns, isBusy };
}
