import { grouped } from '../base/text.js';
import type { Problem } from './diagnostics.js';
import type { Blocks, Expectation, Goal, Robot, Shape, Unit } from './schema.js';

export type Point = [x: number, y: number];

/** Where the cells of a map lie. Cell `row * columns + column` is a node; row 0 is the top. */
export interface Grid {
  columns: number;
  rows: number;
  cellSize: number;
  /** The lower-left corner. */
  origin: Point;
}

/** A checked map with its shapes painted and every default filled in. Lengths are in `unit`. */
export interface HeightMap extends Grid {
  name?: string;
  unit: Unit;
  /** One height a node; NaN is unknown. */
  heights: Float64Array;
  shapes: Shape[];
  robot: Robot;
  blocks: Blocks;
  goal: Goal;
  expect?: Expectation;
  /** The name of the file that it was imported from. */
  sourceName?: string;
  /** What looks like a mistake, but does not stop the map from being solved. */
  warnings: Problem[];
}

/** Lengths within this share of a cell count as equal. */
export const TOLERANCE = 1e-4;

export const UNITS_PER_CM: Record<Unit, number> = { m: 0.01, cm: 1, mm: 10 };

export function nodeCentre({ columns, rows, cellSize, origin }: Grid, node: number): Point {
  const row = Math.floor(node / columns);
  return [origin[0] + (node - row * columns + 0.5) * cellSize, origin[1] + (rows - row - 0.5) * cellSize];
}

/** The node that holds a point, or -1 outside the map. */
export function nodeAt({ columns, rows, cellSize, origin }: Grid, x: number, y: number): number {
  const slack = TOLERANCE * cellSize;
  const column = Math.floor((x - origin[0] + slack) / cellSize);
  const row = rows - 1 - Math.floor((y - origin[1] + slack) / cellSize);
  return column >= 0 && row >= 0 && column < columns && row < rows ? row * columns + column : -1;
}

/** For people to read: to a tenth of a millimetre. */
const readable = (length: number, unit: Unit) => Number(length.toFixed({ m: 4, cm: 2, mm: 1 }[unit]));

export const describeLength = (length: number, unit: Unit): string => `${readable(length, unit)} ${unit}`;

export const describePoint = ([x, y]: Point, unit: Unit): string => `[${readable(x, unit)}, ${readable(y, unit)}]`;

/** An area for people to read, to three figures. */
export function describeArea(area: number, unit: Unit): string {
  const squareCentimetres = area / UNITS_PER_CM[unit] ** 2;
  const [value, name] = squareCentimetres < 10_000 ? [squareCentimetres, 'cm²'] : [squareCentimetres / 10_000, 'm²'];
  const rounded = Number(value.toPrecision(3));
  return `${rounded < 1000 ? rounded : grouped(rounded)} ${name}`;
}
