import type { Point3 } from '../../src/protocol/view.js';

const distance = (a: Point3, b: Point3) => Math.hypot(b[0] - a[0], b[1] - a[1], b[2] - a[2]);

export const lengthOfPath = (path: Point3[]): number =>
  path.reduce((sum, point, i) => sum + (i === 0 ? 0 : distance(path[i - 1], point)), 0);

/** The point at a distance along a path, or the nearer end. */
export function pointAlong(path: Point3[], along: number): Point3 {
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1], path[i]];
    const length = distance(from, to);
    if (along < length)
      return from.map((x, axis) => x + ((to[axis] - x) * Math.max(0, along)) / (length || 1)) as Point3;
    along -= length;
  }
  return path.at(-1)!;
}

/** The points of a path that lie between two distances along it. */
export function cornersBetween(path: Point3[], from: number, to: number): Point3[] {
  let along = 0;
  return path.filter((point, i) => (along += distance(path[i - 1] ?? point, point)) > from && along < to);
}

export const closed = <T>(corners: T[]): T[] => [...corners, ...corners.slice(0, 1)];
