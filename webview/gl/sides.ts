import { type CornerGrid, NORTH_EAST, NORTH_WEST, SOUTH_EAST, SOUTH_WEST } from './corner-grid.js';
import type { Quads, Rims } from './quads.js';

/** A side shorter than this, in cells, is a tooth of a slanting cliff, and is lit as that cliff would be. */
export const TOOTH = 7;
const NORMAL_REACH = 3;
/** In cells; less than the thinnest slab. */
const LEG_INSET = 0.45;

/** The four sides of a cell, anticlockwise from the east. `left` and `right` are its corners as seen from outside. */
export const SIDES = [
  { out: [1, 0], left: SOUTH_EAST, right: NORTH_EAST },
  { out: [0, -1], left: NORTH_EAST, right: NORTH_WEST },
  { out: [-1, 0], left: NORTH_WEST, right: SOUTH_WEST },
  { out: [0, 1], left: SOUTH_WEST, right: SOUTH_EAST },
];

/** The direction in which the ground around a point drops below a level. */
export function downhillAt(
  grid: Pick<CornerGrid, 'levelAt'>,
  column: number,
  row: number,
  level: number,
  reach = NORMAL_REACH,
): [number, number] {
  let [x, y] = [0, 0];
  for (let r = Math.floor(row - reach); r < row + reach; r++) {
    for (let c = Math.floor(column - reach); c < column + reach; c++) {
      const dx = c + 0.5 - column;
      const dy = row - r - 0.5;
      const weight = reach * reach - dx * dx - dy * dy;
      if (weight <= 0 || grid.levelAt(c, r) >= level) continue;
      x += weight * dx;
      y += weight * dy;
    }
  }
  return [x, y];
}

/** The cells that have a cliff on any side. Most have none, so this is the only pass over them all. */
function brinksOf({ columns, rows, levels, cliffHeight }: CornerGrid): number[] {
  const brinks: number[] = [];
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const isOnEdge = row === 0 || column === 0 || row === rows - 1 || column === columns - 1;
      const lowest = isOnEdge
        ? -Infinity
        : Math.min(levels[cell - 1], levels[cell + 1], levels[cell - columns], levels[cell + columns]);
      if (levels[cell] - lowest > cliffHeight) brinks.push(cell);
    }
  }
  return brinks;
}

/**
 * Adds a face wherever a cell stands above its neighbour, and the plinth's sides. `tops` are the levels with the slabs:
 * a leg that ends in one has no rim.
 */
export function addSides(
  cornerGrid: CornerGrid,
  tops: Float32Array,
  plinthBottom: number,
  sides: Quads,
  rims: Rims,
): void {
  const { columns, rows, levels, cliffHeight } = cornerGrid;
  const brinks = brinksOf(cornerGrid);
  const isInside = (column: number, row: number) => column >= 0 && row >= 0 && column < columns && row < rows;

  SIDES.forEach(({ out: [outColumn, outRow], left, right }, side) => {
    const toNeighbour = outRow * columns + outColumn;
    // The bit in which a corner differs from the neighbour's corner at the same place.
    const mirror = outColumn ? 1 : 2;
    // Runs go east or south, as the cells do.
    const [alongColumn, alongRow] = outColumn ? [0, 1] : [1, 0];
    const toNext = alongRow * columns + alongColumn;
    const isDone = new Uint8Array(levels.length);
    const hasCliff = (cell: number, isEdge: boolean) =>
      isEdge || levels[cell] - levels[cell + toNeighbour] > cliffHeight;
    const footOf = (cell: number, corner: number, isEdge: boolean) =>
      isEdge ? plinthBottom : cornerGrid.cornerOf(cell + toNeighbour, corner ^ mirror);

    const addRun = (column: number, row: number, cell: number, isEdge: boolean) => {
      const [topLeft, topRight] = [cornerGrid.cornerOf(cell, left), cornerGrid.cornerOf(cell, right)];
      const [footLeft, footRight] = [footOf(cell, left, isEdge), footOf(cell, right, isEdge)];
      const matches = (other: number) =>
        hasCliff(other, isEdge) &&
        (isEdge || tops === levels || tops[other + toNeighbour] === tops[cell + toNeighbour]) &&
        [left, right].every(
          (corner) => cornerGrid.cornerOf(other, corner) === topLeft && footOf(other, corner, isEdge) === footLeft,
        );
      let length = 1;
      const isEven = topLeft === topRight && footLeft === footRight;
      while (
        isEven &&
        isInside(column + length * alongColumn, row + length * alongRow) &&
        matches(cell + length * toNext)
      ) {
        isDone[cell + length * toNext] = 1;
        length++;
      }
      const columnOf = (corner: number) => column + (corner & 1) * (alongColumn ? length : 1);
      const rowOf = (corner: number) => row + (corner >> 1) * (alongRow ? length : 1);
      const [x0, y0] = [cornerGrid.xOf(columnOf(left)), cornerGrid.yOf(rowOf(left))];
      const [x1, y1] = [cornerGrid.xOf(columnOf(right)), cornerGrid.yOf(rowOf(right))];

      let [x, y] = [outColumn, -outRow];
      if (!isEdge && length < TOOTH) {
        const middle = [(columnOf(left) + columnOf(right)) / 2, (rowOf(left) + rowOf(right)) / 2] as const;
        const [downX, downY] = downhillAt(cornerGrid, ...middle, (topLeft + footLeft) / 2);
        if (downX * x + downY * y > 0) [x, y] = [downX, downY];
      }
      sides.face(x, y, 0, side);
      // The upper edge of a leg would show through the top that it bears.
      const sunk = !isEdge && tops[cell + toNeighbour] === levels[cell] ? LEG_INSET * cornerGrid.xOf(1) : 0;
      sides.corner(x0, y0, footLeft).corner(x1, y1, footRight);
      sides.corner(x1, y1, topRight - sunk).corner(x0, y0, topLeft - sunk);
      if (!isEdge && Math.abs(levels[cell] - tops[cell + toNeighbour]) > cliffHeight)
        rims.add([x0, y0, topLeft, x1, y1, topRight], footLeft);
    };

    for (const cell of brinks) {
      const [column, row] = [cell % columns, Math.floor(cell / columns)];
      const isEdge = !isInside(column + outColumn, row + outRow);
      if (hasCliff(cell, isEdge) && !isDone[cell]) addRun(column, row, cell, isEdge);
    }
  });
}
