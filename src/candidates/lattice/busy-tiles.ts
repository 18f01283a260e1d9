import { eachRow, type Work } from '../../base/work.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import { maxGapOf } from './points.js';
import { spreadHighest } from './spread.js';
import type { Surroundings } from './surroundings.js';

/** Left, bottom, right and top, in cells from the lower-left corner. */
export type Box = [number, number, number, number];

/** With sides of this many cells, a footprint has a cell under it wherever it lies. */
export const ALWAYS_ON_A_CELL = 1.5;
const FURTHEST = 255;

/** Whether ground that varies by this much leaves a first column bare, unless a rise further on lifts it. */
const isPlain = (rules: Rules, range: number) =>
  rules.isWithinStep(range) && (rules.risesOnLevelGround || rules.mostLevelGain(range) === 0);

/**
 * The parts of a map where a structure can begin or be lifted, as square tiles. Elsewhere the ground is plain and all
 * of one region, so a first column is bare, is a landing on the region that it left, and has no other in reach.
 */
export class BusyTiles {
  /** For each tile, from the bottom row up: the rows or columns to the nearest busy one, as far as a byte counts. */
  readonly distances: Uint8Array;
  readonly box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  readonly count: number;

  private constructor(
    /** A tile's side, in cells. */
    readonly side: number,
    readonly columns: number,
    isBusy: Uint8Array,
  ) {
    const { box } = this;
    const distances = isBusy.map((busy) => (busy ? 0 : FURTHEST));
    let count = 0;
    for (let tile = 0; tile < isBusy.length; tile++) {
      if (!isBusy[tile]) continue;
      const x = (tile % columns) * side;
      const y = Math.floor(tile / columns) * side;
      box[0] = Math.min(box[0], x);
      box[1] = Math.min(box[1], y);
      box[2] = Math.max(box[2], x + side);
      box[3] = Math.max(box[3], y + side);
      count++;
    }
    this.distances = distances;
    this.count = count;
  }

  static *of(terrain: Terrain, { radius, regionOf }: Surroundings): Work<BusyTiles> {
    const { map, rules } = terrain;
    const { length, width } = rules.blockInCells;
    // From a first column to the centres of its landings, or of the column before a rise.
    const reach = Math.max(landingPitchOf(rules.blockInCells) + maxGapOf(rules) / 2, length + 1);
    const side = Math.max(2, Math.round(reach / 4));
    const columns = Math.ceil(map.columns / side);
    const size = columns * Math.ceil(map.rows / side);
    const [highest, depth, lastRegion, firstRegion] = [0, 1, 2, 3].map(() => new Float64Array(size).fill(-Infinity));
    const isKnown = new Uint8Array(size);
    yield* eachRow(map.rows, map.columns, (row) => {
      const firstTile = Math.floor((map.rows - 1 - row) / side) * columns;
      for (let column = 0, cell = row * map.columns; column < map.columns; column++, cell++) {
        const tile = firstTile + Math.floor(column / side);
        const height = map.heights[cell];
        if (Number.isNaN(height)) {
          // Only a landing that is longer than a column can meet unknown ground where the column does not.
          if (width > length) highest[tile] = Infinity;
          continue;
        }
        isKnown[tile] = 1;
        highest[tile] = Math.max(highest[tile], height);
        depth[tile] = Math.max(depth[tile], -height);
        lastRegion[tile] = Math.max(lastRegion[tile], regionOf[cell] < 0 ? Infinity : regionOf[cell]);
        firstRegion[tile] = Math.max(firstRegion[tile], -regionOf[cell]);
      }
    });
    for (const values of [highest, depth]) yield* spreadHighest(values, columns, Math.ceil((Math.ceil(reach) + radius) / side));
    for (const values of [lastRegion, firstRegion]) yield* spreadHighest(values, columns, Math.ceil(reach / side));
    const mayMissCells = length !== width && width < ALWAYS_ON_A_CELL;
    const isIdle = (tile: number) => lastRegion[tile] === -firstRegion[tile] && isPlain(rules, highest[tile] + depth[tile]);
    return yield* new BusyTiles(side, columns, isKnown.map((known, tile) => (known && (mayMissCells || !isIdle(tile)) ? 1 : 0))).measure();
  }

  /** Only the tiles that meet one of the boxes. */
  *within(boxes: Box[]): Work<BusyTiles> {
    const { side, columns, distances } = this;
    const isBusy = new Uint8Array(distances.length);
    const tileAt = (cells: number, count: number) => Math.max(0, Math.min(count - 1, Math.floor(cells / side)));
    const rows = distances.length / columns;
    for (const [left, bottom, right, top] of boxes) {
      for (let row = tileAt(bottom, rows); row <= tileAt(top, rows); row++) {
        const last = row * columns + tileAt(right, columns);
        for (let tile = row * columns + tileAt(left, columns); tile <= last; tile++) isBusy[tile] = distances[tile] ? 0 : 1;
      }
      yield;
    }
    return yield* new BusyTiles(side, columns, isBusy).measure();
  }

  /** One sweep up and one down, each of which looks at the neighbours that it has passed. */
  private *measure(): Work<BusyTiles> {
    const { columns, distances } = this;
    const rows = distances.length / columns;
    for (const way of [1, -1]) {
      yield* eachRow(rows, 4 * columns, (passed) => {
        const row = way > 0 ? passed : rows - 1 - passed;
        for (let i = 0, tile = row * columns + (way > 0 ? 0 : columns - 1); i < columns; i++, tile += way) {
          let least = i > 0 ? distances[tile - way] : FURTHEST;
          if (passed > 0) {
            const before = tile - way * columns;
            least = Math.min(least, distances[before]);
            if (i > 0) least = Math.min(least, distances[before - way]);
            if (i < columns - 1) least = Math.min(least, distances[before + way]);
          }
          if (least + 1 < distances[tile]) distances[tile] = least + 1;
        }
      });
    }
    return this;
  }
}
