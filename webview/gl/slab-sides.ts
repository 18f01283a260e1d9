import type { CornerGrid } from './corner-grid.js';
import type { Quads, Rims } from './quads.js';
import { downhillAt, SIDES, TOOTH } from './sides.js';

interface Face {
  bottom: number;
  topLeft: number;
  topRight: number;
  /** The level beyond it, if it is a cliff. */
  foot?: number;
}

/** What shows of one side of a slab's cell. */
function faceOf(
  grid: CornerGrid,
  undersides: Float32Array,
  column: number,
  row: number,
  side: number,
): Face | undefined {
  const { columns, rows, levels, cliffHeight } = grid;
  const { out, left, right } = SIDES[side];
  const isInside = (c: number, r: number) => c >= 0 && r >= 0 && c < columns && r < rows;
  const cell = row * columns + column;
  const other = cell + out[1] * columns + out[0];
  const bottom = undersides[cell];
  if (!isInside(column, row) || Number.isNaN(bottom)) return undefined;
  const beyond = isInside(column + out[0], row + out[1]) ? levels[other] : -Infinity;
  const isBrink = levels[cell] - beyond > cliffHeight;
  const isSolid = Number.isNaN(undersides[other]);
  // A solid neighbour hides this side, unless its top lies a little lower.
  if (!isBrink && (isSolid ? beyond >= levels[cell] && !grid.isUneven[cell] : undersides[other] <= bottom))
    return undefined;
  const covered = isBrink || isSolid ? Infinity : undersides[other];
  const [topLeft, topRight] = [left, right].map((corner) => Math.min(covered, grid.cornerOf(cell, corner)));
  return { bottom, topLeft, topRight, foot: isBrink ? beyond : undefined };
}

const areAlike = (one: Face, other?: Face) =>
  one.bottom === other?.bottom &&
  one.foot === other.foot &&
  one.topLeft === one.topRight &&
  one.topLeft === other.topLeft &&
  one.topLeft === other.topRight;

/** Adds the edge of each slab, and a face wherever its underside steps. `undersides` is NaN where there is no slab. */
export function addSlabSides(grid: CornerGrid, undersides: Float32Array, sides: Quads, rims: Rims): void {
  const addRun = (column: number, row: number, side: number) => {
    const face = faceOf(grid, undersides, column, row, side);
    if (!face) return;
    const { out, left, right } = SIDES[side];
    // Runs go east or south, as the cells do.
    const [east, south] = out[0] ? [0, 1] : [1, 0];
    const holds = (step: number) =>
      areAlike(face, faceOf(grid, undersides, column + step * east, row + step * south, side));
    if (holds(-1)) return;
    let length = 1;
    while (holds(length)) length++;

    const { bottom, topLeft, topRight, foot } = face;
    const [c0, c1] = [left, right].map((corner) => column + (corner & 1) * (east ? length : 1));
    const [r0, r1] = [left, right].map((corner) => row + (corner >> 1) * (south ? length : 1));
    const [x0, y0, x1, y1] = [grid.xOf(c0), grid.yOf(r0), grid.xOf(c1), grid.yOf(r1)];
    const isTooth = foot !== undefined && length < TOOTH;
    const [x, y] = isTooth ? downhillAt(grid, (c0 + c1) / 2, (r0 + r1) / 2, (topLeft + foot) / 2) : [0, 0];
    if (x * out[0] - y * out[1] > 0) sides.face(x, y, 0, side);
    else sides.face(out[0], -out[1], 0, side);
    sides.bottom(bottom).corner(x0, y0, bottom).corner(x1, y1, bottom).corner(x1, y1, topRight).corner(x0, y0, topLeft);
    if (foot !== undefined) rims.add([x0, y0, topLeft, x1, y1, topRight], bottom);
  };
  for (let cell = 0; cell < undersides.length; cell++) {
    if (Number.isNaN(undersides[cell])) continue;
    for (let side = 0; side < SIDES.length; side++) addRun(cell % grid.columns, Math.floor(cell / grid.columns), side);
  }
}
