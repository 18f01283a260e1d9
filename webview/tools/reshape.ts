// What each gesture makes of a shape.
import type { JsonPath } from '../../src/base/json-path.js';
import type { MapEdit } from '../../src/map/edit.js';
import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { SHAPE_DEFAULTS } from '../../src/model/settings.js';
import { fromShape, halfSizeOf, intoShape } from '../geometry/shapes.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { beneathOf } from './beneath.js';
import { cellOf, heightStepOf, snap, tidy, tidyPoint } from './snap.js';

export const ANGLE_STEP = 5;

export const isFlat = ({ type }: Shape): boolean => type === 'box' || type === 'cylinder';

export const spreadOf = (shape: Shape): number => halfSizeOf(shape)[0] * halfSizeOf(shape)[1];

export const moved = (terrain: DrawnTerrain, shape: Shape, [dx, dy]: Point): Shape => ({
  ...shape,
  center: tidyPoint(terrain, [shape.center[0] + snap(terrain, dx), shape.center[1] + snap(terrain, dy)]),
});

/** Drags a corner, given as the signs of its coordinates, to a point. The opposite corner stays where it is. */
export function resized(terrain: DrawnTerrain, shape: Shape, corner: Point, to: Point, leastHalf = [0, 0]): Shape {
  const atLeast = (least: number, length: number) => snap(terrain, Math.max(cellOf(terrain), least, length));
  const local = intoShape(shape, to);
  if (shape.type === 'cylinder') return { ...shape, radius: atLeast(leastHalf[0], Math.hypot(...local)) };
  const half = halfSizeOf(shape);
  const size = half.map((length, axis) => atLeast(2 * leastHalf[axis], corner[axis] * local[axis] + length)) as Point;
  const shift = half.map((length, axis) => corner[axis] * (size[axis] / 2 - length)) as Point;
  return { ...shape, size, center: tidyPoint(terrain, fromShape(shape, shift)) };
}

/** The angle comes out above -180° and at most 180°. */
export function turnedTo(shape: Shape, degrees: number): Shape {
  const angle = 180 - ((((180 - degrees) % 360) + 360) % 360);
  return shape.type === 'cylinder' || angle === (shape.angle ?? SHAPE_DEFAULTS.angle) ? shape : { ...shape, angle };
}

/** A flat slab keeps its thickness. */
export function withHeight(terrain: DrawnTerrain, shape: Shape, height: number): Shape {
  if (shape.bottom === undefined || shape.height === null || !isFlat(shape)) return { ...shape, height };
  return { ...shape, height, bottom: tidy(terrain, shape.bottom + height - shape.height) };
}

/** A flat slab stops when it lies on the floor, and the end of a rising one when it meets its bottom. */
export function raised(terrain: DrawnTerrain, shape: Shape, rise: number): Shape {
  const { height, bottom } = shape;
  if (height === null) return shape;
  const floor = () => beneathOf(terrain, shape)?.floor ?? terrain.base;
  const mostFall = bottom === undefined ? Infinity : Math.max(0, isFlat(shape) ? bottom - floor() : height - bottom);
  return withHeight(
    terrain,
    shape,
    tidy(terrain, height + Math.max(-mostFall, snap(terrain, rise, heightStepOf(terrain)))),
  );
}

/** Sets only the values that differ. */
export const editsBetween = (path: JsonPath, before: Shape, after: Shape): MapEdit[] =>
  Object.entries(after)
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key as keyof Shape]))
    .map(([key, value]) => ({ kind: 'set', path: [...path, key], value }));
