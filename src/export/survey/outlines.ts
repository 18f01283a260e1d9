import type { Point } from '../../model/grid.js';

/** Cells by rows from the top. Outlines are in cells from the lower-left corner, with y up. */
export interface Extent {
  columns: number;
  rows: number;
}

/** East, north, west and south. */
const STEPS: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
/** Left first, so that an outline keeps to its own body where two touch at a corner. */
const TURNS = [1, 0, 3];

/** The cell that holds a place, or -1 outside. */
export const cellHolding = ({ columns, rows }: Extent, x: number, y: number): number =>
  x >= 0 && y >= 0 && x < columns && y < rows ? (rows - 1 - Math.floor(y)) * columns + Math.floor(x) : -1;

/** For each corner of a cell, a bit for each direction in which an edge leaves it. */
function findEdges({ columns, rows }: Extent, isEdge: (inside: number, outside: number) => boolean) {
  const span = columns + 1;
  const leaving = new Uint8Array(span * (rows + 1));
  const surplus = new Int8Array(leaving.length);
  const add = (from: number, to: number, direction: number) => {
    leaving[from] |= 1 << direction;
    surplus[from]++;
    surplus[to]--;
  };
  for (let y = 0; y <= rows; y++) {
    for (let x = 0, corner = y * span; x <= columns; x++, corner++) {
      const cell = (rows - 1 - y) * columns + x;
      const here = x < columns && y < rows ? cell : -1;
      if (x < columns) {
        const south = y > 0 ? cell + columns : -1;
        if (isEdge(here, south)) add(corner, corner + 1, 0);
        else if (isEdge(south, here)) add(corner + 1, corner, 2);
      }
      if (y < rows) {
        const west = x > 0 ? cell - 1 : -1;
        if (isEdge(west, here)) add(corner, corner + span, 1);
        else if (isEdge(here, west)) add(corner + span, corner, 3);
      }
    }
  }
  return { leaving, surplus };
}

/**
 * Joins the edges between cells into lines, each with the inside on its left and a point at each turn. A closed one
 * ends where it began. `isEdge` is given -1 for a cell beyond the grid.
 */
export function traceOutlines(extent: Extent, isEdge: (inside: number, outside: number) => boolean): Point[][] {
  const span = extent.columns + 1;
  const { leaving, surplus } = findEdges(extent, isEdge);
  const follow = (corner: number) => {
    const points: Point[] = [[corner % span, Math.floor(corner / span)]];
    let direction = 31 - Math.clz32(leaving[corner]);
    for (;;) {
      leaving[corner] &= ~(1 << direction);
      corner += STEPS[direction][0] + STEPS[direction][1] * span;
      const turn = TURNS.find((tried) => leaving[corner] & (1 << ((direction + tried) & 3)));
      if (turn !== 0) points.push([corner % span, Math.floor(corner / span)]);
      if (turn === undefined) return points;
      direction = (direction + turn) & 3;
    }
  };
  const outlines: Point[][] = [];
  // Open lines first, so that each is followed from its very start.
  for (let corner = 0; corner < leaving.length; corner++)
    while (surplus[corner]-- > 0 && leaving[corner]) outlines.push(follow(corner));
  for (let corner = 0; corner < leaving.length; corner++) while (leaving[corner]) outlines.push(follow(corner));
  return outlines;
}
