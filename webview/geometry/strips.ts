// The ground that a structure takes, from landing to landing.
import type { Point } from '../../src/model/grid.js';
import type { Strip } from '../../src/protocol/view.js';

/** Anticlockwise corners of a rectangle that runs half of `length` past both points. */
export function cornersAround(start: Point, end: Point, [dx, dy]: Point, width: number, length = width): Point[] {
  const corner = ([x, y]: Point, along: number, left: number): Point => [
    x + (along * dx * length - left * dy * width) / 2,
    y + (along * dy * length + left * dx * width) / 2,
  ];
  return [corner(start, -1, -1), corner(end, 1, -1), corner(end, 1, 1), corner(start, -1, 1)];
}

function cornersOfStrip({ start, end }: Strip, width: number): Point[] {
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  return cornersAround(start, end, [(end[0] - start[0]) / length, (end[1] - start[1]) / length], width);
}

/** The part of a polygon that is left of the line from `a` to `b`. */
function cut(polygon: Point[], a: Point, b: Point): Point[] {
  const side = ([x, y]: Point) => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
  return polygon.flatMap((point, i): Point[] => {
    const next = polygon[(i + 1) % polygon.length];
    const [here, there] = [side(point), side(next)];
    const share = here / (here - there);
    const crossing: Point = [point[0] + share * (next[0] - point[0]), point[1] + share * (next[1] - point[1])];
    return [...(here > 0 ? [point] : []), ...(here > 0 !== there > 0 ? [crossing] : [])];
  });
}

/** Empty if the two at most touch. */
export function overlapOf(first: Strip, second: Strip, width: number): Point[] {
  const edges = cornersOfStrip(second, width);
  return edges.reduce((polygon, a, i) => cut(polygon, a, edges[(i + 1) % 4]), cornersOfStrip(first, width));
}

export const middleOf = (points: Point[]): Point =>
  points.reduce<Point>(([x, y], point) => [x + point[0] / points.length, y + point[1] / points.length], [0, 0]);
