// A huge map is drawn from every second or third cell: more would not show, and would take long to send.
import type { HeightMap } from '../../map/height-map.js';
import type { Grid } from '../../model/grid.js';
import type { Point3 } from '../../protocol/view.js';

const MAX_CELLS = 2_250_000;
/** Every graphics card with WebGL 2 in use takes a texture this wide. */
const MAX_SIDE = 4096;

export const strideFor = ({ columns, rows }: Grid): number =>
  Math.ceil(Math.max(Math.sqrt((columns * rows) / MAX_CELLS), Math.max(columns, rows) / MAX_SIDE));

/** The top-left corner stays where it is. */
export function thinGrid(grid: Grid, stride: number): Grid {
  const rows = Math.ceil(grid.rows / stride);
  return {
    columns: Math.ceil(grid.columns / stride),
    rows,
    cellSize: grid.cellSize * stride,
    origin: [grid.origin[0], grid.origin[1] + (grid.rows - rows * stride) * grid.cellSize],
  };
}

type Values = Float64Array | Int32Array | Uint8Array;

/** A copy of a value for each cell, with the values of the cells that are drawn. */
export function thin<T extends Values>(grid: Grid, values: T, Thinned: new (length: number) => T): T {
  const stride = strideFor(grid);
  if (stride === 1) return values.slice() as T;
  const { columns, rows } = thinGrid(grid, stride);
  const thinned = new Thinned(columns * rows);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) thinned[cell++] = values[(row * grid.columns + column) * stride];
  }
  return thinned;
}

/** The point that a scene's arrays are measured from: the corner of what is drawn, at the map's lowest height. */
export function frameOf(map: HeightMap): Point3 {
  let lowest = Infinity;
  for (const heights of map.overhangs ? [map.heights, map.overhangs.floor] : [map.heights]) {
    for (let cell = 0; cell < heights.length; cell++) if (heights[cell] < lowest) lowest = heights[cell];
  }
  return [...thinGrid(map, strideFor(map)).origin, lowest < Infinity ? lowest : 0];
}
