import { Heap } from '../../base/heap.js';
import { OPEN_EAST, OPEN_SOUTH } from '../../terrain/flags.js';
import type { Terrain } from '../../terrain/terrain.js';

/** Whole costs in nearly the ratio 1 : √2. */
const STRAIGHT = 29;
const DIAGONAL = 41;
/** Overrating the way still to go spares most of an open floor. The path is longer by this factor at worst. */
const HASTE = 1.05;
const MOVES = [-1, 0, 1].flatMap((y) => [-1, 0, 1].filter((x) => x || y).map((x) => ({ x, y })));

/** The tops, or the low ground. A patch that holds no roofed cell is on both, and the robot changes over there. */
interface Level {
  heights: Float64Array;
  flags: Uint8Array;
  /** The patch of this level that a cell names. */
  patchAt: (cell: number) => number;
}

/** A straight drive over one level, between the patches that two cells name. */
export interface Leg {
  from: number;
  to: number;
  heights: Float64Array;
}

function levelsOf({ map, flags, low }: Terrain): Level[] {
  const tops = { heights: map.heights, flags, patchAt: (cell: number) => cell };
  if (!low) return [tops];
  const patchAt = (cell: number) => (low.holdsRoof[cell] ? flags.length + cell : cell);
  return [tops, { heights: low.heights, flags: low.flags, patchAt }];
}

/** Drives within one fragment of a region. `labels` gives the fragment of each patch, low ones included, or -1. */
export class LegFinder {
  private readonly columns: number;
  private readonly cellCount: number;
  private readonly levels: Level[];
  /** By patch, for the search under way. Each search clears what it touched, so a short leg costs little on a large map. */
  private readonly costs: Int32Array;
  private readonly previous: Int32Array;
  private readonly isDone: Uint8Array;

  constructor(
    terrain: Terrain,
    private readonly labels: Int32Array,
  ) {
    this.columns = terrain.map.columns;
    this.cellCount = terrain.flags.length;
    this.levels = levelsOf(terrain);
    this.costs = new Int32Array(labels.length);
    this.previous = new Int32Array(labels.length);
    this.isDone = new Uint8Array(labels.length);
  }

  /** A short drive between two patches of one fragment. */
  between(from: number, to: number): Leg[] {
    const { cellCount } = this;
    const corners = this.corners(from, to);
    return corners.slice(1).map((end, i) => ({
      from: corners[i] % cellCount,
      to: end % cellCount,
      heights: this.levelInSight(corners[i], end)!.heights,
    }));
  }

  private corners(from: number, to: number): number[] {
    if (this.levelInSight(from, to)) return [from, to];
    const path = this.shortPath(from, to);
    // Where corners are cut depends on the end that the cutting starts from.
    const forward = this.cutCorners(path);
    const backward = this.cutCorners(path.toReversed()).reverse();
    return this.lengthOf(backward) < this.lengthOf(forward) ? backward : forward;
  }

  private offset(from: number, to: number): [number, number] {
    const { columns, cellCount } = this;
    const rowOf = (patch: number) => Math.floor((patch % cellCount) / columns);
    return [(to % columns) - (from % columns), rowOf(to) - rowOf(from)];
  }

  private lengthOf(path: number[]): number {
    return path.slice(1).reduce((sum, patch, i) => sum + Math.hypot(...this.offset(path[i], patch)), 0);
  }

  /** Whether the robot can be anywhere among a rectangle of patches. */
  private isOpen({ flags, patchAt }: Level, left: number, top: number, right: number, bottom: number): boolean {
    const { labels, columns, cellCount } = this;
    if (left < 0 || right >= columns || top < 0 || bottom * columns >= cellCount) return false;
    for (let row = top; row <= bottom; row++) {
      for (let column = left, cell = row * columns + left; column <= right; column++, cell++) {
        if (labels[patchAt(cell)] < 0) return false;
        if (column < right && !(flags[cell] & OPEN_EAST)) return false;
        if (row < bottom && !(flags[cell] & OPEN_SOUTH)) return false;
      }
    }
    return true;
  }

  private isOn(level: Level, patch: number): boolean {
    return level.patchAt(patch % this.cellCount) === patch;
  }

  private levelInSight(from: number, to: number): Level | undefined {
    return this.levels.find(
      (level) => this.isOn(level, from) && this.isOn(level, to) && this.isInSight(level, from, to),
    );
  }

  /** Between patches the robot overlaps up to four of them, and all must be free: it never clips a corner. */
  private isInSight(level: Level, from: number, to: number): boolean {
    const [x, y] = this.offset(0, from);
    const [dx, dy] = this.offset(from, to);
    const steps = Math.max(Math.abs(dx), Math.abs(dy));
    for (let step = 0; step < steps; step++) {
      const [x0, x1] = [x + (dx * step) / steps, x + (dx * (step + 1)) / steps];
      const [y0, y1] = [y + (dy * step) / steps, y + (dy * (step + 1)) / steps];
      const [left, top] = [Math.floor(Math.min(x0, x1)), Math.floor(Math.min(y0, y1))];
      if (!this.isOpen(level, left, top, Math.ceil(Math.max(x0, x1)), Math.ceil(Math.max(y0, y1)))) return false;
    }
    return true;
  }

  /** A* over the eight neighbours. */
  private shortPath(from: number, to: number): number[] {
    const { columns, cellCount, levels, costs, previous, isDone } = this;
    const [toColumn, toRow] = this.offset(0, to);
    const touched = [from];
    const queue = new Heap();
    costs[from] = 1;
    for (let patch = from; patch !== to; patch = queue.pop()) {
      if (isDone[patch]) continue;
      isDone[patch] = 1;
      const cell = patch % cellCount;
      const [column, row] = [cell % columns, Math.floor(cell / columns)];
      for (const level of levels) {
        if (!this.isOn(level, patch)) continue;
        for (const { x, y } of MOVES) {
          const next = level.patchAt(cell + y * columns + x);
          const cost = costs[patch] + (x && y ? DIAGONAL : STRAIGHT);
          if (costs[next] > 0 && costs[next] <= cost) continue;
          const [left, top] = [column + Math.min(x, 0), row + Math.min(y, 0)];
          if (!this.isOpen(level, left, top, left + Math.abs(x), top + Math.abs(y))) continue;
          if (costs[next] === 0) touched.push(next);
          costs[next] = cost;
          previous[next] = patch;
          const [across, down] = [Math.abs(toColumn - column - x), Math.abs(toRow - row - y)];
          const rest = STRAIGHT * Math.max(across, down) + (DIAGONAL - STRAIGHT) * Math.min(across, down);
          queue.push(next, cost + HASTE * rest);
        }
      }
    }
    for (const patch of touched) costs[patch] = isDone[patch] = 0;
    const path = [to];
    for (let patch = to; patch !== from; path.push(patch)) patch = previous[patch];
    return path.reverse();
  }

  private cutCorners(path: number[]): number[] {
    const corners = [path[0]];
    for (let at = 0; at < path.length - 1;) {
      const corner = path[at++];
      for (let leap = 2 ** Math.floor(Math.log2(path.length - at)); leap >= 1; leap /= 2) {
        while (at + leap < path.length && this.levelInSight(corner, path[at + leap])) at += leap;
      }
      corners.push(path[at]);
    }
    return corners;
  }
}
