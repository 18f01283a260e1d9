import type { Point } from '../map/height-map.js';
import { type Column, type Structure, topOf } from './structure.js';

/** A valid structure that the search may choose. */
export interface Candidate {
  from: number;
  to: number;
  blocks: number;
  direction: Point;
  /** The centres of its landings and of its first column. */
  start: Point;
  end: Point;
  firstColumn: Point;
  columnCount: number;
  /** The patches that its landings open onto. */
  anchors: [number, number];
  /** For each column: its ground, its near level and its far level. */
  profile: number[];
}

/** Drops the noise of floating point, far below the model's tolerance. */
export function tidyLength(length: number, blockSize: number): number {
  const scale = 10 ** Math.max(0, Math.min(22, 10 - Math.floor(Math.log10(blockSize))));
  return Math.abs(length * scale) < 2 ** 52 ? Math.round(length * scale) / scale + 0 : length;
}

export function structureOf(candidate: Candidate, blockSize: number): Structure {
  const { from, to, blocks, direction, start, end, firstColumn, columnCount, profile } = candidate;
  const tidy = ([x, y]: Point): Point => [tidyLength(x, blockSize), tidyLength(y, blockSize)];
  const columns = Array.from({ length: columnCount }, (_, i): Column => {
    const [ground, near, far] = profile.slice(3 * i, 3 * i + 3);
    return {
      center: tidy([firstColumn[0] + direction[0] * i * blockSize, firstColumn[1] + direction[1] * i * blockSize]),
      ground: tidyLength(ground, blockSize),
      pieces: Math.max(near, far),
      top: topOf(near, far),
    };
  });
  return { from, to, blocks, direction: [...direction], start: tidy(start), end: tidy(end), columns };
}
