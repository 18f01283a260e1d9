import { finish } from '../base/work.js';
import { inCells, type Point, type Ray, rayOf } from '../model/grid.js';
import type { Placed } from '../model/structure.js';
import { type BareColumns, bareColumnsOf, FootprintRaster } from '../terrain/footprint-raster.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { LowGround } from '../terrain/low-ground.js';
import type { Terrain } from '../terrain/terrain.js';
import { Fragments } from './fragments.js';
import { eachSpan } from './region-spans.js';
import { filterSpans, mergeSpans, packSpan, type Spans, subtractSpans, unionOf } from './spans.js';

/** The patches that a structure needs, and those that it takes. */
export interface Occupancy {
  /** The patches that the landings open onto; -1 where there is none. */
  anchors: [number, number];
  /** The patches that the columns remove, low ones included. */
  removed: Spans;
}

/** The patches that hold any of the cells, whose spans may be in any order. */
function patchesOver({ map: { columns }, rules: { patchSize } }: Terrain, cells: number[]): number[] {
  const widened = new Float64Array(cells.length / 2);
  for (let i = 0; i < cells.length; i += 2)
    widened[i / 2] = packSpan(cells[i] - Math.min(cells[i] % columns, patchSize - 1), cells[i + 1]);
  const rows = mergeSpans(widened);
  const raised: number[] = [];
  for (let i = 0; i < rows.length; i += 2) {
    for (let up = 0; up < patchSize * columns && up <= rows[i]; up += columns) {
      raised.push(packSpan(rows[i] - up, rows[i + 1] - up));
    }
  }
  return mergeSpans(new Float64Array(raised));
}

/** A column on a table leaves the floor beneath it free; one beside the table may close the way under it. */
function lowPatchesOver(terrain: Terrain, { roofed, patchRegion }: LowGround, cells: number[], above: Spans): number[] {
  const isLowPatch = (patch: number) => patchRegion[patch] >= 0;
  if (filterSpans(above, isLowPatch).length === 0) return [];
  const unroofed = filterSpans(cells, (cell) => !roofed[cell]);
  return filterSpans(patchesOver(terrain, unroofed), isLowPatch).map((patch) => patch + roofed.length);
}

/** The patches removed by `count` columns, the first of them at the start of the ray. */
export function removedPatches(
  terrain: Terrain,
  raster: FootprintRaster,
  ray: Ray,
  count: number,
  bare: BareColumns,
): number[] {
  const { map, rules, low } = terrain;
  const { length } = rules.blockInCells;
  const cells: number[] = [];
  for (let column = 0; column < count; column++) {
    if (bare?.[column]) continue;
    raster.place(ray, column * length, length);
    for (let row = raster.top; row <= raster.bottom; row++) {
      raster.scan(row);
      const { first, last } = raster;
      if (first <= last) cells.push(row * map.columns + first, row * map.columns + last);
    }
  }
  const removed = patchesOver(terrain, cells);
  return low ? removed.concat(lowPatchesOver(terrain, low, cells, removed)) : removed;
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
