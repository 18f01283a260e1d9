import { extentOf, type DrawnTerrain } from './terrain.js';

/** The longest of 1, 2, 5, 10, 20, … that is no longer than a length. */
export function roundLength(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return ([5, 2].find((factor) => factor * power <= length) ?? 1) * power;
}

/** The spacing of the stripes and dots on the ground. */
export const patternSizeOf = (terrain: DrawnTerrain): number => Math.max(...extentOf(terrain)) / 64;
