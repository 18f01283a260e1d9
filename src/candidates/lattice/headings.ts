import type { Work } from '../../base/work.js';
import { landingPitchOf } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { BusyTiles } from './busy-tiles.js';
import { cellBeside, FIELDS, neighboursAt } from './compass.js';
import type { GroundBounds } from './ground-bounds.js';
import type { PlainRamps } from './plain-ramps.js';
import { maxGapInHalves } from './points.js';
import { SHARED, type Surroundings } from './surroundings.js';

const LOOKS_BETWEEN_PAUSES = 300_000;

/** Beside its headings: any column that stands in the cell is a landing on the cell's region. */
export const LANDING_TOO = 1 << 29;
/** Likewise: another region lies within a step and within reach, so a crossing may end there. */
export const BESIDE_OTHER = 1 << 28;

/** For each cell, the directions in which a column centred there is worth a look. */
export interface Headings {
  /** It may be the first of a structure with no help from further on. */
  asFirst: Int32Array;
  /** The same, but for those in which it can only begin a plain ramp. */
  asFirstUnlessPlain: Int32Array;
  /** The next column may stand more than a step above it. */
  belowRise: Int32Array;
}

export function* headingsOf(
  terrain: Terrain,
  around: Surroundings,
  bounds: GroundBounds,
  tiles: BusyTiles,
  plainRamps: PlainRamps,
): Work<Headings> {
  const { map, rules } = terrain;
  const { columns, rows, heights } = map;
  const { highest, depth, regionOf, lowestElsewhere, mayMissCells } = around;
  const { columnAtLeast, columnAtMost, landingAtMost } = bounds;
  const { length } = rules.blockInCells;
  const pitch = landingPitchOf(rules.blockInCells);
  const landings = neighboursAt(map, pitch, pitch + maxGapInHalves(rules) / 2);
  const nextColumns = rules.risesOnLevelGround ? neighboursAt(map, length, length) : new Int32Array();
  const { areColumnsLandings } = rules;
  const [asFirst, asFirstUnlessPlain, belowRise] = [0, 1, 2].map(() => new Int32Array(heights.length));

  const isLandingToo = (cell: number) =>
    regionOf[cell] >= 0 &&
    ((areColumnsLandings && rules.isWithinStep(columnAtMost[cell] - heights[cell])) ||
      (!mayMissCells && rules.isWithinStep(highest[cell] + depth[cell])));

  const lookAround = (column: number, row: number) => {
    const cell = row * columns + column;
    const groundAtLeast = columnAtLeast[cell];
    const home = isLandingToo(cell) ? regionOf[cell] : -1;
    const lowest = groundAtLeast - rules.stepLimit - rules.tolerance;
    const bare = groundAtLeast + rules.mostBareDrop;
    let fromStart = 0;
    let fromHome = 0;
    let toOther = 0;
    // The starts on one level top, and the highest thing near any start.
    let fromTop = 0;
    let onTop = -1;
    let highestNear = highest[cell];
    for (let i = 0; i < landings.length; i += FIELDS) {
      const other = cellBeside(map, column + landings[i], row + landings[i + 1]);
      if (other < 0) continue;
      if (highest[other] > highestNear) highestNear = highest[other];
      const top = landingAtMost[other];
      if (top === -Infinity) continue;
      const region = regionOf[other];
      if (region !== home && rules.joins(heights[other], heights[cell])) toOther |= landings[i + 2];
      if (top < lowest || (region !== SHARED && lowestElsewhere[region] > top + rules.tolerance)) continue;
      if (region === home && top <= bare) fromHome |= landings[i + 3];
      else if (plainRamps.mayStartIn(other, cell, onTop)) {
        fromTop |= landings[i + 3];
        onTop = other;
      } else fromStart |= landings[i + 3];
    }
    // A bare landing on the region that it left can only be the one column of a crossing.
    const otherwise = fromStart | (fromHome & toOther);
    const facts = (home >= 0 ? LANDING_TOO : 0) | (toOther ? BESIDE_OTHER : 0);
    if (otherwise | fromTop) asFirst[cell] = otherwise | fromTop | facts;
    if (fromTop & ~otherwise) fromTop &= ~plainRamps.passOver(cell, fromTop & ~otherwise, onTop, highestNear);
    if (otherwise | fromTop) asFirstUnlessPlain[cell] = otherwise | fromTop;
    let toRise = 0;
    let highestRise = -Infinity;
    for (let i = 0; i < nextColumns.length; i += FIELDS) {
      const other = cellBeside(map, column + nextColumns[i], row + nextColumns[i + 1]);
      if (other < 0 || !rules.isCliff(columnAtMost[other] - groundAtLeast)) continue;
      toRise |= nextColumns[i + 2];
      highestRise = Math.max(highestRise, columnAtMost[other]);
    }
    if (toRise) belowRise[cell] = toRise & ~plainRamps.liftingNothing(cell, toRise, highestRise);
  };

  for (let row = 0, looks = 0; row < rows; row++) {
    const firstTile = Math.floor(row / tiles.side) * tiles.columns;
    for (let column = 0; column < columns; column++) {
      looks++;
      if (
        !tiles.isBusy[firstTile + Math.floor(column / tiles.side)] ||
        columnAtMost[row * columns + column] === -Infinity
      )
        continue;
      lookAround(column, row);
      looks += landings.length / FIELDS;
      if (looks < LOOKS_BETWEEN_PAUSES) continue;
      looks = 0;
      yield;
    }
  }
  return { asFirst, asFirstUnlessPlain, belowRise };
}
