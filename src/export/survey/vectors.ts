import type { Point } from '../../model/grid.js';

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
/** Positive when `b` points to the left of `a`. */
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const leftOf = ([x, y]: Point): Point => [-y, x];
export const moved = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x + by * dx, y + by * dy];
export const between = (a: Point, b: Point, share = 0.5): Point => moved(a, minus(b, a), share);
export const towards = (from: Point, to: Point): Point => moved([0, 0], minus(to, from), 1 / (distance(from, to) || 1));

export type Box = [left: number, bottom: number, right: number, top: number];

export function boxAround(points: Point[], margin = 0): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [box[0], box[1]] = [Math.min(box[0], x - margin), Math.min(box[1], y - margin)];
    [box[2], box[3]] = [Math.max(box[2], x + margin), Math.max(box[3], y + margin)];
  }
  return box;
}

export const cornersOfBox = ([left, bottom, right, top]: Box): Point[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];
