// Gestures give round numbers, so that the text stays as a person would write it.
import type { Point } from '../../src/model/grid.js';
import type { DrawnTerrain } from '../geometry/terrain.js';

export const cellOf = (terrain: DrawnTerrain): number => terrain.cellSize / terrain.stride;

export const heightStepOf = ({ block }: DrawnTerrain): number => block.height / 4;

/** To a thousandth of a cell or finer, which also drops the noise of single precision. */
export function tidy({ cellSize, stride }: DrawnTerrain, length: number): number {
  const decimals = 3 - Math.floor(Math.log10(cellSize / stride));
  // Adding 0 turns -0 into 0.
  return Number(length.toFixed(Math.max(0, Math.min(100, decimals)))) + 0;
}

export const snap = (terrain: DrawnTerrain, length: number, step = cellOf(terrain)): number =>
  tidy(terrain, Math.round(length / step) * step);

export const tidyPoint = (terrain: DrawnTerrain, [x, y]: Point): Point => [tidy(terrain, x), tidy(terrain, y)];

/** The nearest corner of a cell. */
export function snapPoint(terrain: DrawnTerrain, [x, y]: number[]): Point {
  const [left, bottom] = terrain.origin;
  return tidyPoint(terrain, [left + snap(terrain, x - left), bottom + snap(terrain, y - bottom)]);
}
