import Flatbush from 'flatbush';
import { cellsAround, shapeHolds } from '../map/paint.js';
import { cellCentre, type Point } from '../model/grid.js';
import type { PlanRegion } from '../model/plan.js';
import { anchorAt, patchCentre } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
import { skipRegionsOf } from './goal.js';

export type RegionFacts = Omit<PlanRegion, 'required' | 'reached' | keyof Reason>;

/** Finds the last shape painted on a cell. */
function shapeFinder({ map }: Terrain): (cell: number) => number | undefined {
  if (map.shapes.length === 0) return () => undefined;
  const index = new Flatbush(map.shapes.length);
  for (const shape of map.shapes) {
    const { left, top, right, bottom } = cellsAround(map, shape);
    index.add(left, top, Math.max(left, right), Math.max(top, bottom));
  }
  index.finish();
  return (cell) => {
    const [column, row] = [cell % map.columns, Math.floor(cell / map.columns)];
    const nearby = index.search(column, row, column, row).sort((a, b) => b - a);
    return nearby.find((shape) => shapeHolds(map.shapes[shape], ...cellCentre(map, cell), map.cellSize));
  };
}

/** What a plan says of each region, whatever is built. */
export function describeRegions(terrain: Terrain): RegionFacts[] {
  const { map, rules } = terrain;
  const shapeOn = shapeFinder(terrain);
  const skips = new Map(map.goal.reach ? [] : skipRegionsOf(terrain).map((region, index) => [region, index]));
  // Of two labels on one region the later counts, as with shapes.
  const labels = new Map(
    map.labels.map(({ point }, index) => [terrain.patchRegion[anchorAt(terrain, ...point)], index]),
  );
  return terrain.regions.map(({ id, area, height, patch }) => {
    const shape = shapeOn(patch + (rules.patchSize >> 1) * (map.columns + 1));
    const point = patchCentre(terrain, patch).map((length) => rules.withoutNoise(length)) as Point;
    const label = labels.get(id);
    const name =
      (label !== undefined && map.labels[label].name) || (shape === undefined ? undefined : map.shapes[shape].name);
    return {
      id,
      name,
      shape,
      label,
      skip: skips.get(id),
      area: Number(area.toPrecision(12)),
      height: rules.withoutNoise(height),
      point,
    };
  });
}

/** Why a region is not reached. */
export type Reason = Required<Pick<PlanRegion, 'why'>> & Pick<PlanRegion, 'wouldTake' | 'mentions' | 'nearestMiss'>;

/** Reached, unless there is a reason. Written out, because spreading takes a second on a map of noise. */
export function planRegion(facts: RegionFacts, required: boolean, reason?: Reason): PlanRegion {
  const { id, name, shape, label, skip, area, height, point } = facts;
  const region: PlanRegion = { id, area, height, point, required, reached: reason === undefined };
  if (reason) region.why = reason.why;
  if (reason?.wouldTake) region.wouldTake = reason.wouldTake;
  if (reason?.mentions?.length) region.mentions = reason.mentions;
  if (reason?.nearestMiss) region.nearestMiss = reason.nearestMiss;
  if (name) region.name = name;
  if (shape !== undefined) region.shape = shape;
  if (label !== undefined) region.label = label;
  if (skip !== undefined && !required) region.skip = skip;
  return region;
}
