// The lattice's directions and points. A line runs along an axis, some half cells to the left of the map's centre.
import { UNSET } from '../../base/unset.js';
import type { Grid, Ray } from '../../model/grid.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { TOLERANCE } from '../../model/tolerance.js';
import type { RuledMap } from '../../terrain/terrain.js';
import type { RowPlaces } from '../settled-row.js';

const DEGREES_APART = 5;
export const AXIS_COUNT = 180 / DEGREES_APART;

const coarseness = (axis: number) => [18, 9, 3].findIndex((stride) => axis % stride === 0) >>> 0;
/** Those along the grid first, then the diagonals, then every 15 degrees, and then the rest. */
export const AXES_COARSE_TO_FINE = [...Array(AXIS_COUNT).keys()].sort((a, b) => coarseness(a) - coarseness(b));

/** From 0 to 90 degrees. Every direction is made of these, so that mirrored ones match to the last digit. */
const SINES = Array.from({ length: AXIS_COUNT / 2 + 1 }, (_, i) => Math.sin((i * Math.PI) / AXIS_COUNT));

/** The ray along a line, from its point that is nearest to the map's centre. */
export function rayAlong({ columns, rows }: Grid, axis: number, line: number): Ray {
  const quarter = AXIS_COUNT / 2;
  const dx = axis <= quarter ? SINES[quarter - axis] : -SINES[axis - quarter];
  const dy = SINES[Math.min(axis, AXIS_COUNT - axis)];
  return { x: (columns - dy * line) / 2, y: (rows + dx * line) / 2, dx, dy };
}

/** The most that a structure's two gaps add up to, in half cells. */
export const maxGapInHalves = ({ maxGapInCells }: Rules): number => Math.floor(2 * (maxGapInCells + TOLERANCE));

export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;

/** Whether a row has a direction, a start and gaps as the lattice's have. */
export function liesOnLattice(
  { map, rules }: RuledMap,
  { x, y, dx, dy }: Ray,
  { start, firstColumn, end }: RowPlaces,
  columnCount: number,
): boolean {
  const pitch = landingPitchOf(rules.blockInCells);
  const lastColumn = firstColumn + (columnCount - 1) * rules.blockInCells.length;
  const [right, up] = [x - map.columns / 2, y - map.rows / 2];
  const lengths = [
    right * dx + up * dy + start,
    up * dx - right * dy,
    firstColumn - start - pitch,
    end - lastColumn - pitch,
  ];
  return isWhole((Math.atan2(dy, dx) * AXIS_COUNT) / Math.PI) && lengths.every((length) => isWhole(2 * length));
}

/** A lattice structure, in few numbers. All distances are whole half cells. */
export interface Placement {
  axis: number;
  line: number;
  /** 1 if it leads from its higher landing along the axis, or -1. */
  way: number;
  /** Where on the line that landing would lie, were there no gap. */
  point: number;
  startGap: number;
  columnCount: number;
  endGap: number;
}

/** The places, in cells along a ray, at which it lies within a box. */
export class Stretch {
  least = UNSET;
  most = UNSET;

  /** The least comes out the greater where the ray misses. */
  fit({ x, y, dx, dy }: Ray, left: number, bottom: number, right: number, top: number): void {
    this.least = -Infinity;
    this.most = Infinity;
    this.narrow(dx, left - x, right - x);
    this.narrow(dy, bottom - y, top - y);
  }

  holds(place: number): boolean {
    return place >= this.least && place <= this.most;
  }

  private narrow(pace: number, low: number, high: number): void {
    if (pace !== 0) {
      this.least = Math.max(this.least, (pace > 0 ? low : high) / pace);
      this.most = Math.min(this.most, (pace > 0 ? high : low) / pace);
    } else if (low > 0 || high < 0) {
      this.least = Infinity;
      this.most = -Infinity;
    }
  }
}

/** The ray along which a placement leads, and where its footprints lie on it. */
export function rowOf({ map, rules }: RuledMap, placement: Placement): RowPlaces & { ray: Ray } {
  const { axis, line, way, point, startGap, columnCount, endGap } = placement;
  const pitch = landingPitchOf(rules.blockInCells);
  const ray = rayAlong(map, axis, line);
  ray.dx *= way;
  ray.dy *= way;
  const firstColumn = (way * point) / 2 + pitch;
  const end = firstColumn + (columnCount - 1) * rules.blockInCells.length + pitch + endGap / 2;
  return { ray, start: (way * point - startGap) / 2, firstColumn, end };
}
