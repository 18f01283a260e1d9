import { finish } from '../base/work.js';
import { inCells, type Point, type Ray, rayOf } from '../model/grid.js';
import type { Placed } from '../model/structure.js';
import { type BareColumns, bareColumnsOf, FootprintRaster } from '../terrain/footprint-raster.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import { Fragments } from './fragments.js';
import { eachSpan } from './region-spans.js';
import { mergeSpans, packSpan, type Spans, subtractSpans, unionOf } from './spans.js';

/** The patches that a structure needs, and those that it takes. */
export interface Occupancy {
  /** The patches that the landings open onto; -1 where there is none. */
  anchors: [number, number];
  /** The patches that the columns remove. */
  removed: Spans;
}

/** The patches removed by `count` columns, the first of them at the start of the ray. */
export function removedPatches(
  { map, rules }: Terrain,
  raster: FootprintRaster,
  ray: Ray,
  count: number,
  bare: BareColumns,
): number[] {
  const { columns } = map;
  const {
    patchSize,
    blockInCells: { length },
  } = rules;
  const widened: number[] = [];
  for (let column = 0; column < count; column++) {
    if (bare?.[column]) continue;
    raster.place(ray, column * length, length);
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

export function occupancyOf(terrain: Terrain, { start, end, direction, columns }: Placed): Occupancy {
  const sampler = new FootprintSampler(terrain);
  const ray = rayOf(terrain.map, columns[0].center, direction);
  const bare = bareColumnsOf(terrain.rules, columns.length, (column) => columns[column].pieces);
  const anchorAt = ([x, y]: Point) => {
    const along = (x - columns[0].center[0]) * ray.dx + (y - columns[0].center[1]) * ray.dy;
    return sampler.anchorOf(ray, inCells(terrain.map, along), 0, columns.length, bare);
  };
  return {
    anchors: [anchorAt(start), anchorAt(end)],
    removed: removedPatches(terrain, new FootprintRaster(terrain), ray, columns.length, bare),
  };
}

/** What is left of all the regions once these structures stand. */
export function fragmentsLeftBy(terrain: Terrain, occupancies: Occupancy[]): Fragments {
  const spans: number[] = [];
  finish(eachSpan(terrain, (first, last) => spans.push(first, last)));
  return new Fragments(terrain, subtractSpans(spans, unionOf(occupancies.map(({ removed }) => removed))));
}

/** The fragments that count, in order. */
export function countingFragments(fragments: Fragments, occupancies: Occupancy[]): number[] {
  const anchored = new Set(occupancies.flatMap(({ anchors }) => anchors.map((patch) => fragments.at(patch))));
  return [...Array(fragments.count).keys()].filter((fragment) => fragments.counts(fragment, anchored.has(fragment)));
}
