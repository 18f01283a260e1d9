import { eachCell, eachRow, type Work } from '../../base/work.js';
import type { Ray } from '../../model/grid.js';
import type { Terrain } from '../../terrain/terrain.js';
import { cellBeside, HEADING_COUNT, middleOf, STRAY } from './compass.js';
import { FAR, measureDistances } from './distances.js';
import { type GroundBounds, MARGIN } from './ground-bounds.js';
import type { Surroundings } from './surroundings.js';

/** A look along a heading gives up where it would advance by less than this many cells. */
const LEAST_STRIDE = 0.25;

/** 1 for each cell of a region in which any footprint that is sound has the cell's own height for its ground. */
function* findEvenCells(
  { map, rules }: Terrain,
  around: Surroundings,
  { columnAtMost }: GroundBounds,
): Work<Uint8Array> {
  const { columns, rows, heights } = map;
  const { radius, highest, depth, regionOf } = around;
  // A ground is one of the heights under the footprint, and no further than this from the central one.
  const near = Math.max(rules.stepLimit, rules.bump) + rules.tolerance;
  const hasNearHeight = (centre: number) => {
    const height = heights[centre];
    const row = Math.floor(centre / columns);
    const column = centre - row * columns;
    for (let down = Math.max(0, row - radius); down <= Math.min(rows - 1, row + radius); down++) {
      const last = down * columns + Math.min(columns - 1, column + radius);
      for (let cell = down * columns + Math.max(0, column - radius); cell <= last; cell++) {
        if (heights[cell] !== height && Math.abs(heights[cell] - height) <= near) return true;
      }
    }
    return false;
  };
  const isEven = new Uint8Array(heights.length);
  yield* eachCell(heights.length, radius ** 2, (cell) => {
    if (regionOf[cell] < 0) return;
    const isLevel = highest[cell] === -depth[cell];
    if (isLevel || (columnAtMost[cell] <= heights[cell] + near && !hasNearHeight(cell))) isEven[cell] = 1;
  });
  return isEven;
}

/** Where the ground is known without sampling: stretches of even cells, of one height and one region. */
export class LevelGround {
  /** The cell at which the latest look began. */
  firstCell = -1;
  private readonly middles: Pick<Ray, 'dx' | 'dy'>[];

  private constructor(
    private readonly terrain: Terrain,
    readonly isEven: Uint8Array,
    /** For each even cell: all within so many rows and columns are even, and of its height and region. */
    private readonly clearances: Uint8Array,
  ) {
    this.middles = Array.from({ length: HEADING_COUNT }, (_, heading) => middleOf(terrain.map, heading));
  }

  static *of(terrain: Terrain, around: Surroundings, bounds: GroundBounds): Work<LevelGround> {
    const { columns, rows, heights } = terrain.map;
    const { regionOf } = around;
    const isEven = yield* findEvenCells(terrain, around, bounds);
    const clearances = new Uint8Array(heights.length).fill(FAR);
    const compare = (cell: number, other: number) => {
      if (isEven[cell] && isEven[other] && heights[cell] === heights[other] && regionOf[cell] === regionOf[other])
        return;
      clearances[cell] = clearances[other] = 0;
    };
    yield* eachRow(rows, 4 * columns, (row) => {
      for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
        if (column + 1 < columns) compare(cell, cell + 1);
        if (row + 1 === rows) continue;
        compare(cell, cell + columns);
        if (column > 0) compare(cell, cell + columns - 1);
        if (column + 1 < columns) compare(cell, cell + columns + 1);
      }
    });
    yield* measureDistances(terrain.map, clearances, [0, 0, columns, rows]);
    return new LevelGround(terrain, isEven, clearances);
  }

  /**
   * Whether one stretch holds every place from `from` to `to` away from any point of a cell, in any direction of a
   * heading, and `margin` cells more around the last. The distances are below 0 for places behind.
   */
  holds(cell: number, heading: number, from: number, to: number, margin = 0): boolean {
    const way = Math.sign(to);
    const last = Math.abs(to);
    this.firstCell = this.cellAlong(cell, heading, from);
    if (this.spareAt(cell, heading, to) < margin) return false;
    for (let distance = Math.abs(from); distance < last;) {
      const stride = this.spareAt(cell, heading, way * distance) / (1 + STRAY);
      if (stride < LEAST_STRIDE) return false;
      distance += stride;
    }
    return true;
  }

  private cellAlong(cell: number, heading: number, distance: number): number {
    const { map } = this.terrain;
    const { dx, dy } = this.middles[heading];
    const row = Math.floor(cell / map.columns);
    return cellBeside(map, Math.round(cell - row * map.columns + dx * distance), Math.round(row - dy * distance));
  }

  /** The clearance at a place, less what the start within the cell and the direction within the heading leave open. */
  private spareAt(cell: number, heading: number, distance: number): number {
    const at = this.cellAlong(cell, heading, distance);
    return at < 0 ? -1 : this.clearances[at] - 0.5 - STRAY * Math.abs(distance) - MARGIN;
  }
}
