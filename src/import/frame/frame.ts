import { type Unit, UNITS_PER_CM } from '../../model/units.js';
import { AXES, type Axis } from '../axes.js';
import type { Geometry, Vector } from '../content.js';
import { quantile } from '../levels.js';
import type { Settings } from '../options.js';
import { findFloor, sortedHeights } from './floor.js';
import { withoutStrays } from './strays.js';
import { sampleGeometry, type SurfaceSample } from './surface-sample.js';
import { tiltOf } from './tilt.js';
import { guessUnit } from './units.js';
import { guessUp } from './up.js';
import { dot, minus, rotated, type Rotation, scaled, uprighting } from './vectors.js';

/** How a file's coordinates become the map's: centimetres, z up, the floor level and at 0. */
export interface Frame {
  unit: Unit;
  up: Axis;
  /** Degrees by which the floor was turned to make it level. */
  tilt: number;
  hasFloor: boolean;
  /** Three rows that take (x, y, z, 1) to the map. */
  transform: number[][];
  /** In the map's frame, and without strays. */
  sample: SurfaceSample;
  hadStrays: boolean;
}

export function findFrame(geometry: Geometry, settings: Settings): Frame {
  const { places, sampleAt } = sampleGeometry(geometry);
  const unit = settings.unit ?? geometry.unit ?? guessUnit(places, geometry);
  const scale = 1 / UNITS_PER_CM[unit];
  const whole = sampleAt(scale);
  const sample = withoutStrays(whole);
  const up = settings.up ?? guessUp(sample, geometry);
  const axis: Vector = AXES[up];
  const floor = findFloor(sample, axis);

  const tilt = floor ? tiltOf(floor, sample, axis) : 0;
  // First the quarter turn and then the tilt, so that x and y move as little as they can.
  const quarter = uprighting(axis);
  const levelling = uprighting(tilt ? rotated(quarter, floor!.normal) : AXES.z);
  const rotation = levelling.map((row) =>
    [0, 1, 2].map((i) => dot(row, [quarter[0][i], quarter[1][i], quarter[2][i]])),
  ) as Rotation;
  const floorHeight = floor
    ? dot(floor.centre, rotation[2])
    : quantile(sortedHeights(sample.surfels, axis), sample.isScan ? 0.002 : 0);

  const surfels = sample.surfels.map(({ at, normal }) => ({
    at: minus(rotated(rotation, at), [0, 0, floorHeight]),
    normal: normal && rotated(rotation, normal),
  }));
  return {
    unit,
    up,
    tilt,
    hasFloor: floor !== undefined,
    transform: rotation.map((row, i) => [...scaled(row, scale), i === 2 ? -floorHeight : 0]),
    sample: { ...sample, surfels },
    hadStrays: surfels.length < whole.surfels.length,
  };
}

/** Takes a place on the map back to the file. A frame only turns, scales and shifts, so its inverse is its transpose. */
export function untransformed([x, y, z]: Vector, [east, north, up]: number[][]): Vector {
  const squaredScale = east[0] ** 2 + east[1] ** 2 + east[2] ** 2;
  const along = (axis: number) =>
    (east[axis] * (x - east[3]) + north[axis] * (y - north[3]) + up[axis] * (z - up[3])) / squaredScale;
  return [along(0), along(1), along(2)];
}

export function transformed(points: Float64Array, transform: number[][]): Float64Array {
  const moved = new Float64Array(points.length);
  transform.forEach(([x, y, z, shift], axis) => {
    for (let at = 0; at < points.length; at += 3)
      moved[at + axis] = x * points[at] + y * points[at + 1] + z * points[at + 2] + shift;
  });
  return moved;
}
