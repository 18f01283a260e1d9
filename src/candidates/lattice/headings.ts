import type { Work } from '../../base/work.js';
import type { Grid } from '../../model/grid.js';
import { landingPitchOf } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import { type BusyTiles } from './busy-tiles.js';
import { type GroundBounds, MARGIN } from './ground-bounds.js';
import { AXIS_COUNT, maxGapOf, rayAlong } from './points.js';
import { SHARED, type Surroundings } from './surroundings.js';

const DIRECTIONS_PER_BIT = 3;
const LOOKS_BETWEEN_PAUSES = 300_000;

/** The bit that stands for a direction, and its two neighbours, in a set of headings. */
export const headingBit = (axis: number, way: number): number =>
  1 << Math.floor((way > 0 ? axis : axis + AXIS_COUNT) / DIRECTIONS_PER_BIT);

/** Beside its headings: any column that stands in the cell is a landing on the cell's region. */
export const LANDING_TOO = 1 << 29;
/** Likewise: another region lies within a step and within reach, so a crossing may end there. */
export const BESIDE_OTHER = 1 << 28;

/** For each cell, the directions in which a column centred there is worth a look. */
export interface Headings {
  /** It may be the first of a structure with no help from further on. */
  asFirst: Int32Array;
  /** The next column may stand more than a step above it. */
  belowRise: Int32Array;
}

const FIELDS = 4;

/**
 * The cells that can hold a place from `least` to `most` away from a column. Four numbers for each: its steps across
 * and down, the headings in which it lies ahead, and those in which it lies behind.
 */
function neighboursAt(grid: Grid, least: number, most: number): Int32Array {
  const reach = Math.ceil(most) + 1;
  const side = 2 * reach + 1;
  const ahead = new Int32Array(side * side);
  for (let axis = 0; axis < AXIS_COUNT; axis++) {
    const { dx, dy } = rayAlong(grid, axis, 0);
    for (let distance = least; distance <= most + MARGIN; distance += 0.5) {
      const x = reach + dx * distance;
      const y = reach - dy * distance;
      for (let down = Math.floor(y - MARGIN); down <= Math.ceil(y + MARGIN); down++) {
        for (let across = Math.floor(x - MARGIN); across <= Math.ceil(x + MARGIN); across++) {
          ahead[down * side + across] |= headingBit(axis, 1);
          ahead[ahead.length - 1 - down * side - across] |= headingBit(axis, -1);
        }
      }
    }
  }
  const neighbours: number[] = [];
  ahead.forEach((headings, at) => {
    if (headings) neighbours.push((at % side) - reach, Math.floor(at / side) - reach, headings, ahead[ahead.length - 1 - at]);
  });
  return Int32Array.from(neighbours);
}

const cellBeside = ({ columns, rows }: Grid, column: number, row: number) =>
  column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;

export function* headingsOf(
  terrain: Terrain,
  around: Surroundings,
  bounds: GroundBounds,
  tiles: BusyTiles,
): Work<Headings> {
  const { map, rules } = terrain;
  const { columns, rows, heights } = map;
  const { highest, depth, regionOf, lowestElsewhere, mayMissCells } = around;
  const { columnAtMost, landingAtMost } = bounds;
  const { length } = rules.blockInCells;
  const pitch = landingPitchOf(rules.blockInCells);
  const landings = neighboursAt(map, pitch, pitch + maxGapOf(rules) / 2);
  const nextColumns = rules.risesOnLevelGround ? neighboursAt(map, length, length) : new Int32Array();
  const { areColumnsLandings } = rules;
  const headings = { asFirst: new Int32Array(heights.length), belowRise: new Int32Array(heights.length) };

  const isLandingToo = (cell: number) =>
    regionOf[cell] >= 0 &&
    ((areColumnsLandings && rules.isWithinStep(columnAtMost[cell] - heights[cell])) ||
      (!mayMissCells && rules.isWithinStep(highest[cell] + depth[cell])));

  const lookAround = (column: number, row: number) => {
    const cell = row * columns + column;
    const groundAtLeast = Math.max(heights[cell] - rules.bump, -depth[cell]);
    const home = isLandingToo(cell) ? regionOf[cell] : -1;
    const lowest = groundAtLeast - rules.stepLimit - rules.tolerance;
    const bare = groundAtLeast + rules.mostBareDrop;
    let fromStart = 0;
    let fromHome = 0;
    let toOther = 0;
    for (let i = 0; i < landings.length; i += FIELDS) {
      const other = cellBeside(map, column + landings[i], row + landings[i + 1]);
      const top = other < 0 ? -Infinity : landingAtMost[other];
      if (top === -Infinity) continue;
      const region = regionOf[other];
      if (region !== home && rules.joins(heights[other], heights[cell])) toOther |= landings[i + 2];
      if (top < lowest || (region !== SHARED && lowestElsewhere[region] > top + rules.tolerance)) continue;
      if (region === home && top <= bare) fromHome |= landings[i + 3];
      else fromStart |= landings[i + 3];
    }
    // A bare landing on the region that it left can only be the one column of a crossing.
    const asFirst = fromStart | (fromHome & toOther);
    if (asFirst !== 0) headings.asFirst[cell] = asFirst | (home >= 0 ? LANDING_TOO : 0) | (toOther ? BESIDE_OTHER : 0);
    for (let i = 0; i < nextColumns.length; i += FIELDS) {
      const other = cellBeside(map, column + nextColumns[i], row + nextColumns[i + 1]);
      if (other >= 0 && rules.isCliff(columnAtMost[other] - groundAtLeast)) headings.belowRise[cell] |= nextColumns[i + 2];
    }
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
  return headings;
}
