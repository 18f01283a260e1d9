import type { Point } from '../map/height-map.js';
import { type Column, type Structure, topOf } from '../model/structure.js';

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

const scaleFor = (blockSize: number) => 10 ** Math.max(0, Math.min(22, 10 - Math.floor(Math.log10(blockSize))));

const rounded = (length: number, scale: number) =>
  Math.abs(length * scale) < 2 ** 52 ? Math.round(length * scale) / scale + 0 : length;

/** Drops the noise of floating point, far below the model's tolerance. */
export const tidyLength = (length: number, blockSize: number): number => rounded(length, scaleFor(blockSize));

/** A stopped run converts thousands of these in cold code, where unpacking arrays is slow. */
export function structureOf(candidate: Candidate, blockSize: number): Structure {
  const { from, to, blocks, direction, start, end, firstColumn, columnCount, profile } = candidate;
  const scale = scaleFor(blockSize);
  const along = (point: Point, blocksAhead: number): Point => [
    rounded(point[0] + direction[0] * blocksAhead * blockSize, scale),
    rounded(point[1] + direction[1] * blocksAhead * blockSize, scale),
  ];
  const columns: Column[] = [];
  for (let i = 0; i < columnCount; i++) {
    const near = profile[3 * i + 1];
    const far = profile[3 * i + 2];
    const ground = rounded(profile[3 * i], scale);
    columns.push({ center: along(firstColumn, i), ground, pieces: Math.max(near, far), top: topOf(near, far) });
  }
  return { from, to, blocks, direction: [...direction], start: along(start, 0), end: along(end, 0), columns };
}
