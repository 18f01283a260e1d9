// Directions in threes, as the bits of one number, and the cells that lie each way.
import type { Grid, Ray } from '../../model/grid.js';
import { MARGIN } from './ground-bounds.js';
import { AXIS_COUNT, rayAlong } from './points.js';

const DIRECTIONS_PER_BIT = 3;
export const HEADING_COUNT = (2 * AXIS_COUNT) / DIRECTIONS_PER_BIT;
/** How far a direction strays from the middle one of its heading, for each cell of the way. */
export const STRAY = 2 * Math.sin(Math.PI / AXIS_COUNT / 2);

export const headingBit = (axis: number, way: number): number =>
  1 << Math.floor((way > 0 ? axis : axis + AXIS_COUNT) / DIRECTIONS_PER_BIT);

export function middleOf(grid: Grid, heading: number): Pick<Ray, 'dx' | 'dy'> {
  const direction = DIRECTIONS_PER_BIT * heading + 1;
  const { dx, dy } = rayAlong(grid, direction % AXIS_COUNT, 0);
  return direction < AXIS_COUNT ? { dx, dy } : { dx: -dx, dy: -dy };
}

export const FIELDS = 4;

/**
 * The cells that can hold a place from `least` to `most` away from a column. Four numbers for each: its steps across
 * and down, the headings in which it lies ahead, and those in which it lies behind.
 */
export function neighboursAt(grid: Grid, least: number, most: number): Int32Array {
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
    if (headings)
      neighbours.push((at % side) - reach, Math.floor(at / side) - reach, headings, ahead[ahead.length - 1 - at]);
  });
  return Int32Array.from(neighbours);
}

/** -1 outside the map. */
export const cellBeside = ({ columns, rows }: Grid, column: number, row: number) =>
  column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
