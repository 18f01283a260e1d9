import type { Work } from '../base/work.js';
import type { HeightMap } from '../map/height-map.js';
import { eachCellOf, shapeOfZone } from '../map/paint.js';
import { Rules } from '../model/rules.js';
import { coverCells, medianHeights } from './cover.js';
import { KEEP_CLEAR } from './flags.js';
import { findLowGround, type LowGround } from './low-ground.js';
import { labelRegions } from './regions.js';
import { flagGround } from './steepness.js';

export interface Region {
  id: number;
  /** The cells under its patches, and their area. */
  cells: number;
  area: number;
  /** The median height. */
  height: number;
  /** A patch well inside it. */
  patch: number;
}

export interface RuledMap {
  map: HeightMap;
  rules: Rules;
}

/** Where the robot can stand and drive. A patch is named by its top-left cell. */
export interface Terrain extends RuledMap {
  flags: Uint8Array;
  /** The region of each patch, or -1. */
  patchRegion: Int32Array;
  /** The region of a patch over each cell, or -1. */
  cellRegion: Int32Array;
  /** The few cells that lie under patches of more than one region. */
  sharedCells: number[];
  regions: Region[];
  /** Undefined where the robot fits beneath nothing. */
  low: LowGround | undefined;
}

export function* analyseTerrain(map: HeightMap, rules = new Rules(map)): Work<Terrain> {
  const { cellSize, heights } = map;
  const flags = yield* flagGround(map, rules);
  const low = yield* findLowGround(map, rules);
  const { patchRegion, innerPatches } = yield* labelRegions(map, rules, flags, low);
  const { cellRegion, cellCounts, sharedCells } = yield* coverCells(
    map,
    patchRegion,
    innerPatches.length,
    rules.patchSize,
  );
  for (const zone of map.keepClear) {
    eachCellOf(map, shapeOfZone(zone), (cell) => (flags[cell] |= KEEP_CLEAR));
    yield;
  }
  const innerHeights = innerPatches.map((patch) => heights[patch]);
  const medians = yield* medianHeights(map, cellRegion, cellCounts, innerHeights);

  const regions = innerPatches.map((patch, id) => {
    const cells = cellCounts[id];
    return { id, cells, area: cells * cellSize ** 2, height: medians[id], patch };
  });
  return { map, rules, flags, patchRegion, cellRegion, sharedCells, regions, low };
}

/** Home, where the goal names no place. The map must have a region. */
export const largestRegion = ({ regions }: Terrain): Region =>
  regions.reduce((most, region) => (region.cells > most.cells ? region : most));
