import { cellAt, cellCentre } from '../../model/grid.js';
import type { Vector } from '../content.js';
import { quantile } from '../levels.js';
import { readableLength } from '../options.js';
import { STEP } from '../raster/cell-size.js';
import { voxelOffsets } from '../raster/cloud.js';
import { type Beneath, type HeightField, unlessSolid } from '../raster/height-field.js';
import { denoiseBeneath } from './denoise.js';
import { type ClearTo, floodGaps } from './flood.js';
import { addMesh } from './mesh-spans.js';
import { pruneBeneath } from './prune.js';
import { Spans } from './spans.js';

/** What the heights were drawn from, in the map's frame. */
export interface Scene {
  points: Float64Array;
  triangles?: Uint32Array;
  voxelSize?: number;
  /** Whether a place was seen to be empty, if the file records that. */
  isFree?: (place: Vector) => boolean;
  isScan: boolean;
  /** How far apart the lines of a sparse scan are. */
  gap?: number;
}

/** Lower gaps are not recorded. It is far below any robot, so that `robot.height` can be set afterwards. */
const LEAST_GAP = 3;
/** A narrower way in is a crack, or a hole in a scan. A narrower slab is a lip, or a wall's rough face. */
const NARROWEST = { model: { way: 4, slab: 8 }, scan: { way: 6, slab: 12 } };

/** So many points should have fallen in a gap, had it been a part of an upright face. */
const MISSING_POINTS = 6;

function usualPointsPerCell(field: HeightField, points: Float64Array): number {
  const counts = new Uint32Array(field.heights.length);
  for (let at = 0; at < points.length; at += 3) {
    const cell = cellAt(field, points[at], points[at + 1]);
    if (cell >= 0) counts[cell]++;
  }
  return quantile(counts.filter(Boolean).sort(), 0.5) ?? 1;
}

/** In a scan, a gap must be too high to be the chance distance between two samples of one upright face. */
function leastGapOf(field: HeightField, { points, triangles, voxelSize, isScan, gap = 0 }: Scene): number {
  if (triangles) return isScan ? 2 * LEAST_GAP : LEAST_GAP;
  if (voxelSize) return Math.max(2 * LEAST_GAP, 1.25 * voxelSize);
  const { cellSize } = field;
  const byChance = STEP + (MISSING_POINTS * cellSize) / usualPointsPerCell(field, points);
  return Math.max(2 * LEAST_GAP, 2 * cellSize, byChance, gap);
}

function addCloud(spans: Spans, { points, voxelSize = 0 }: Scene): void {
  const offsets = voxelOffsets(voxelSize, spans.field.cellSize);
  for (const east of offsets) {
    for (const north of offsets) {
      for (let at = 0; at < points.length; at += 3) {
        const cell = cellAt(spans.field, points[at] + east, points[at + 1] + north);
        // A floor is at its voxel's centre, as every top is, but a roof may begin anywhere in its voxel.
        if (cell >= 0) spans.add(cell, points[at + 2] - voxelSize / 2, points[at + 2]);
      }
    }
  }
}

/** Follows the free voxels up from a floor. Rays miss one here and there, so it takes two in a row to end the space. */
function clearByVoxels(field: HeightField, voxelSize: number, isFree: Required<Scene>['isFree']): ClearTo {
  return (cell, floor, roof) => {
    const [x, y] = cellCentre(field, cell);
    let clear = floor;
    for (let height = floor + voxelSize; height < Math.min(roof, clear + 2.1 * voxelSize); height += voxelSize)
      if (isFree([x, y, height])) clear = height;
    return Math.min(roof, clear + voxelSize / 2);
  };
}

/** The space beneath the tops of a finished field, if there is any. */
export function findBeneath(
  field: HeightField,
  scene: Scene,
  { ceiling, denoise, hasAddedFloor }: { ceiling: number; denoise: boolean; hasAddedFloor: boolean },
): Beneath | undefined {
  const { points, triangles, voxelSize, isFree, isScan } = scene;
  const leastGap = leastGapOf(field, scene);
  const spans = new Spans(field, ceiling, leastGap);
  if (triangles) addMesh(spans, points, triangles);
  else addCloud(spans, scene);
  // A cloud does not show that the space over a floor which it never saw is empty.
  if (hasAddedFloor && triangles) for (let cell = 0; cell < field.heights.length; cell++) spans.add(cell, 0, 0);

  const clearTo: ClearTo = isFree ? clearByVoxels(field, voxelSize!, isFree) : (_cell, _floor, roof) => roof;
  const climb = Math.max(isScan ? STEP : 2 * STEP, field.cellSize) + 0.01;
  const beneath = floodGaps(spans, climb, clearTo);
  if (!unlessSolid(beneath)) return undefined;
  if (denoise) denoiseBeneath(spans, beneath, clearTo);
  const inCells = (length: number) => Math.max(2, Math.ceil(length / field.cellSize - 1e-6));
  const { way, slab } = isScan ? NARROWEST.scan : NARROWEST.model;
  pruneBeneath(field, beneath, { width: inCells(way), slab: inCells(slab), leastGap, climb });
  return unlessSolid(beneath);
}

export function describeBeneath({ beneath, cellSize }: HeightField, { isFree, triangles }: Scene): string[] {
  if (!beneath) return [];
  const gaps = beneath.underside.map((roof, cell) => roof - beneath.floor[cell]).filter((gap) => gap > 0);
  const area = Number(((gaps.length * cellSize ** 2) / 1e4).toPrecision(2));
  const usual = readableLength(Math.round(quantile(gaps.sort(), 0.5)));
  const basis = triangles
    ? ''
    : ` It counts only where the scan saw the floor${isFree ? ' and the space over it' : ''}.`;
  return [
    `Found ${area} m² of ground beneath furniture and other overhangs, typically with ${usual} of headroom.${basis}`,
  ];
}
