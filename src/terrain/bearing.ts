import { type Point, rayOf } from '../model/grid.js';
import type { Column } from '../model/structure.js';
import { FootprintRaster } from './footprint-raster.js';
import type { RuledMap } from './terrain.js';

/** The share of the cells under a column that bear it: those less than a bump below its ground. */
export function bearingShare(ruled: RuledMap, { center, ground }: Column, direction: Point): number {
  const { map, rules } = ruled;
  const raster = new FootprintRaster(ruled);
  raster.place(rayOf(map, center, direction), 0, rules.blockInCells.length);
  let [count, bearing] = [0, 0];
  for (let row = raster.top; row <= raster.bottom; row++) {
    raster.scan(row);
    for (let column = raster.first; column <= raster.last; column++, count++) {
      if (!rules.isBump(ground - map.heights[row * map.columns + column])) bearing++;
    }
  }
  return bearing / count;
}
