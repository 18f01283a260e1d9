import Flatbush from 'flatbush';
import { tidyLength } from '../candidates/candidate.js';
import { nodeCentre } from '../map/height-map.js';
import { cellsAround, shapeHolds } from '../map/paint.js';
import type { PlanRegion } from '../model/plan.js';
import { patchCentre } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';

export type RegionFacts = Omit<PlanRegion, 'required' | 'reached' | 'why'>;

/** Finds the last shape painted on a node. */
function shapeFinder({ map }: Terrain): (node: number) => number | undefined {
  if (map.shapes.length === 0) return () => undefined;
  const index = new Flatbush(map.shapes.length);
  for (const shape of map.shapes) {
    const { left, top, right, bottom } = cellsAround(map, shape);
    index.add(left, top, Math.max(left, right), Math.max(top, bottom));
  }
  index.finish();
  return (node) => {
    const [column, row] = [node % map.columns, Math.floor(node / map.columns)];
    const nearby = index.search(column, row, column, row).sort((a, b) => b - a);
    return nearby.find((shape) => shapeHolds(map.shapes[shape], ...nodeCentre(map, node), map.cellSize));
  };
}

/** What a plan says of each region, whatever is built. */
export function describeRegions(terrain: Terrain): RegionFacts[] {
  const { map, patchSize } = terrain;
  const shapeOn = shapeFinder(terrain);
  const tidy = (length: number) => tidyLength(length, map.blocks.size);
  return terrain.regions.map(({ id, area, height, patch }) => {
    const shape = shapeOn(patch + (patchSize >> 1) * (map.columns + 1));
    const [x, y] = patchCentre(terrain, patch);
    const name = shape === undefined ? undefined : map.shapes[shape].name;
    return { id, name, shape, area: Number(area.toPrecision(12)), height: tidy(height), point: [tidy(x), tidy(y)] };
  });
}

/** Reached, unless there is a `why`. Written out, because spreading takes a second on a map of noise. */
export function planRegion(facts: RegionFacts, required: boolean, why?: string): PlanRegion {
  const { id, name, shape, area, height, point } = facts;
  const region: PlanRegion = { id, area, height, point, required, reached: why === undefined };
  if (why !== undefined) region.why = why;
  if (name) region.name = name;
  if (shape !== undefined) region.shape = shape;
  return region;
}
