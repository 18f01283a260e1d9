// What a tape can be held to: the straight sides of walls and furniture, and their corners. Places are in cells.
import Flatbush from 'flatbush';
import { lowerMedian } from '../../base/median.js';
import type { HeightMap } from '../../map/height-map.js';
import { eachCellOf } from '../../map/paint.js';
import type { Grid, Point } from '../../model/grid.js';
import type { Terrain } from '../../terrain/terrain.js';
import { isScan, isWall, KEPT_OUT, KNOWN, LIKELY_WALL, WALL } from './cell-kinds.js';
import { cellHolding, traceOutlines } from './outlines.js';
import { type Run, straightRunsOf } from './straight-runs.js';
import { between, boxAround, cross, distance, leftOf, minus, moved } from './vectors.js';

export type Body = 'wall' | 'keptOut' | 'furniture' | 'likelyWall' | 'mapEdge';

interface Facts {
  body: Body;
  /** For furniture: the region on top of it, if there is one. */
  region?: number;
  /** The heights between which it can be touched. */
  foot: number;
  top: number;
  /** Where there is room beneath it. Otherwise NaN. */
  underside: number;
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

export const isWalled = ({ body }: Landmark): boolean => body === 'wall' || body === 'likelyWall';

/** As a room's corner is, and a table's is not. */
export const isInner = ({ sides: [before, after] }: Pick<Corner, 'sides'>): boolean =>
  cross(before.direction, after.direction) < 0;

/** How far from their crossing two sides may end, as they do at a rounded or ragged corner. */
const CORNER_SLACK = 5;
/** The sine of the bluntest angle that is a corner to the eye. */
const BLUNTEST = 0.8;
const SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** A scan leaves a fringe of high cells on a wall, up to this deep. */
const FRINGE = 2.5;
/** In block widths: the room is in front of a wall's side if known ground lies this near. */
const ROOM_WITHIN = 30;
/** The shortest rough side: in block widths, but within these cells. */
const SHORTEST = { widths: 2.25, least: 5, most: 9 };

function mostCommon(values: number[]): number {
  const countOf = (value: number) => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (countOf(value) > countOf(best) ? value : best));
}

/** Cells along a run, so far into its body. */
const cellsAlong = (map: Grid, { from, to, direction }: Run, depth: number): number[] =>
  SAMPLES.map((share) => cellHolding(map, ...moved(between(from, to, share), leftOf(direction), depth)));

const medianOf = (values: number[]) => lowerMedian(Float64Array.from(values.filter(Number.isFinite))) ?? NaN;

function undersideOf({ map }: Terrain, run: Run): number {
  const undersides = cellsAlong(map, run, 1.4).map((cell) => map.overhangs?.underside[cell] ?? NaN);
  return 2 * undersides.filter(Number.isFinite).length > undersides.length ? medianOf(undersides) : NaN;
}

function cliffFacts({ map, cellRegion }: Terrain, kinds: Uint8Array, run: Run): Omit<Facts, 'underside'> {
  const heightAt = (...depths: number[]) =>
    medianOf(depths.flatMap((depth) => cellsAlong(map, run, depth)).map((cell) => map.heights[cell]));
  const [near, behind] = [1.4, FRINGE].map((depth) => cellsAlong(map, run, depth));
  const foot = heightAt(-0.7, -1.4);
  const backing = mostCommon(behind.map((cell) => kinds[cell]));
  if (isWall(backing)) return { body: backing === WALL ? 'wall' : 'likelyWall', foot, top: Infinity };
  const top = Math.max(...[heightAt(0.7), heightAt(1.4)].filter(Number.isFinite));
  // The ground behind a thin board is not its top.
  const onTop = [...near, ...behind].filter((cell) => cellRegion[cell] >= 0 && map.heights[cell] > (foot + top) / 2);
  const region = onTop.length >= SAMPLES.length - 1 ? mostCommon(onTop.map((cell) => cellRegion[cell])) : undefined;
  return { body: 'furniture', region, foot, top };
}

/** The back of a wall faces no known ground, or only the crumbs that a scan leaves there. */
function facesRoom({ map, rules, cellRegion }: Terrain, kinds: Uint8Array, run: Run): boolean {
  const isShut = SAMPLES.map(() => false);
  for (let out = 2; out < ROOM_WITHIN * rules.blockInCells.width; out++) {
    const cells = cellsAlong(map, run, -out);
    cells.forEach((cell, i) => (isShut[i] ||= isWall(kinds[cell])));
    if (cells.filter((cell, i) => !isShut[i] && cellRegion[cell] >= 0).length >= 2) return true;
  }
  return false;
}

/** On the grid, a small cylinder has straight sides and corners that it has not in the room. */
function withoutChords(map: HeightMap, runs: Run[]): Run[] {
  if (!map.shapes.some(({ type }) => type === 'cylinder')) return runs;
  const isRound = new Uint8Array(map.heights.length);
  for (const shape of map.shapes) eachCellOf(map, shape, (cell) => (isRound[cell] = Number(shape.type === 'cylinder')));
  return runs.filter((run) => 2 * cellsAlong(map, run, 1).filter((cell) => isRound[cell]).length < SAMPLES.length);
}

export function sidesOf(terrain: Terrain, kinds: Uint8Array): Side[] {
  const { map, rules } = terrain;
  const { heights } = map;
  const shortest = Math.max(SHORTEST.least, Math.min(SHORTEST.most, SHORTEST.widths * rules.blockInCells.width));
  const runsAlong = (isEdge: (inside: number, outside: number) => boolean) =>
    traceOutlines(map, isEdge).flatMap((outline) => straightRunsOf(outline, shortest));
  const sideOf = (run: Run, facts: Omit<Facts, 'underside'>): Side => ({
    shape: 'side',
    ...run,
    ...facts,
    underside: undersideOf(terrain, run),
  });
  const upright = (body: Body, runs: Run[]) => runs.map((run) => sideOf(run, { body, foot: -Infinity, top: Infinity }));
  const around = (kind: number, isFacing: (outside: number) => boolean) =>
    kinds.includes(kind)
      ? runsAlong((inside, outside) => inside >= 0 && kinds[inside] === kind && outside >= 0 && isFacing(outside))
      : [];
  const isKnown = (cell: number) => cell >= 0 && kinds[cell] === KNOWN;
  const cliffs = runsAlong((high, low) => high >= 0 && low >= 0 && rules.isCliff(heights[high] - heights[low]));
  const sides = [
    ...upright(
      'wall',
      around(WALL, (cell) => kinds[cell] !== WALL),
    ),
    ...upright('keptOut', withoutChords(map, around(KEPT_OUT, isKnown))),
    ...upright('likelyWall', around(LIKELY_WALL, isKnown)),
    ...upright('mapEdge', isScan(map, kinds) ? [] : runsAlong((inside, outside) => inside < 0 && isKnown(outside))),
    ...withoutChords(map, cliffs).map((run) => sideOf(run, cliffFacts(terrain, kinds, run))),
  ];
  return sides.filter((side) => side.top > side.foot && (!isWalled(side) || facesRoom(terrain, kinds, side)));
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
      const meets = (run: Run, end: Point) => distance(end, point) <= Math.min(CORNER_SLACK, 0.4 * run.length);
      const [foot, top] = [Math.max(side.foot, next.foot), Math.min(side.top, next.top)];
      if (!meets(side, side.to) || !meets(next, next.from) || top <= foot) return [];
      const { body, region = next.region } = side;
      return {
        shape: 'corner',
        point,
        sides: [side, next],
        body,
        region,
        foot,
        top,
        underside: Math.min(side.underside, next.underside),
      };
    }),
  );
}
