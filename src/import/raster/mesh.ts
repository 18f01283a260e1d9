import { cellAt, type Grid } from '../../model/grid.js';
import type { Vector } from '../content.js';
import { cross, magnitude, minus, pointAt, scaled } from '../frame/vectors.js';
import { checkLimit } from '../limits.js';
import { blankField, gather, type HeightField, isKnown, raise, WALL } from './height-field.js';

type Visit = (cell: number, height: number) => void;

/** Cells are sampled this far off their centres, so that a triangle's side exactly on a centre passes beside it. */
const OFF_CENTRE = 0.5001;
/** Upright faces are moved this far into their solid, so that one on the border of two cells marks the inner one. */
export const INSET = 0.01;

/** Whether one end is above the level and the other is not. */
const crosses = (from: number, to: number, level: number) => (from > level ? to <= level : to > level);

const sidesOf = ([a, b, c]: Vector[]) => [
  [a, b],
  [b, c],
  [c, a],
];
const between = (a: Vector, b: Vector, share: number): Vector => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
  a[2] + share * (b[2] - a[2]),
];

/** Visits the cells whose centres a triangle covers. */
export function fillTriangle(
  { columns, rows, cellSize, origin }: Grid,
  corners: Vector[],
  normal: Vector,
  visit: Visit,
): void {
  const [a, b, c] = corners;
  const first = Math.max(0, Math.ceil((Math.min(a[1], b[1], c[1]) - origin[1]) / cellSize - OFF_CENTRE));
  const last = Math.min(rows - 1, Math.floor((Math.max(a[1], b[1], c[1]) - origin[1]) / cellSize - OFF_CENTRE));
  const [lowest, highest] = [Math.min(a[2], b[2], c[2]), Math.max(a[2], b[2], c[2])];
  for (let line = first; line <= last; line++) {
    const y = origin[1] + (line + OFF_CENTRE) * cellSize;
    let [west, east] = [Infinity, -Infinity];
    for (let i = 0; i < 3; i++) {
      const from = corners[i];
      const to = corners[(i + 1) % 3];
      if (!crosses(from[1], to[1], y)) continue;
      const x = (from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]) - origin[0]) / cellSize - OFF_CENTRE;
      west = Math.min(west, x - 1e-6);
      east = Math.max(east, x + 1e-6);
    }
    for (let column = Math.max(0, Math.ceil(west)); column <= east && column < columns; column++) {
      const x = origin[0] + (column + OFF_CENTRE) * cellSize;
      const height = a[2] - (normal[0] * (x - a[0]) + normal[1] * (y - a[1])) / normal[2];
      visit((rows - 1 - line) * columns + column, Math.max(lowest, Math.min(highest, height)));
    }
  }
}

/** Visits the cells along a line, as far as it is on the grid. */
function traceLine(grid: Grid, from: Vector, to: Vector, visit: Visit): void {
  let [start, end] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const run = to[axis] - from[axis] || 1e-12;
    const enter = (grid.origin[axis] - from[axis]) / run;
    const leave = enter + ((axis ? grid.rows : grid.columns) * grid.cellSize) / run;
    start = Math.max(start, Math.min(enter, leave));
    end = Math.min(end, Math.max(enter, leave));
  }
  const length = (end - start) * (Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]));
  const steps = Math.ceil((2 * length) / grid.cellSize);
  for (let step = 0; step < steps; step++) {
    const point = between(from, to, start + ((step + 0.5) / steps) * (end - start));
    const cell = cellAt(grid, point[0], point[1]);
    if (cell >= 0) visit(cell, point[2]);
  }
}

function checkWork(points: Float64Array, triangles: Uint32Array, { columns, rows, cellSize }: Grid): void {
  let cells = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const corner = pointAt(points, triangles[at]);
    const [u, v] = [
      minus(pointAt(points, triangles[at + 1]), corner),
      minus(pointAt(points, triangles[at + 2]), corner),
    ];
    const outline = (Math.abs(u[0]) + Math.abs(u[1]) + Math.abs(v[0]) + Math.abs(v[1])) / cellSize;
    cells +=
      Math.min(columns * rows, Math.abs(cross(u, v)[2]) / 2 / cellSize ** 2) + 4 * Math.min(columns + rows, outline);
  }
  checkLimit('cells under its triangles', cells);
}

/**
 * Sampling at centres misses a rail that is thinner than a cell, and makes a trench of a crack between two planks.
 * The upper sides of upright faces show both: they stand above all that is near, or level with the cells before and after.
 */
function mendThinThings(field: HeightField, ridges: Float32Array): void {
  const { columns, cellSize, heights } = field;
  const near = new Float64Array(9);
  const thin = ridges.map((ridge, cell) => {
    if (!(ridge > heights[cell] + cellSize)) return NaN;
    for (const step of [1, columns, columns - 1, columns + 1]) {
      const [before, after] = [heights[cell - step], heights[cell + step]];
      if (Math.abs(before - after) < cellSize && Math.abs(before - ridge) < cellSize) return Math.min(before, after);
    }
    return ridge > Math.max(...near.subarray(0, gather(field, cell, 1, near))) + cellSize ? ridge : NaN;
  });
  thin.forEach((ridge, cell) => {
    if (!Number.isNaN(ridge)) heights[cell] = ridge;
  });
}

/** Where the first face above the cut looks up, the cut runs through a solid: the floor inside it is no floor. */
function fillSolids({ heights }: HeightField, underTop: Uint8Array): void {
  let [known, inside] = [0, 0];
  heights.forEach((height, cell) => {
    if (isKnown(height)) known++;
    if (isKnown(height) && underTop[cell]) inside++;
  });
  // When that is most of the scene, it is a room whose ceiling is a single sheet.
  if (inside > 0.6 * known) return;
  underTop.forEach((isInside, cell) => {
    if (isInside) heights[cell] = WALL;
  });
}

/** The highest face under the ceiling at the centre of each cell. */
export function drawMesh(
  points: Float64Array,
  triangles: Uint32Array,
  grid: Grid,
  ceiling: number,
  isScan: boolean,
): HeightField {
  const field = blankField(grid);
  checkWork(points, triangles, grid);
  const { heights } = field;
  const ridges = new Float32Array(heights.length).fill(-Infinity);
  const lowestAbove = new Float32Array(heights.length).fill(Infinity);
  const underTop = new Uint8Array(heights.length);
  let looksUp = false;
  const drawFace: Visit = (cell, height) => {
    if (height <= ceiling) return raise(heights, cell, height);
    // Of the two sides of one sheet, the lower counts.
    const rank = height + (looksUp ? 0.05 : 0);
    if (rank >= lowestAbove[cell]) return;
    lowestAbove[cell] = rank;
    underTop[cell] = Number(looksUp);
  };
  const drawRidge: Visit = (cell, height) => {
    if (height <= ceiling && height > ridges[cell]) ridges[cell] = height;
  };
  const drawWall: Visit = (cell) => {
    heights[cell] = WALL;
  };

  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [
      pointAt(points, triangles[at]),
      pointAt(points, triangles[at + 1]),
      pointAt(points, triangles[at + 2]),
    ];
    const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
    const size = magnitude(normal);
    if (size === 0) continue;
    looksUp = normal[2] > 0;
    if (Math.abs(normal[2]) > 1e-6 * size) fillTriangle(grid, corners, normal, drawFace);

    const isUpright = Math.abs(normal[2]) < 0.3 * size;
    const above = corners.filter((corner) => corner[2] > ceiling).length;
    if (above === 3 || (above === 0 && !isUpright)) continue;
    const inset = scaled([normal[0], normal[1], 0], INSET / size);
    const sides = sidesOf(corners.map((corner) => minus(corner, inset)));
    if (above === 0) for (const [from, to] of sides) traceLine(grid, from, to, drawRidge);
    else {
      const [from, to] = sides
        .filter(([a, b]) => crosses(a[2], b[2], ceiling))
        .map(([a, b]) => between(a, b, (ceiling - a[2]) / (b[2] - a[2])));
      traceLine(grid, from, to, drawWall);
    }
  }
  mendThinThings(field, ridges);
  if (!isScan) fillSolids(field, underTop);
  return field;
}
