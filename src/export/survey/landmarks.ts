// What a tape can be held to: the straight sides of walls and furniture, and their corners. Places are in cells.
import Flatbush from 'flatbush';
import { lowerMedian } from '../../base/median.js';
import type { Point } from '../../model/grid.js';
import type { Terrain } from '../../terrain/terrain.js';
import { KEPT_OUT, KNOWN, UNSEEN, WALL } from './cell-kinds.js';
import { cellHolding, traceOutlines } from './outlines.js';
import { type Run, straightRunsOf } from './straight-runs.js';
import { between, boxAround, cross, distance, leftOf, minus, moved } from './vectors.js';

/** `rim` is where known ground ends in a map that does not say where its walls are. */
export type Body = 'wall' | 'keptOut' | 'furniture' | 'rim' | 'mapEdge';

interface Facts {
  body: Body;
  /** For furniture: the region on top of it, if there is one. */
  region?: number;
  /** The heights between which it can be touched. */
  foot: number;
  top: number;
  /** There is room beneath it, so it must be plumbed down. */
  hangs: boolean;
}

/** The body is on its left. */
export interface Side extends Run, Facts {
  shape: 'side';
}

export interface Corner extends Facts {
  shape: 'corner';
  point: Point;
  sides: [Side, Side];
}

export type Landmark = Side | Corner;

/** How far from their crossing two sides may end, as they do at a rounded or ragged corner. */
const CORNER_SLACK = 5;
/** The sine of the bluntest angle that is a corner to the eye. */
const BLUNTEST = 0.8;
const SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** A scan leaves a fringe of high cells on a wall, up to this deep. */
const FRINGE = 2.5;

function mostCommon(values: number[]): number {
  const countOf = (value: number) => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (countOf(value) > countOf(best) ? value : best));
}

function furnitureFacts({ map, cellRegion }: Terrain, kinds: Uint8Array, { from, to, direction }: Run): Facts {
  const cellsAt = (depth: number) =>
    SAMPLES.map((share) => cellHolding(map, ...moved(between(from, to, share), leftOf(direction), depth)));
  const heightsOf = (cells: number[]) => cells.map((cell) => map.heights[cell]).filter(Number.isFinite);
  const medianOf = (...depths: number[]) => lowerMedian(Float64Array.from(heightsOf(depths.flatMap(cellsAt))));
  const [near, behind] = [cellsAt(1.4), cellsAt(FRINGE)];
  const foot = medianOf(-0.7, -1.4);
  if (mostCommon(behind.map((cell) => kinds[cell])) === WALL)
    return { body: 'wall', foot, top: Infinity, hangs: false };
  const top = Math.max(...[medianOf(0.7), medianOf(1.4)].filter(Number.isFinite));
  // The ground behind a thin board is not its top.
  const onTop = [...near, ...behind].filter((cell) => cellRegion[cell] >= 0 && map.heights[cell] > (foot + top) / 2);
  const region = onTop.length >= SAMPLES.length - 1 ? mostCommon(onTop.map((cell) => cellRegion[cell])) : undefined;
  const hanging = near.filter((cell) => Number.isFinite(map.overhangs?.underside[cell]));
  return { body: 'furniture', region, foot, top, hangs: 2 * hanging.length > near.length };
}

export function sidesOf(terrain: Terrain, kinds: Uint8Array): Side[] {
  const { map, rules } = terrain;
  const { heights } = map;
  const runsAlong = (isEdge: (inside: number, outside: number) => boolean) =>
    traceOutlines(map, isEdge).flatMap(straightRunsOf);
  const upright = (body: Body, runs: Run[]) =>
    runs.map((run): Side => ({ shape: 'side', ...run, body, foot: -Infinity, top: Infinity, hangs: false }));
  const around = (kind: number, isFacing: (outside: number) => boolean) =>
    kinds.includes(kind)
      ? runsAlong((inside, outside) => inside >= 0 && kinds[inside] === kind && outside >= 0 && isFacing(outside))
      : [];
  const isKnown = (cell: number) => kinds[cell] === KNOWN;
  const cliffs = runsAlong((high, low) => high >= 0 && low >= 0 && rules.isCliff(heights[high] - heights[low]));
  return [
    ...upright(
      'wall',
      around(WALL, (cell) => kinds[cell] !== WALL),
    ),
    ...upright('keptOut', around(KEPT_OUT, isKnown)),
    ...upright('rim', map.walls ? [] : around(UNSEEN, isKnown)),
    ...upright(
      'mapEdge',
      runsAlong((inside, outside) => inside < 0 && isKnown(outside)),
    ),
    ...cliffs
      .map((run): Side => ({ shape: 'side', ...run, ...furnitureFacts(terrain, kinds, run) }))
      .filter(({ foot, top }) => top > foot),
  ];
}

/** Where the lines of two sides cross. They must not be parallel. */
export const crossingOf = (a: Run, b: Run): Point =>
  moved(a.from, a.direction, cross(minus(b.from, a.from), b.direction) / cross(a.direction, b.direction));

/** Finds the landmarks that are nearest to a place. */
export function finderOf<L extends Landmark>(landmarks: L[]): (place: Point, count: number, reach: number) => L[] {
  if (landmarks.length === 0) return () => [];
  const index = new Flatbush(landmarks.length);
  for (const landmark of landmarks)
    index.add(...boxAround(landmark.shape === 'side' ? [landmark.from, landmark.to] : [landmark.point]));
  index.finish();
  return ([x, y], count, reach) => index.neighbors(x, y, count, reach).map((found) => landmarks[found]);
}

export function cornersOf(sides: Side[]): Corner[] {
  const near = finderOf(sides);
  return sides.flatMap((side) =>
    near(side.to, Infinity, 2 * CORNER_SLACK).flatMap((next): Corner | [] => {
      if (next.body !== side.body || Math.abs(cross(side.direction, next.direction)) < BLUNTEST) return [];
      const point = crossingOf(side, next);
      const meets = (run: Run, end: Point) => distance(end, point) <= Math.min(CORNER_SLACK, run.length / 3);
      const [foot, top] = [Math.max(side.foot, next.foot), Math.min(side.top, next.top)];
      if (!meets(side, side.to) || !meets(next, next.from) || top <= foot) return [];
      const { body, region = next.region } = side;
      return { shape: 'corner', point, sides: [side, next], body, region, foot, top, hangs: side.hangs && next.hangs };
    }),
  );
}
