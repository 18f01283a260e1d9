import type { Vector } from '../content.js';
import { cross, dot, normalised, rotated, type Rotation } from './vectors.js';

interface PlaneFit {
  centre: Vector;
  normal: Vector;
  /** Variances across the plane, and along its narrower and its wider direction. */
  spread: [across: number, narrow: number, wide: number];
}

/** The least-squares plane through three or more points. */
export function fitPlane(points: Vector[]): PlaneFit {
  const centre: Vector = [0, 0, 0];
  for (const point of points) for (let axis = 0; axis < 3; axis++) centre[axis] += point[axis] / points.length;
  let [xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0];
  for (const point of points) {
    const x = point[0] - centre[0];
    const y = point[1] - centre[1];
    const z = point[2] - centre[2];
    xx += x * x;
    xy += x * y;
    xz += x * z;
    yy += y * y;
    yz += y * z;
    zz += z * z;
  }
  const scatter: Rotation = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  // The adjugate's strongest eigenvector is the scatter's weakest, and unlike an inverse it exists for a perfect plane.
  const adjugate: Rotation = [
    cross(scatter[1], scatter[2]),
    cross(scatter[2], scatter[0]),
    cross(scatter[0], scatter[1]),
  ];
  let normal = adjugate.reduce((longest, row) => (dot(row, row) > dot(longest, longest) ? row : longest));
  for (let round = 0; round < 4; round++) normal = normalised(rotated(adjugate, normal));

  const across = dot(normal, rotated(scatter, normal));
  const halfRest = (xx + yy + zz - across) / 2;
  const gap = Math.sqrt(Math.max(0, halfRest ** 2 - dot(normal, rotated(adjugate, normal))));
  return {
    centre,
    normal,
    spread: [across / points.length, (halfRest - gap) / points.length, (halfRest + gap) / points.length],
  };
}
