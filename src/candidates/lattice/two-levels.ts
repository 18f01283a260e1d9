import { UNSET } from '../../base/unset.js';
import type { Ray } from '../../model/grid.js';
import { TOLERANCE } from '../../model/tolerance.js';
import type { Terrain } from '../../terrain/terrain.js';

/**
 * Counts the cells under a footprint that lie at each of two heights. Most uneven footprints lie across one cliff, and
 * the counts then tell all. It is `FootprintRaster` without the generality, at under half the cost.
 */
export class TwoLevels {
  low = 0;
  high = 0;
  private lengthSlant = UNSET;
  private lengthSpan = UNSET;
  private widthSlant = UNSET;
  private widthSpan = UNSET;
  private reachY = UNSET;
  private readonly heights: Float64Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly width: number;

  constructor(
    { map, rules }: Terrain,
    private readonly length: number,
  ) {
    this.heights = map.heights;
    this.columns = map.columns;
    this.rows = map.rows;
    this.width = rules.blockInCells.width;
  }

  turnTo({ dx, dy }: Ray): void {
    const { length, width } = this;
    this.lengthSlant = dx === 0 ? 0 : -dy / dx;
    this.lengthSpan = (length / 2 - TOLERANCE) / Math.abs(dx);
    this.widthSlant = dy === 0 ? 0 : dx / dy;
    this.widthSpan = (width / 2 - TOLERANCE) / Math.abs(dy);
    this.reachY = (Math.abs(dy) * length + Math.abs(dx) * width) / 2 - TOLERANCE;
  }

  /** The footprint must lie within the map. Says whether it has cells, and all of them at one of the two heights. */
  count(x: number, y: number, lowHeight: number, highHeight: number): boolean {
    const { heights, columns, rows, lengthSlant, lengthSpan, widthSlant, widthSpan, reachY } = this;
    const end = (rows + 0.5 - y + reachY) | 0;
    let all = 0;
    let low = 0;
    let high = 0;
    for (let row = (rows + 0.5 - y - reachY) | 0, up = rows - row - 0.5 - y; row < end; row++, up--) {
      const byLength = x + 0.5 + up * lengthSlant;
      const byWidth = x + 0.5 + up * widthSlant;
      const left = byLength - lengthSpan > byWidth - widthSpan ? byLength - lengthSpan : byWidth - widthSpan;
      const right = byLength + lengthSpan < byWidth + widthSpan ? byLength + lengthSpan : byWidth + widthSpan;
      for (let cell = row * columns + (left | 0), last = row * columns + (right | 0); cell < last; cell++) {
        all++;
        low += +(heights[cell] === lowHeight);
        high += +(heights[cell] === highHeight);
      }
    }
    this.low = low;
    this.high = high;
    return all > 0 && low + high === all;
  }
}
