import { TOLERANCE } from './tolerance.js';

export type Point = [x: number, y: number];
export type Point3 = [x: number, y: number, z: number];

/** Where the cells of a map lie. A cell's number is `row * columns + column`; row 0 is the top. */
export interface Grid {
  columns: number;
  rows: number;
  cellSize: number;
  /** The lower-left corner. */
  origin: Point;
}

export function cellCentre({ columns, rows, cellSize, origin }: Grid, cell: number): Point {
  const row = Math.floor(cell / columns);
  return [origin[0] + (cell - row * columns + 0.5) * cellSize, origin[1] + (rows - row - 0.5) * cellSize];
}

/** The cell that holds a point, or -1 outside the map. */
export function cellAt({ columns, rows, cellSize, origin }: Grid, x: number, y: number): number {
  const slack = TOLERANCE * cellSize;
  const column = Math.floor((x - origin[0] + slack) / cellSize);
  const row = rows - 1 - Math.floor((y - origin[1] + slack) / cellSize);
  return column >= 0 && row >= 0 && column < columns && row < rows ? row * columns + column : -1;
}

// Geometry is worked out in grid cells from the lower-left corner, so that it is the same in every unit.

/** Rounded, so that 0.08 / 0.02 is 4. */
export const inCells = ({ cellSize }: Pick<Grid, 'cellSize'>, length: number): number =>
  Math.round((length / cellSize) * 1e9) / 1e9;

export const toCells = (grid: Grid, [x, y]: Point): Point => [
  inCells(grid, x - grid.origin[0]),
  inCells(grid, y - grid.origin[1]),
];

export const fromCells = ({ origin, cellSize }: Grid, x: number, y: number): Point => [
  origin[0] + x * cellSize,
  origin[1] + y * cellSize,
];

/** A place and a unit direction, in cells. */
export interface Ray {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

export function rayOf(grid: Grid, point: Point, [dx, dy]: Point): Ray {
  const [x, y] = toCells(grid, point);
  return { x, y, dx, dy };
}
