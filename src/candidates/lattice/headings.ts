import type { Work } from '../../base/work.js';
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

/** A cell near a column's, and the headings in which it can hold a place some way ahead of the column, or behind. */
interface Neighbour {
  across: number;
  down: number;
  ahead: number;
  behind: number;
}

function neighboursAt({ map }: Terrain, least: number, most: number): Neighbour[] {
  const neighbours = new Map<number, Neighbour>();
  for (let axis = 0; axis < AXIS_COUNT; axis++) {
    const { dx, dy } = rayAlong(map, axis, 0);
    for (let distance = least; distance <= most + MARGIN; distance += 0.5) {
      for (const way of [1, -1]) {
        const [x, y] = [way * dx * distance, -way * dy * distance];
        for (let down = Math.floor(y - MARGIN); down <= Math.ceil(y + MARGIN); down++) {
          for (let across = Math.floor(x - MARGIN); across <= Math.ceil(x + MARGIN); across++) {
            const key = across + down * 4096;
            const neighbour = neighbours.get(key) ?? { across, down, ahead: 0, behind: 0 };
            neighbour.ahead |= headingBit(axis, way);
            neighbour.behind |= headingBit(axis, -way);
            neighbours.set(key, neighbour);
          }
        }
      }
    }
  }
  return [...neighbours.values()];
}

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
  const landings = neighboursAt(terrain, pitch, pitch + maxGapOf(rules) / 2);
  const nextColumns = rules.risesOnLevelGround ? neighboursAt(terrain, length, length) : [];
  const { areColumnsLandings } = rules;
  const headings = { asFirst: new Int32Array(heights.length), belowRise: new Int32Array(heights.length) };

  const isLandingToo = (cell: number) =>
    regionOf[cell] >= 0 &&
    ((areColumnsLandings && rules.isWithinStep(columnAtMost[cell] - heights[cell])) ||
      (!mayMissCells && rules.isWithinStep(highest[cell] + depth[cell])));

  const cellBeside = (column: number, row: number, { across, down }: Neighbour) =>
    column + across >= 0 && column + across < columns && row + down >= 0 && row + down < rows
      ? (row + down) * columns + column + across
      : -1;

  const lookAround = (column: number, row: number) => {
    const cell = row * columns + column;
    const groundAtLeast = Math.max(heights[cell] - rules.bump, -depth[cell]);
    const home = isLandingToo(cell) ? regionOf[cell] : -1;
    let fromStart = 0;
    let fromHome = 0;
    let toOther = 0;
    for (let i = 0; i < landings.length; i++) {
      const other = cellBeside(column, row, landings[i]);
      if (other < 0 || landingAtMost[other] === -Infinity) continue;
      const region = regionOf[other];
      const drop = landingAtMost[other] - groundAtLeast;
      if (region !== home && rules.joins(heights[other], heights[cell])) toOther |= landings[i].ahead;
      if (!rules.isWithinStep(-drop - rules.tolerance)) continue;
      if (region !== SHARED && lowestElsewhere[region] > landingAtMost[other] + rules.tolerance) continue;
      if (region === home && rules.leavesBare(drop)) fromHome |= landings[i].behind;
      else fromStart |= landings[i].behind;
    }
    // A bare landing on the region that it left can only be the one column of a crossing.
    const asFirst = fromStart | (fromHome & toOther);
    if (asFirst !== 0) headings.asFirst[cell] = asFirst | (home >= 0 ? LANDING_TOO : 0) | (toOther ? BESIDE_OTHER : 0);
    for (let i = 0; i < nextColumns.length; i++) {
      const other = cellBeside(column, row, nextColumns[i]);
      if (other >= 0 && rules.isCliff(columnAtMost[other] - groundAtLeast))
        headings.belowRise[cell] |= nextColumns[i].ahead;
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
      looks += landings.length;
      if (looks < LOOKS_BETWEEN_PAUSES) continue;
      looks = 0;
      yield;
    }
  }
  return headings;
}
