// Gestures give round numbers, so that the text stays as a person would write it.
import type { Point } from '../../src/model/grid.js';
import type { Ground } from '../geometry/ground.js';

export const cellOf = (ground: Ground): number => ground.cellSize / ground.stride;

export const heightStepOf = ({ layout }: Ground): number => layout.blocks.size / 4;

/** To a thousandth of a cell or finer, which also drops the noise of single precision. */
export function tidy({ cellSize, stride }: Ground, length: number): number {
  const decimals = 3 - Math.floor(Math.log10(cellSize / stride));
  return Number(length.toFixed(Math.max(0, Math.min(100, decimals)))) + 0;
}

export const snap = (ground: Ground, length: number, step = cellOf(ground)): number =>
  tidy(ground, Math.round(length / step) * step);

export const tidyPoint = (ground: Ground, [x, y]: Point): Point => [tidy(ground, x), tidy(ground, y)];

/** The nearest corner of a cell. */
export function snapPoint(ground: Ground, [x, y]: number[]): Point {
  const [left, bottom] = ground.origin;
  return tidyPoint(ground, [left + snap(ground, x - left), bottom + snap(ground, y - bottom)]);
}
