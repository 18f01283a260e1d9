import { type Beneath, eachGroup, eachNeighbour, type HeightField, lowGround } from '../raster/height-field.js';

/** What a way beneath must offer to be believed. */
export interface Way {
  /** In cells. */
  width: number;
  leastGap: number;
  /** The highest step in it. */
  climb: number;
  /** In cells: the side of the smallest slab that is kept though it leads nowhere. */
  slab: number;
}

/** Less open ground than this is a hole in a top, through which a solid's inside shows. */
const LEAST_OPEN_AREA = 400;

const [BLOCKED, OPEN, ROOFED] = [1, 2, 3];

/** Marks the roofed cells that a square of the way's width can get to from open ground. A crack lets none in. */
function cellsInReach(field: HeightField, beneath: Beneath, { width, leastGap, climb }: Way): Uint8Array {
  const { columns, rows } = field;
  const low = lowGround(field, beneath).heights;
  const offsets = Array.from({ length: width * width }, (_, i) => Math.floor(i / width) * columns + (i % width));
  const judge = (square: number) => {
    if (square % columns > columns - width || square >= (rows - width + 1) * columns) return BLOCKED;
    let [lowest, highest, roof] = [Infinity, -Infinity, Infinity];
    for (const offset of offsets) {
      lowest = Math.min(lowest, low[square + offset]);
      highest = Math.max(highest, low[square + offset]);
      if (beneath.underside[square + offset] < roof) roof = beneath.underside[square + offset];
    }
    if (!(highest - lowest <= climb && roof - highest >= leastGap / 2)) return BLOCKED;
    return roof < Infinity ? ROOFED : OPEN;
  };
  const kinds = new Uint8Array(low.length);
  beneath.floor.forEach((floor, cell) => {
    if (Number.isNaN(floor)) return;
    for (const offset of offsets) if (cell >= offset) kinds[cell - offset] ||= judge(cell - offset);
  });

  const leastOpen = LEAST_OPEN_AREA / field.cellSize ** 2;
  const inHoles = new Set<number>();
  const isOnOpenGround = (first: number) => {
    if (inHoles.has(first) || judge(first) !== OPEN) return false;
    const open = new Set([first]);
    // The loop also visits what it adds.
    for (const square of open) {
      if (open.size >= leastOpen) return true;
      eachNeighbour(field, square, (next) => judge(next) === OPEN && open.add(next));
    }
    for (const square of open) inHoles.add(square);
    return false;
  };

  const inReach = new Uint8Array(low.length);
  eachGroup(
    field,
    (square) => kinds[square] === ROOFED,
    (squares) => {
      let isOpen = false;
      for (const square of squares) eachNeighbour(field, square, (next) => (isOpen ||= isOnOpenGround(next)));
      if (isOpen) for (const square of squares) for (const offset of offsets) inReach[square + offset] = 1;
    },
  );
  return inReach;
}

/** Whether a group of roofed cells is a slab, or a rail with open ground on both sides. A speck or a lip is neither. */
function isWorthKeeping({ columns, heights }: HeightField, { floor }: Beneath, cells: Int32Array, way: Way) {
  const side = way.slab;
  const isRoofed = (cell: number) => floor[cell] < Infinity;
  const runFrom = (cell: number, step: number) => {
    let length = 0;
    // A strip that holds no square is at most twice as long across, along a row or a column.
    while (length <= 2 * side && isRoofed(cell + length * step)) length++;
    return length;
  };
  const beginsSquare = (cell: number) => {
    for (let row = 0; row < side; row++) if (runFrom(cell + row * columns, 1) < side) return false;
    return true;
  };
  const beginsCrossing = (cell: number, step: number) =>
    [cell - step, cell + runFrom(cell, step) * step].every(
      (end) => !isRoofed(end) && Math.abs(heights[end] - floor[cell]) <= way.climb,
    );
  if (cells.some(beginsSquare)) return true;
  return [1, columns].some((step) => cells.filter((cell) => beginsCrossing(cell, step)).length > side);
}

/** Makes solid what could link nothing and is not worth drawing. */
export function pruneBeneath(field: HeightField, beneath: Beneath, way: Way): void {
  const fill = (cell: number) => void (beneath.floor[cell] = beneath.underside[cell] = NaN);
  const inReach = cellsInReach(field, beneath, way);
  for (let cell = 0; cell < inReach.length; cell++) if (!inReach[cell]) fill(cell);
  const dropped: number[] = [];
  eachGroup(
    field,
    (cell) => !Number.isNaN(beneath.floor[cell]),
    (cells) => {
      if (!isWorthKeeping(field, beneath, cells, way)) for (const cell of cells) dropped.push(cell);
    },
    'corners',
  );
  dropped.forEach(fill);
}
