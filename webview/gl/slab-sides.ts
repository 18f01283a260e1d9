import type { CornerGrid } from './corner-grid.js';
import type { Quads, Rims } from './quads.js';
import { downhillAt, SIDES } from './sides.js';

/** Adds the edge of each slab, and a face wherever its underside steps. `undersides` is NaN where there is no slab. */
export function addSlabSides(grid: CornerGrid, undersides: Float32Array, sides: Quads, rims: Rims): void {
  const { columns, rows, levels, cliffHeight } = grid;
  const addSide = (column: number, row: number, side: number) => {
    const cell = row * columns + column;
    const { out, left, right } = SIDES[side];
    const outColumn = column + out[0];
    const outRow = row + out[1];
    const isEdge = outColumn < 0 || outRow < 0 || outColumn >= columns || outRow >= rows;
    const other = outRow * columns + outColumn;
    const isBrink = isEdge || levels[cell] - levels[other] > cliffHeight;
    const bottom = undersides[cell];
    // A solid neighbour hides this side, unless its top lies a little lower.
    const isSolid = Number.isNaN(undersides[other]);
    if (!isBrink && (isSolid ? levels[other] >= levels[cell] && !grid.isUneven[cell] : undersides[other] <= bottom))
      return;
    const covered = isBrink || isSolid ? Infinity : undersides[other];

    const [x0, y0] = [grid.xOf(column + (left & 1)), grid.yOf(row + (left >> 1))];
    const [x1, y1] = [grid.xOf(column + (right & 1)), grid.yOf(row + (right >> 1))];
    const [topLeft, topRight] = [left, right].map((corner) => Math.min(covered, grid.cornerOf(cell, corner)));
    let [x, y] = [out[0], -out[1]];
    if (isBrink && !isEdge) {
      const middle = [(column + outColumn + 1) / 2, (row + outRow + 1) / 2] as const;
      const [downX, downY] = downhillAt(grid, ...middle, (levels[cell] + levels[other]) / 2);
      if (downX * x + downY * y > 0) [x, y] = [downX, downY];
    }
    sides.face(x, y, 0, side).bottom(bottom);
    sides.corner(x0, y0, bottom).corner(x1, y1, bottom).corner(x1, y1, topRight).corner(x0, y0, topLeft);
    if (isBrink) rims.add([x0, y0, topLeft, x1, y1, topRight], bottom);
  };
  for (let cell = 0; cell < undersides.length; cell++) {
    if (Number.isNaN(undersides[cell])) continue;
    for (let side = 0; side < SIDES.length; side++) addSide(cell % columns, Math.floor(cell / columns), side);
  }
}
