import type { Vector } from '../content.js';

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const scaled = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const magnitude = (a: Vector): number => Math.sqrt(dot(a, a));

export const normalised = (a: Vector): Vector => scaled(a, 1 / (magnitude(a) || 1));

export const pointAt = (points: Float64Array, index: number): Vector => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

export const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);

/** Of two unit vectors. */
export const degreesBetween = (a: Vector, b: Vector): number => (Math.acos(Math.min(1, dot(a, b))) * 180) / Math.PI;

/** The rows of a rotation. */
export type Rotation = [Vector, Vector, Vector];

export const rotated = (rotation: Rotation, a: Vector): Vector => [
  dot(rotation[0], a),
  dot(rotation[1], a),
  dot(rotation[2], a),
];

/** The smallest rotation that takes a unit vector to +z. Being a rotation, it mirrors nothing. */
export function uprighting([x, y, z]: Vector): Rotation {
  if (z < -0.999999)
    return [
      [1, 0, 0],
      [0, -1, 0],
      [0, 0, -1],
    ];
  const k = 1 / (1 + z);
  return [
    [1 - x * x * k, -x * y * k, -x],
    [-x * y * k, 1 - y * y * k, -y],
    [x, y, z],
  ];
}
