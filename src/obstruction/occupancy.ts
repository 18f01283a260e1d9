import type { Point } from '../map/height-map.js';
import type { Structure } from '../model/structure.js';
import { inCells, Raster, type Ray, toCells } from '../terrain/footprint-raster.js';
import { Surveyor } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import { mergeSpans, packSpan, type Spans } from './spans.js';

export interface Footprint {
  /** The patches that the landings open onto; -1 where there is none. */
  anchors: [number, number];
  /** The patches that the columns remove. */
  removed: Spans;
}

export function rayOf({ map }: Terrain, point: Point, [dx, dy]: Point): Ray {
  const [x, y] = toCells(map, point);
  return { x, y, dx, dy };
}

/** The patches removed by `count` columns, the first of them at the start of the ray. */
export function removedPatches({ map, patchSize }: Terrain, raster: Raster, ray: Ray, count: number): number[] {
  const { columns } = map;
  const widened: number[] = [];
  for (let column = 0; column < count; column++) {
    raster.place(ray, column * raster.block);
    for (let row = raster.top; row <= raster.bottom; row++) {
      raster.scan(row);
      const { first, last } = raster;
      if (first <= last)
        widened.push(packSpan(row * columns + Math.max(0, first - patchSize + 1), row * columns + last));
    }
  }
  const rows = mergeSpans(Float64Array.from(widened));
  const raised: number[] = [];
  for (let i = 0; i < rows.length; i += 2) {
    for (let up = 0; up < patchSize * columns && up <= rows[i]; up += columns) {
      raised.push(packSpan(rows[i] - up, rows[i + 1] - up));
    }
  }
  return mergeSpans(Float64Array.from(raised));
}

export function footprintOf(terrain: Terrain, { start, end, direction, columns }: Structure): Footprint {
  const surveyor = new Surveyor(terrain);
  const ray = rayOf(terrain, columns[0].center, direction);
  const anchorAt = ([x, y]: Point) => {
    const along = (x - columns[0].center[0]) * ray.dx + (y - columns[0].center[1]) * ray.dy;
    return surveyor.anchorOf(ray, inCells(terrain.map, along), 0, columns.length);
  };
  return {
    anchors: [anchorAt(start), anchorAt(end)],
    removed: removedPatches(terrain, new Raster(terrain.map), ray, columns.length),
  };
}
