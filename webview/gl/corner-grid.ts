import type { DrawnTerrain } from '../geometry/terrain.js';

/** Bit 0 of a corner is set in the east, and bit 1 in the south. */
export const [NORTH_WEST, NORTH_EAST, SOUTH_WEST, SOUTH_EAST] = [0, 1, 2, 3];

/** Every `step`-th cell of the terrain, with a height at each of its corners. */
export class CornerGrid {
  readonly columns: number;
  readonly rows: number;
  readonly levels: Float32Array;
  /** 1 for a cell with a corner that is off its own level. */
  readonly isUneven: Uint8Array;
  readonly cliffHeight: number;
  /** The share of its slope by which a top is lit. In full, a scan's noise would mottle the floor. */
  readonly slopeShading: number;
  /** Four a cell, filled for uneven cells alone. */
  private readonly corners: Float32Array;

  constructor(
    private readonly terrain: DrawnTerrain,
    levels: Float32Array,
    private readonly step: number,
  ) {
    this.columns = Math.ceil(terrain.columns / step);
    this.rows = Math.ceil(terrain.rows / step);
    const { columns, rows } = this;
    this.cliffHeight = terrain.cliffHeight;
    this.slopeShading = terrain.clutter ? 0.4 : 1;
    this.levels = this.thinned(levels);
    this.isUneven = new Uint8Array(columns * rows);
    this.corners = new Float32Array(4 * columns * rows);
    for (let row = 0; row <= rows; row++) this.joinCorners(row);
  }

  /** Of a value for each cell of the terrain, those of this grid's cells. */
  thinned(values: Float32Array): Float32Array {
    const { columns, rows, step, terrain } = this;
    if (step === 1) return values;
    const thinned = new Float32Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        thinned[row * columns + column] = values[(row * terrain.columns + column) * step];
      }
    }
    return thinned;
  }

  /** Cells share a corner unless a cliff parts them. */
  cornerOf(cell: number, corner: number): number {
    return this.isUneven[cell] ? this.corners[4 * cell + corner] : this.levels[cell];
  }

  /** Of the line on the west side of a column. */
  xOf(column: number): number {
    return Math.min(column * this.step, this.terrain.columns) * this.terrain.cellSize;
  }

  /** Of the line on the north side of a row. */
  yOf(row: number): number {
    return Math.max(0, this.terrain.rows - row * this.step) * this.terrain.cellSize;
  }

  /** Outside the map, that of the nearest cell. */
  levelAt(column: number, row: number): number {
    const within = (index: number, count: number) => Math.max(0, Math.min(count - 1, index));
    return this.levels[within(row, this.rows) * this.columns + within(column, this.columns)];
  }

  /** Evens out the corners on the line north of a row. */
  private joinCorners(row: number): void {
    const { columns, rows, levels } = this;
    const [above, below] = [Math.max(0, row - 1) * columns, Math.min(rows - 1, row) * columns];
    for (let column = 0; column <= columns; column++) {
      const west = column > 0 ? column - 1 : 0;
      const east = column < columns ? column : west;
      const a = levels[above + west];
      const b = levels[above + east];
      const c = levels[below + east];
      const d = levels[below + west];
      if (a === b && b === c && c === d) continue;
      if (row > 0 && column > 0) this.setCorner(above + west, SOUTH_EAST, this.meanAround(a, b, c, d));
      if (row > 0 && column < columns) this.setCorner(above + east, SOUTH_WEST, this.meanAround(b, c, d, a));
      if (row < rows && column < columns) this.setCorner(below + east, NORTH_WEST, this.meanAround(c, d, a, b));
      if (row < rows && column > 0) this.setCorner(below + west, NORTH_EAST, this.meanAround(d, a, b, c));
    }
  }

  private setCorner(cell: number, corner: number, height: number): void {
    const { levels, corners, isUneven } = this;
    if (Math.fround(height) === levels[cell]) return;
    if (!isUneven[cell]) corners.fill(levels[cell], 4 * cell, 4 * cell + 4);
    isUneven[cell] = 1;
    corners[4 * cell + corner] = height;
  }

  /** The mean of those of four cells around a corner that the first is joined to. */
  private meanAround(own: number, next: number, opposite: number, previous: number): number {
    const { cliffHeight } = this;
    const toNext = Math.abs(own - next) <= cliffHeight;
    const toPrevious = Math.abs(own - previous) <= cliffHeight;
    const pastNext = Math.abs(next - opposite) <= cliffHeight;
    const pastPrevious = Math.abs(previous - opposite) <= cliffHeight;
    const hasOpposite = (toNext && pastNext) || (toPrevious && pastPrevious);
    const hasNext = toNext || (hasOpposite && pastNext);
    const hasPrevious = toPrevious || (hasOpposite && pastPrevious);
    const sum = own + (hasNext ? next : 0) + (hasOpposite ? opposite : 0) + (hasPrevious ? previous : 0);
    return sum / (1 + Number(hasNext) + Number(hasOpposite) + Number(hasPrevious));
  }
}
