import { extentOf, type Ground } from './ground.js';

/** The longest of 1, 2, 5, 10, 20, … that is no longer than a length. */
export function roundLength(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return ([5, 2].find((factor) => factor * power <= length) ?? 1) * power;
}

/** The spacing of the stripes and dots on the ground. */
export const patternSizeOf = (ground: Ground): number => Math.max(...extentOf(ground)) / 64;
