import { RampwrightError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { describeBeneath, findBeneath, type Scene } from './beneath/beneath.js';
import type { Conversion, OnStage } from './conversion.js';
import { boundsOf, holds } from './frame/bounds.js';
import { guessCeiling } from './frame/ceiling.js';
import { findFrame, transformed, untransformed, type Frame } from './frame/frame.js';
import { partingGap } from './frame/strays.js';
import { readableLength, type Settings } from './options.js';
import { affordableCell, cellForCloud, fillsCells, suitedToBlocks } from './raster/cell-size.js';
import { drawCloud, keepPoints, WALL_GAP, withoutSpecks } from './raster/cloud.js';
import { denoised } from './raster/denoise.js';
import { gridOver, trimmed, type HeightField } from './raster/height-field.js';
import { withFloorAtZero } from './raster/floor-level.js';
import { drawMesh } from './raster/mesh.js';
import { tidyWalls } from './raster/walls.js';
import type { Geometry } from './content.js';

/** A model with this many triangles is furnished in detail. */
const DETAILED = 20_000;

function draw(
  geometry: Geometry,
  frame: Frame,
  { cellSize, ceiling, denoise }: Settings & { ceiling: number },
): { field: HeightField; scene: Scene } {
  const { sample, transform } = frame;
  const { triangles, isFree } = geometry;
  const { isScan } = sample;
  const bounds = boundsOf(
    sample.surfels.map(({ at }) => at),
    partingGap(sample),
  );
  const all = transformed(geometry.points, transform);
  if (triangles) {
    const grid = gridOver(bounds, cellSize ?? affordableCell(bounds));
    return { field: drawMesh(all, triangles, grid, ceiling, isScan), scene: { points: all, triangles, isScan } };
  }
  const [bottom, top] = sample.surfels.reduce(
    ([low, high], { at }) => [Math.min(low, at[2]), Math.max(high, at[2])],
    [0, 0],
  );
  const [lowest, highest] = [bottom - partingGap(sample), Math.min(top + partingGap(sample), ceiling + WALL_GAP)];
  const points = keepPoints(
    all,
    (at) => holds(bounds, all[at], all[at + 1]) && all[at + 2] >= lowest && all[at + 2] <= highest,
  );
  const voxelSize = geometry.voxelSize && geometry.voxelSize * Math.hypot(...transform[0].slice(0, 3));
  const { size, gap } = cellForCloud(points, bounds, voxelSize);
  const isDense = cellSize && !voxelSize && fillsCells(points, bounds, cellSize);
  // Cells finer than the points would be mostly empty, so those are resampled from ones that the points fill.
  const grid = gridOver(bounds, cellSize && (cellSize >= size || isDense) ? cellSize : size);
  const scene: Scene = {
    points: denoise ? withoutSpecks(points, size) : points,
    voxelSize,
    isFree: isFree && ((place) => isFree(...untransformed(place, transform))),
    isScan,
    gap,
  };
  return { field: drawCloud(scene.points, grid, ceiling, voxelSize), scene };
}

function describe(geometry: Geometry, given: Settings, frame: Frame, ceiling: number): string[] {
  const { format, points, triangles, voxelSize } = geometry;
  const content = triangles
    ? counted(triangles.length / 3, 'triangle')
    : counted(points.length / 3, voxelSize ? 'voxel' : 'point');
  const unitOrigin = given.unit
    ? 'as given'
    : geometry.unit
      ? 'as the file says'
      : 'guessed from the size of the scene';
  return [
    `${format}: ${content}.`,
    ...(geometry.notes ?? []),
    `The unit is ${frame.unit}, ${unitOrigin}.`,
    `Up is ${frame.up}, ${given.up ? 'as given' : 'guessed from the shape of the scene'}.`,
    ...(frame.tilt ? [`The floor was tilted by ${frame.tilt.toFixed(1)}°, and has been levelled.`] : []),
    ...(frame.hadStrays ? ['Left out small things far from the rest.'] : []),
    ...(frame.sample.surfels.some(({ at }) => at[2] > ceiling)
      ? [`Cut off at ${readableLength(ceiling)}; what crosses that is a wall.`]
      : []),
  ];
}

/** Turns a cloud or a mesh into heights. */
export function convertGeometry(geometry: Geometry, given: Settings, onStage: OnStage): Conversion {
  if (given.heightRange)
    throw new RampwrightError('a height range is for images and grids; this file has its own heights');
  onStage('Finding the floor');
  const frame = findFrame(geometry, given);
  const { isScan } = frame.sample;
  const ceiling = given.ceiling ?? guessCeiling(frame.sample, frame.hasFloor);
  const denoise = given.denoise ?? isScan;
  const notes = describe(geometry, given, frame, ceiling);

  onStage('Measuring heights');
  const { field: drawn, scene } = draw(geometry, frame, { ...given, ceiling, denoise });
  const { gap } = scene;
  if (!drawn.heights.some(Number.isFinite)) {
    throw new RampwrightError(
      `with the unit ${frame.unit} and ${frame.up} up, no cell has a surface under the ceiling. Check those and the cell size.`,
    );
  }
  let field = trimmed(drawn);
  if (denoise) {
    onStage('Denoising');
    field = trimmed(denoised(field, gap));
    notes.push(
      `Denoised as a scan.${gap ? ` It is sparse, so level gaps of up to ${readableLength(gap)} were filled.` : ''}`,
    );
  }

  const floored = withFloorAtZero(field, frame);
  // Both in place, so that the scene's points and its free space stay level with the heights.
  frame.transform[2][3] -= floored.lowered;
  for (let at = 2; at < scene.points.length; at += 3) scene.points[at] -= floored.lowered;

  onStage('Looking beneath');
  const { hasAddedFloor = false } = floored;
  const beneath = findBeneath(floored.field, scene, { ceiling, denoise, hasAddedFloor });
  field = suitedToBlocks({ ...floored.field, beneath }, given.cellSize);
  tidyWalls(field, isScan);
  const { triangles, objects } = geometry;
  return {
    field,
    settings: { cellSize: given.cellSize ?? field.cellSize, unit: frame.unit, up: frame.up, ceiling, denoise },
    transform: frame.transform,
    isScan,
    cluttered: isScan || triangles!.length / 3 > DETAILED,
    model: objects && triangles && { points: scene.points, triangles, objects },
    notes: [...notes, ...floored.notes, ...describeBeneath(field, scene)],
  };
}
