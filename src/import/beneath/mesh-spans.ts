import { INSET } from '../raster/mesh.js';
import type { Spans } from './spans.js';

/** In cells. A face that only touches a cell's border is not in it. */
const GRAZE = 1e-4;

const firstCell = (from: number) => Math.floor(from + GRAZE);
const lastCell = (from: number, to: number) => Math.max(firstCell(from), Math.floor(to - GRAZE));

/** The heights that a convex polygon spans in each cell of one row, gathered from its sides. */
class RowRanges {
  readonly lows: Float64Array;
  readonly highs: Float64Array;

  constructor(private readonly columns: number) {
    this.lows = new Float64Array(columns).fill(Infinity);
    this.highs = new Float64Array(columns).fill(-Infinity);
  }

  /** A side, with its ends in cells along the row. Only the columns from `left` to `right` count. */
  addSide(x0: number, z0: number, x1: number, z1: number, left: number, right: number): void {
    if (x1 < x0) return this.addSide(x1, z1, x0, z0, left, right);
    const first = Math.max(0, Math.min(right, Math.max(left, Math.floor(x0))));
    const last = Math.min(this.columns - 1, Math.max(left, Math.min(right, Math.floor(x1))));
    const isUpright = x1 - x0 < 1e-9;
    const rise = (z1 - z0) / (x1 - x0);
    for (let column = first; column <= last; column++) {
      const from = isUpright || column <= x0 ? z0 : z0 + rise * (Math.min(column, x1) - x0);
      const to = isUpright || column + 1 >= x1 ? z1 : z0 + rise * (Math.max(column + 1, x0) - x0);
      this.lows[column] = Math.min(this.lows[column], from, to);
      this.highs[column] = Math.max(this.highs[column], from, to);
    }
  }

  /** Hands the ranges over, and forgets them. */
  flush(spans: Spans, rowStart: number, left: number, right: number): void {
    const { lows, highs } = this;
    for (let column = Math.max(0, left); column <= right && column < this.columns; column++) {
      if (lows[column] <= highs[column]) spans.add(rowStart + column, lows[column], highs[column]);
      lows[column] = Infinity;
      highs[column] = -Infinity;
    }
  }
}

/** Cuts a triangle to the strip between two values of y. Gives the number of corners put in `into`, as x and z. */
function cutToStrip(corners: Float64Array, south: number, north: number, into: Float64Array): number {
  let end = 0;
  for (let from = 0; from < 9; from += 3) {
    const to = (from + 3) % 9;
    const y = corners[from + 1];
    const run = corners[to + 1] - y;
    if (Math.max(y, y + run) < south || Math.min(y, y + run) > north) continue;
    for (let side = 0; side < 2; side++) {
      const share = Math.abs(run) < 1e-9 ? side : (Math.max(south, Math.min(north, y + side * run)) - y) / run;
      into[end++] = corners[from] + share * (corners[to] - corners[from]);
      into[end++] = corners[from + 2] + share * (corners[to + 2] - corners[from + 2]);
    }
  }
  return end / 2;
}

/** Moves a triangle a little against its normal, so that a side on the border of two cells is in the inner one. */
function inset(corners: Float64Array, cellSize: number): void {
  const side = (to: number, axis: number) => corners[3 * to + axis] - corners[axis];
  const x = side(1, 1) * side(2, 2) - side(1, 2) * side(2, 1);
  const y = side(1, 2) * side(2, 0) - side(1, 0) * side(2, 2);
  const z = (side(1, 0) * side(2, 1) - side(1, 1) * side(2, 0)) * cellSize;
  const scale = INSET / cellSize / (Math.sqrt(x * x + y * y + z * z) || 1);
  for (let at = 0; at < 9; at += 3) {
    corners[at] -= scale * x;
    corners[at + 1] -= scale * y;
  }
}

/** Adds each face to every cell that it enters, so that no leg is too thin and no solid has a chink in its side. */
export function addMesh(spans: Spans, points: Float64Array, triangles: Uint32Array): void {
  const { columns, rows, cellSize, origin } = spans.field;
  const corners = new Float64Array(9);
  const polygon = new Float64Array(12);
  const ranges = new RowRanges(columns);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      const point = 3 * triangles[at + i];
      corners[3 * i] = (points[point] - origin[0]) / cellSize;
      corners[3 * i + 1] = (points[point + 1] - origin[1]) / cellSize;
      corners[3 * i + 2] = points[point + 2];
    }
    if (Math.min(corners[2], corners[5], corners[8]) > spans.ceiling) continue;
    inset(corners, cellSize);
    const south = Math.min(corners[1], corners[4], corners[7]);
    const north = Math.max(corners[1], corners[4], corners[7]);
    const last = Math.min(rows - 1, lastCell(south, north));
    for (let line = Math.max(0, firstCell(south)); line <= last; line++) {
      const count = cutToStrip(corners, Math.min(line, north), line + 1, polygon);
      let west = Infinity;
      let east = -Infinity;
      for (let i = 0; i < count; i++) {
        west = Math.min(west, polygon[2 * i]);
        east = Math.max(east, polygon[2 * i]);
      }
      const left = firstCell(west);
      const right = lastCell(west, east);
      if (right < 0 || left >= columns) continue;
      for (let i = 0, from = 2 * count - 2; i < 2 * count; from = i, i += 2)
        ranges.addSide(polygon[from], polygon[from + 1], polygon[i], polygon[i + 1], left, right);
      ranges.flush(spans, (rows - 1 - line) * columns, left, right);
    }
  }
}
