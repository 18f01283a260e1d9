import { type HeightMap, type Point, TOLERANCE } from '../map/height-map.js';
import type { Column } from '../model/structure.js';
import { Raster, toCells } from './footprint-raster.js';

/** The most by which the ground under a column may be uneven. */
export const maxBumpOf = ({ blocks, cellSize }: HeightMap): number =>
  blocks.flatness * blocks.size - TOLERANCE * cellSize;

/** The share of the nodes under a column that bear it: those less than a bump below its ground. */
export function bearingShare(map: HeightMap, { center, ground }: Column, [dx, dy]: Point): number {
  const [x, y] = toCells(map, center);
  const raster = new Raster(map);
  const maxBump = maxBumpOf(map);
  raster.place({ x, y, dx, dy }, 0);
  let [count, bearing] = [0, 0];
  for (let row = raster.top; row <= raster.bottom; row++) {
    raster.scan(row);
    for (let column = raster.first; column <= raster.last; column++, count++) {
      if (ground - map.heights[row * map.columns + column] < maxBump) bearing++;
    }
  }
  return bearing / count;
}
