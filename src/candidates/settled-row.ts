import { fromCells, type Ray } from '../model/grid.js';
import { bareColumnsOf } from '../terrain/footprint-raster.js';
import type { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Rejection } from './build-point.js';
import type { Candidate } from './candidate.js';
import type { Waterfall } from './waterfall.js';

/** The centres of a structure's landings and first column, in cells along a ray. */
export interface RowPlaces {
  start: number;
  firstColumn: number;
  end: number;
}

/** Finds the least levels of a row that is known to stand. */
export function settleRow(
  { rules }: Terrain,
  sampler: FootprintSampler,
  waterfall: Waterfall,
  ray: Ray,
  { start, firstColumn, end }: RowPlaces,
  columnCount: number,
): void {
  sampler.sampleLanding(ray, start);
  waterfall.begin(sampler.ground);
  for (let column = 0; column < columnCount; column++) {
    sampler.sampleColumn(ray, firstColumn + column * rules.blockInCells.length);
    waterfall.extend(sampler.ground);
  }
  sampler.sampleLanding(ray, end);
  waterfall.settle(sampler.ground);
}

/** What the map forbids in a settled row that would stand. */
export function whatForbids(
  { rules }: Terrain,
  sampler: FootprintSampler,
  waterfall: Waterfall,
  ray: Ray,
  firstColumn: number,
): Rejection | undefined {
  if (waterfall.tallest > rules.maxStack) return 'overStack';
  if (!rules.allowsDrop(Math.min(waterfall.startGround, waterfall.endGround) - waterfall.lowestStacked))
    return 'tooDeep';
  return standsInZone(sampler, waterfall, ray, firstColumn, rules.blockInCells.length) ? 'keptClear' : undefined;
}

/** Whether a column with pieces stands where the ground is to be kept clear. `stride` leads from one to the next. */
export function standsInZone(
  sampler: FootprintSampler,
  waterfall: Waterfall,
  ray: Ray,
  firstColumn: number,
  stride: number,
): boolean {
  for (let column = 0; column < waterfall.count; column++) {
    if (waterfall.piecesIn(column) > 0 && sampler.coversKeptClear(ray, firstColumn + column * stride)) return true;
  }
  return false;
}

/**
 * The candidate that a settled waterfall describes, which the robot must be able to build from its lower landing.
 * Undefined unless its landings open onto two regions.
 */
export function candidateOf(
  { map, rules, patchRegion }: Terrain,
  sampler: FootprintSampler,
  waterfall: Waterfall,
  ray: Ray,
  { start, firstColumn, end }: RowPlaces,
): Candidate | undefined {
  const { count, grounds, levels } = waterfall;
  const bare = bareColumnsOf(rules, count, (column) => waterfall.piecesIn(column));
  const startAnchor = sampler.anchorOf(ray, start, firstColumn, count, bare);
  const endAnchor = sampler.anchorOf(ray, end, firstColumn, count, bare);
  if (startAnchor < 0 || endAnchor < 0 || patchRegion[startAnchor] === patchRegion[endAnchor]) return undefined;
  const profile: number[] = [];
  let blocks = 0;
  for (let i = 0; i < count; i++) {
    profile.push(grounds[i], levels[2 * i], levels[2 * i + 1]);
    blocks += waterfall.piecesIn(i);
  }
  const at = (distance: number) => fromCells(map, ray.x + ray.dx * distance, ray.y + ray.dy * distance);
  const candidate: Candidate = {
    from: patchRegion[startAnchor],
    to: patchRegion[endAnchor],
    blocks,
    wedges: waterfall.wedges,
    // Adding 0 turns -0 into 0.
    direction: [ray.dx + 0, ray.dy + 0],
    start: at(start),
    end: at(end),
    firstColumn: at(firstColumn),
    columnCount: count,
    anchors: [startAnchor, endAnchor],
    profile,
  };
  const { startGround, endGround, lowestStacked } = waterfall;
  const drop = Math.max(startGround, endGround) - lowestStacked;
  if (rules.allowsDrop(drop)) return candidate;
  return Object.assign(candidate, { onlyApproach: startGround < endGround ? 'start' : 'end', barredDrop: drop });
}
