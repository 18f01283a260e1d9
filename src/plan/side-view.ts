import { Waterfall } from '../candidates/waterfall.js';
import { type Point, TOLERANCE } from '../map/height-map.js';
import { levelsOf, type Structure } from '../model/structure.js';
import { rayOf } from '../obstruction/occupancy.js';
import { inCells } from '../terrain/footprint-raster.js';
import { Surveyor } from '../terrain/footprint-sampler.js';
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
  const { map } = terrain;
  const { start, end, direction } = structure;
  const surveyor = new Surveyor(terrain);
  const ray = rayOf(terrain, start, direction);
  const distanceTo = ([x, y]: Point) => (x - start[0]) * direction[0] + (y - start[1]) * direction[1];
  const landingAt = (distance: number) => {
    surveyor.survey(ray, inCells(map, distance));
    return { distance, ground: surveyor.ground };
  };
  const landings: SideView['landings'] = [landingAt(0), landingAt(distanceTo(end))];

  const waterfall = new Waterfall(map.blocks.size, map.robot.maxStep + TOLERANCE * map.cellSize);
  waterfall.begin(landings[0].ground);
  const columns = structure.columns.map((column, i) => {
    waterfall.extend(column.ground);
    const forward: Levels = [waterfall.bounds[2 * i], waterfall.bounds[2 * i + 1]];
    return { distance: distanceTo(column.center), ground: column.ground, levels: levelsOf(column), forward };
  });

  const ground: SideView['ground'] = [];
  const margin = surveyor.raster.block;
  for (let along = 0.25 - margin; along < inCells(map, landings[1].distance) + margin; along += 0.5) {
    ground.push({ distance: along * map.cellSize, height: map.heights[surveyor.nodeAt(ray, along)] ?? NaN });
  }
  return { ground, landings, columns };
}
