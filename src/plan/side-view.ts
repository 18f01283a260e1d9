import { Waterfall } from '../candidates/waterfall.js';
import { distanceAlong } from '../model/bare-ground.js';
import { inCells, rayOf } from '../model/grid.js';
import { levelsOf, type Structure } from '../model/structure.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';

type Levels = [near: number, far: number];

/** A structure seen from its side. Distances run from the centre of the start landing. */
export interface SideView {
  /** Along the centre line; NaN where unknown. */
  ground: { distance: number; height: number }[];
  landings: [{ distance: number; ground: number }, { distance: number; ground: number }];
  /** `forward` holds Waterfall's bounds after its outward pass. */
  columns: { distance: number; ground: number; levels: Levels; forward: Levels }[];
}

export function sideView(terrain: Terrain, structure: Structure): SideView {
  const { map, rules } = terrain;
  const { start, end, direction } = structure;
  const sampler = new FootprintSampler(terrain);
  const ray = rayOf(map, start, direction);
  const landingAt = (distance: number) => {
    sampler.sampleLanding(ray, inCells(map, distance));
    return { distance, ground: sampler.ground };
  };
  const landings: SideView['landings'] = [landingAt(0), landingAt(distanceAlong(structure, end))];

  const waterfall = new Waterfall(rules);
  waterfall.begin(landings[0].ground);
  const columns = structure.columns.map((column, i) => {
    waterfall.extend(column.ground);
    const forward: Levels = [waterfall.bounds[2 * i], waterfall.bounds[2 * i + 1]];
    const distance = distanceAlong(structure, column.center);
    return { distance, ground: column.ground, levels: levelsOf(column), forward };
  });

  const ground: SideView['ground'] = [];
  const margin = rules.blockInCells.width;
  for (let along = 0.25 - margin; along < inCells(map, landings[1].distance) + margin; along += 0.5) {
    ground.push({ distance: along * map.cellSize, height: map.heights[sampler.cellAt(ray, along)] ?? NaN });
  }
  return { ground, landings, columns };
}
