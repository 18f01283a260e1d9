// The straight parts of an outline. Lengths are in cells.
import type { Point } from '../../model/grid.js';
import { between, cross, distance, dot, minus, moved, towards } from './vectors.js';

/** The steps of a slanting line stray up to √2 from its chord. */
const STRAY = 1.45;
/** A run that is bowed by more is part of a curve. */
const MOST_BOW = 0.45;
/** Of a run that is dead straight. */
const SHORTEST = 4;
/** What the steps of the grid alone give. */
export const GRID_ROUGHNESS = 0.3;
/** A run may bridge so many short ones, as a wall goes on behind a pipe. */
const MOST_BRIDGED = 4;

export interface Run {
  from: Point;
  to: Point;
  direction: Point;
  length: number;
  /** The outline's mean distance from it. */
  roughness: number;
}

/** A closed outline is cut at a true corner, not in the middle of a side. */
function opened(points: Point[]): Point[] {
  if (distance(points[0], points.at(-1)!) > 0) return points;
  let first = 0;
  for (let i = 0; i < points.length; i++)
    if (distance(points[i], points[0]) > distance(points[first], points[0])) first = i;
  return [...points.slice(first, -1), ...points.slice(0, first + 1)];
}

function farthestFromChord(points: Point[], first: number, last: number): { index: number; stray: number } {
  const [from, length] = [points[first], distance(points[first], points[last])];
  const direction = towards(from, points[last]);
  const farthest = { index: first, stray: 0 };
  for (let index = first + 1; index < last; index++) {
    const along = Math.max(0, Math.min(length, dot(minus(points[index], from), direction)));
    const stray = distance(points[index], moved(from, direction, along));
    if (stray > farthest.stray) [farthest.index, farthest.stray] = [index, stray];
  }
  return farthest;
}

/** Douglas and Peucker's simplification: the indices of the points that stay. */
function breaksOf(points: Point[]): number[] {
  const [breaks, pending] = [[0], [points.length - 1]];
  while (pending.length > 0) {
    const { index, stray } = farthestFromChord(points, breaks.at(-1)!, pending.at(-1)!);
    if (stray > STRAY) pending.push(index);
    else breaks.push(pending.pop()!);
  }
  return breaks;
}

/** The middle of each edge between two cells. */
function edgeMiddles(points: Point[], first: number, last: number): Point[] {
  const middles: Point[] = [];
  for (let i = first; i < last; i++) {
    const length = distance(points[i], points[i + 1]);
    for (let along = 0.5; along < length; along++) middles.push(between(points[i], points[i + 1], along / length));
  }
  return middles;
}

const meanOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** By least squares. The ends may turn a corner already, so they do not count. */
function fitted(points: Point[], first: number, last: number): Run & { stray: number; bow: number } {
  const all = edgeMiddles(points, first, last);
  const middles = all.length > 4 ? all.slice(1, -1) : all;
  const centre = [0, 1].map((axis) => meanOf(middles.map((point) => point[axis]))) as Point;
  const offsets = middles.map((point) => minus(point, centre));
  const angle =
    Math.atan2(meanOf(offsets.map(([x, y]) => 2 * x * y)), meanOf(offsets.map(([x, y]) => x * x - y * y))) / 2;
  const axis: Point = [Math.cos(angle), Math.sin(angle)];
  const direction = moved([0, 0], axis, dot(axis, minus(points[last], points[first])) < 0 ? -1 : 1);
  const [from, to] = [first, last].map((end) => moved(centre, direction, dot(minus(points[end], centre), direction)));
  const errors = offsets.map((offset) => cross(direction, offset));
  const quarter = errors.length >> 2;
  return {
    from,
    to,
    direction,
    length: distance(from, to),
    roughness: Math.sqrt(meanOf(errors.map((error) => error ** 2))),
    stray: errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
    // The errors sum to 0, so those of the middle half tell how far it stands out from the ends.
    bow: 2 * Math.abs(meanOf(errors.slice(quarter, errors.length - quarter))),
  };
}

/** A rough run that is shorter than `shortestRough` is taken for noise. */
export function straightRunsOf(outline: Point[], shortestRough: number): Run[] {
  const points = opened(outline);
  const breaks = breaksOf(points);
  const chord = (i: number, j: number) => distance(points[breaks[i]], points[breaks[j]]);
  const runs: Run[] = [];
  for (let first = 0, last = 1; last < breaks.length; first = last++) {
    if (chord(first, last) < SHORTEST) continue;
    let run = fitted(points, breaks[first], breaks[last]);
    for (let next = last + 1; next < breaks.length && next <= last + 1 + MOST_BRIDGED; next++) {
      const way = towards(points[breaks[next - 1]], points[breaks[next]]);
      if (chord(next - 1, next) < SHORTEST || dot(way, run.direction) < 0.95) continue;
      const longer = fitted(points, breaks[first], breaks[next]);
      // A true step between two straight sides must stay one.
      const allowed = Math.min(2.5 * GRID_ROUGHNESS, 2 * run.roughness + 0.1);
      if (longer.roughness <= allowed && longer.stray <= 2 * STRAY) [run, last] = [longer, next];
    }
    const isLongEnough = run.length >= shortestRough || run.roughness < 1e-6;
    if (isLongEnough && run.bow <= MOST_BOW) runs.push(run);
  }
  return runs;
}
