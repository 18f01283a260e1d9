// The parts of a structure where the robot drives on the ground itself, as the view and the sheet mark them.
import type { Point } from './grid.js';
import { isCrossing } from './pieces.js';
import type { BlockSize } from './rules.js';
import type { Structure } from './structure.js';

/** A part of a structure's length, measured from the centre of its start landing. */
export interface Stretch {
  from: number;
  to: number;
}

/** The distance from one stripe to the next, in block widths. */
const STRIPE_PITCH = 0.45;

export const distanceAlong = ({ start, direction }: Structure, [x, y]: Point): number =>
  (x - start[0]) * direction[0] + (y - start[1]) * direction[1];

/** `left` is measured from the centre line. */
export const placeAlong = ({ start, direction: [dx, dy] }: Structure, along: number, left = 0): Point => [
  start[0] + along * dx - left * dy,
  start[1] + along * dy + left * dx,
];

/** The whole of a crossing, landings included. Of any other structure, each run of columns with no pieces. */
export function bareStretchesOf(structure: Structure, { length, width }: BlockSize): Stretch[] {
  if (isCrossing(structure)) return [{ from: -width / 2, to: distanceAlong(structure, structure.end) + width / 2 }];
  const stretches: Stretch[] = [];
  structure.columns.forEach(({ center, top }, index, columns) => {
    if (top !== 'none') return;
    const middle = distanceAlong(structure, center);
    if (columns[index - 1]?.top === 'none') stretches.at(-1)!.to = middle + length / 2;
    else stretches.push({ from: middle - length / 2, to: middle + length / 2 });
  });
  return stretches;
}

/** Evenly spaced bars with as much between them and at both ends, as on a zebra crossing. */
export function stripesOf({ from, to }: Stretch, width: number): Stretch[] {
  const count = Math.max(1, Math.round((to - from) / (STRIPE_PITCH * width) - 0.5));
  const bar = (to - from) / (2 * count + 1);
  return Array.from({ length: count }, (_, i) => ({ from: from + (2 * i + 1) * bar, to: from + (2 * i + 2) * bar }));
}
