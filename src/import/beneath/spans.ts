import { STEP } from '../raster/cell-size.js';
import { type HeightField, WALL } from '../raster/height-field.js';

/** In a cell with more spans than this, the highest are joined. It bounds the memory that a file can take. */
const MOST_SPANS = 10;

/** What fills each cell below its top, as spans of height, the lowest first. Gaps less than `leastGap` are closed. */
export class Spans {
  /** Where the thing that is each cell's top begins. */
  private readonly lids: Float32Array;
  /** Linked lists in flat arrays. Spans are numbered from 1, and 0 ends a list. */
  private readonly firsts: Int32Array;
  private nexts = new Int32Array(1024);
  private lows = new Float32Array(1024);
  private highs = new Float32Array(1024);
  private spare = 0;
  /** Above the number of every span. */
  size = 1;

  constructor(
    readonly field: HeightField,
    readonly ceiling: number,
    readonly leastGap: number,
  ) {
    this.lids = field.heights.map((height) => (height === WALL ? ceiling : height));
    this.firsts = new Int32Array(field.heights.length);
  }

  /**
   * Something in a cell reaches from `low` to `high`. If it rises above the cell's top, it is the side of a neighbour
   * that misses this cell's centre, and so it is counted there as well.
   */
  add(cell: number, low: number, high: number): void {
    if (low > this.ceiling) return;
    this.insert(cell, low, high);
    const { heights, columns } = this.field;
    if (!(high > heights[cell] + Math.min(this.leastGap / 2, STEP))) return;
    const from = Math.max(low, heights[cell]);
    if (cell % columns > 0) this.insert(cell - 1, from, high);
    if (cell % columns < columns - 1) this.insert(cell + 1, from, high);
    if (cell >= columns) this.insert(cell - columns, from, high);
    if (cell + columns < heights.length) this.insert(cell + columns, from, high);
  }

  first(cell: number): number {
    return this.firsts[cell];
  }

  next(span: number): number {
    return this.nexts[span];
  }

  top(span: number): number {
    return this.highs[span];
  }

  /** Where the gap over a span ends. */
  roof(cell: number, span: number): number {
    return this.bottom(cell, this.nexts[span]);
  }

  /** The bottom of the lowest thing in a cell that rises above a level. */
  bottomAbove(cell: number, level: number): number {
    let span = this.firsts[cell];
    while (span && this.highs[span] <= level) span = this.nexts[span];
    return this.bottom(cell, span);
  }

  private bottom(cell: number, span: number): number {
    return span ? Math.min(this.lows[span], this.lids[cell]) : this.lids[cell];
  }

  private insert(cell: number, low: number, high: number): void {
    const { leastGap, lids } = this;
    // An unseen cell's lid is NaN, and takes nothing.
    if (!(high <= lids[cell] - leastGap)) {
      if (low < lids[cell]) lids[cell] = low;
      return;
    }
    let before = 0;
    let span = this.firsts[cell];
    let count = 1;
    for (; span && this.highs[span] + leastGap <= low; span = this.nexts[span], count++) before = span;
    if (!span || high + leastGap <= this.lows[span]) {
      span = this.allocate(low, high, span);
      if (before) this.nexts[before] = span;
      else this.firsts[cell] = span;
    }
    const { lows, highs, nexts } = this;
    lows[span] = Math.min(lows[span], low);
    highs[span] = Math.max(highs[span], high);
    while (nexts[span] && lows[nexts[span]] < highs[span] + leastGap) this.joinNext(span);
    for (; nexts[span]; count++) {
      if (count >= MOST_SPANS) this.joinNext(span);
      else span = nexts[span];
    }
    if (count > MOST_SPANS && before) this.joinNext(before);
  }

  private joinNext(span: number): void {
    const { highs, nexts } = this;
    const next = nexts[span];
    highs[span] = Math.max(highs[span], highs[next]);
    nexts[span] = nexts[next];
    nexts[next] = this.spare;
    this.spare = next;
  }

  private allocate(low: number, high: number, next: number): number {
    const span = this.spare || this.size++;
    if (this.spare) this.spare = this.nexts[span];
    if (span === this.nexts.length) {
      this.nexts = copied(this.nexts, new Int32Array(2 * span));
      this.lows = copied(this.lows, new Float32Array(2 * span));
      this.highs = copied(this.highs, new Float32Array(2 * span));
    }
    this.lows[span] = low;
    this.highs[span] = high;
    this.nexts[span] = next;
    return span;
  }
}

function copied<List extends Int32Array | Float32Array>(from: List, into: List): List {
  into.set(from);
  return into;
}
