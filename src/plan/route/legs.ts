import { Heap } from '../../base/heap.js';
import { canMove } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';

/** Whole costs in nearly the ratio 1 : √2. */
const STRAIGHT = 29;
const DIAGONAL = 41;
/** Overrating the way still to go spares most of an open floor. The path is longer by this factor at worst. */
const HASTE = 1.05;
const MOVES = [-1, 0, 1].flatMap((y) => [-1, 0, 1].filter((x) => x || y).map((x) => ({ x, y })));

/** Drives within one fragment of a region. `labels` gives the fragment of each patch, or -1. */
export class LegFinder {
  private readonly columns: number;
  /** By patch, for the search under way. Each search clears what it touched, so a short leg costs little on a large map. */
  private readonly costs: Int32Array;
  private readonly arrivals: Uint8Array;
  private readonly isDone: Uint8Array;

  constructor(
    private readonly terrain: Terrain,
    private readonly labels: Int32Array,
  ) {
    this.columns = terrain.map.columns;
    this.costs = new Int32Array(labels.length);
    this.arrivals = new Uint8Array(labels.length);
    this.isDone = new Uint8Array(labels.length);
  }

  /** The patches at which a short drive between two patches of one fragment turns, both ends included. */
  corners(from: number, to: number): number[] {
    if (this.isInSight(from, to)) return [from, to];
    const path = this.shortPath(from, to);
    // Where corners are cut depends on the end that the cutting starts from.
    const forward = this.cutCorners(path);
    const backward = this.cutCorners(path.toReversed()).reverse();
    return this.lengthOf(backward) < this.lengthOf(forward) ? backward : forward;
  }

  private offset(from: number, to: number): [number, number] {
    const { columns } = this;
    return [(to % columns) - (from % columns), Math.floor(to / columns) - Math.floor(from / columns)];
  }

  private lengthOf(path: number[]): number {
    return path.slice(1).reduce((sum, patch, i) => sum + Math.hypot(...this.offset(path[i], patch)), 0);
  }

  /** Whether the robot can be anywhere among a rectangle of patches. */
  private isOpen(left: number, top: number, right: number, bottom: number): boolean {
    const { terrain, labels, columns } = this;
    if (left < 0 || right >= columns) return false;
    for (let row = top; row <= bottom; row++) {
      for (let column = left, patch = row * columns + left; column <= right; column++, patch++) {
        if (!(labels[patch] >= 0)) return false;
        if (column < right && !canMove(terrain, patch, patch + 1)) return false;
        if (row < bottom && !canMove(terrain, patch, patch + columns)) return false;
      }
    }
    return true;
  }

  /** Between patches the robot overlaps up to four of them, and all must be free: it never clips a corner. */
  private isInSight(from: number, to: number): boolean {
    const [x, y] = this.offset(0, from);
    const [dx, dy] = this.offset(from, to);
    const steps = Math.max(Math.abs(dx), Math.abs(dy));
    for (let step = 0; step < steps; step++) {
      const [x0, x1] = [x + (dx * step) / steps, x + (dx * (step + 1)) / steps];
      const [y0, y1] = [y + (dy * step) / steps, y + (dy * (step + 1)) / steps];
      const [left, top] = [Math.floor(Math.min(x0, x1)), Math.floor(Math.min(y0, y1))];
      if (!this.isOpen(left, top, Math.ceil(Math.max(x0, x1)), Math.ceil(Math.max(y0, y1)))) return false;
    }
    return true;
  }

  /** A* over the eight neighbours. */
  private shortPath(from: number, to: number): number[] {
    const { columns, costs, arrivals, isDone } = this;
    const [toColumn, toRow] = this.offset(0, to);
    const touched = [from];
    const queue = new Heap();
    costs[from] = 1;
    for (let patch = from; patch !== to; patch = queue.pop()) {
      if (isDone[patch]) continue;
      isDone[patch] = 1;
      const [column, row] = [patch % columns, Math.floor(patch / columns)];
      for (let move = 0; move < MOVES.length; move++) {
        const { x, y } = MOVES[move];
        const next = patch + y * columns + x;
        const cost = costs[patch] + (x && y ? DIAGONAL : STRAIGHT);
        if (costs[next] > 0 && costs[next] <= cost) continue;
        const [left, top] = [column + Math.min(x, 0), row + Math.min(y, 0)];
        if (!this.isOpen(left, top, left + Math.abs(x), top + Math.abs(y))) continue;
        if (costs[next] === 0) touched.push(next);
        costs[next] = cost;
        arrivals[next] = move;
        const [across, down] = [Math.abs(toColumn - column - x), Math.abs(toRow - row - y)];
        const rest = STRAIGHT * Math.max(across, down) + (DIAGONAL - STRAIGHT) * Math.min(across, down);
        queue.push(next, cost + HASTE * rest);
      }
    }
    for (const patch of touched) costs[patch] = isDone[patch] = 0;
    const path = [to];
    for (let patch = to; patch !== from; path.push(patch)) {
      const { x, y } = MOVES[arrivals[patch]];
      patch -= y * columns + x;
    }
    return path.reverse();
  }

  private cutCorners(path: number[]): number[] {
    const corners = [path[0]];
    for (let at = 0; at < path.length - 1;) {
      const corner = path[at++];
      for (let leap = 2 ** Math.floor(Math.log2(path.length - at)); leap >= 1; leap /= 2) {
        while (at + leap < path.length && this.isInSight(corner, path[at + leap])) at += leap;
      }
      corners.push(path[at]);
    }
    return corners;
  }
}
