// The `overhangs` of a map. Most of a room is solid, so a row may stop after its last overhang.
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { describePath } from '../base/json-path.js';
import { counted } from '../base/text.js';
import type { Grid } from '../model/grid.js';
import { SHAPE_DEFAULTS } from '../model/settings.js';
import { describeLength } from '../model/units.js';
import { type Diagnostic, errorAt } from './diagnostics.js';
import type { HeightMap, Overhangs } from './height-map.js';
import { scanHeights } from './height-rows.js';
import { solidOverhangs } from './paint.js';
import type { Shape } from './schema.js';

/** The rows to write for one of the two grids. `valueAt` gives NaN where it is solid, which is written as null. */
export function overhangRowsOf({ columns, rows }: Grid, valueAt: (cell: number) => number): number[][] {
  return Array.from({ length: rows }, (_, row) => {
    let length = columns;
    while (length > 0 && Number.isNaN(valueAt(row * columns + length - 1))) length--;
    const values: number[] = [];
    while (values.length < length) values.push(valueAt(row * columns + values.length));
    return values;
  });
}

/** Fills one grid, and gives each row's length and the place of its last value. */
function readGrid(text: string, root: Node, { columns, rows }: Grid, key: keyof Overhangs, into: Float64Array) {
  const path = ['overhangs', key];
  const { offset } = findNodeAtLocation(root, path)!;
  const fail = (cause: string, row?: number, at = offset): never => {
    const place = row === undefined ? path : [...path, row];
    throw errorAt(text, at, 1, place, `${describePath(place)} ${cause}`);
  };
  const [lengths, ends] = [new Int32Array(rows), new Int32Array(rows).fill(offset)];
  const visit = (row: number, column: number, value: number, start: number) => {
    if (row >= rows) return;
    if (column >= columns) fail(`has more values than the map's ${counted(columns, 'column')}`, row, start);
    into[row * columns + column] = value;
    lengths[row] = column + 1;
    ends[row] = start;
  };
  const scanned = scanHeights(text, offset, visit, path).rows;
  if (scanned !== rows) fail(`has ${counted(scanned, 'row')}, but the map has ${counted(rows, 'row')}`);
  const [width] = lengths;
  const isOfAnotherMap =
    width > 0 &&
    width < columns &&
    lengths.every((length) => length === width) &&
    lengths.some((_, row) => Number.isNaN(into[row * columns + width - 1]));
  if (isOfAnotherMap)
    fail(
      `has ${counted(width, 'column')}, but the map has ${counted(columns, 'column')}. A short row must end with an overhang, not with null`,
    );
  return { lengths, failAt: (row: number, cause: string) => fail(cause, row, ends[row]) };
}

/** Throws a MapError where the rows do not fit the map, or each other: a lost value would shift the rest of its row. */
export function readOverhangs(text: string, root: Node, grid: Grid): Overhangs {
  const overhangs = solidOverhangs(grid.columns * grid.rows);
  const floor = readGrid(text, root, grid, 'floor', overhangs.floor);
  const underside = readGrid(text, root, grid, 'underside', overhangs.underside);
  const row = floor.lengths.findIndex((length, row) => length !== underside.lengths[row]);
  if (row < 0) return overhangs;
  const isFloorShort = floor.lengths[row] < underside.lengths[row];
  const [short, long, other] = isFloorShort ? [floor, underside, 'underside'] : [underside, floor, 'floor'];
  return short.failAt(
    row,
    `has ${counted(short.lengths[row], 'value')}, but overhangs.${other}[${row}] has ${long.lengths[row]}`,
  );
}

/** For the first cell that makes no sense, of those that the map gives before its shapes are painted. */
function cellWarnings({ overhangs, heights, columns, unit }: HeightMap): Diagnostic[] {
  for (let cell = 0; overhangs && cell < heights.length; cell++) {
    const floor = overhangs.floor[cell];
    const underside = overhangs.underside[cell];
    const isHalfGiven = Number.isNaN(floor) !== Number.isNaN(underside);
    if (!(isHalfGiven || underside < floor || underside > heights[cell])) continue;
    const path = ['overhangs', Number.isNaN(floor) ? 'floor' : 'underside', Math.floor(cell / columns), cell % columns];
    const cause = isHalfGiven
      ? 'is null, but the other grid has a value there, so the cell is taken as solid'
      : underside < floor
        ? `is below its floor at ${describeLength(floor, unit)}, so the cell is taken as solid`
        : `is above the cell's top at ${describeLength(heights[cell], unit)}`;
    return [{ path, message: `${describePath(path)} ${cause}` }];
  }
  return [];
}

/** Infinity for a top that is kept out. */
function lowestTopOf(shape: Shape): number {
  if (shape.type === 'box' || shape.type === 'cylinder') return shape.height ?? Infinity;
  const { from = SHAPE_DEFAULTS.from, height } = shape;
  return Math.min(height, shape.type === 'stairs' ? from + (height - from) / shape.steps : from);
}

function slabWarnings({ shapes, unit }: HeightMap): Diagnostic[] {
  const index = shapes.findIndex((shape) => (shape.bottom ?? -Infinity) > lowestTopOf(shape));
  if (index < 0) return [];
  const path = ['shapes', index, 'bottom'];
  const top = describeLength(lowestTopOf(shapes[index]), unit);
  const fault = `is above the shape's top, which comes down to ${top}, so the robot may be sent through it`;
  return [{ path, message: `${describePath(path)} ${fault}. It is the height of the underside` }];
}

export const overhangWarnings = (map: HeightMap): Diagnostic[] => [...cellWarnings(map), ...slabWarnings(map)];
