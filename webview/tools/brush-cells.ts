import { cellAt, type Point } from '../../src/model/grid.js';
import { type DrawnTerrain, forEachNeighbour } from '../geometry/terrain.js';

/** Adds the cells that a round brush, `width` cells across, passes over between two points. */
export function sweepCells(terrain: DrawnTerrain, cells: Set<number>, from: Point, to: Point, width: number): void {
  const { columns, rows, cellSize } = terrain;
  const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / (cellSize * Math.max(0.5, width / 8))) || 1;
  const reach = Math.floor(width / 2);
  for (let step = 0; step <= steps; step++) {
    const centre = cellAt(
      terrain,
      from[0] + ((to[0] - from[0]) * step) / steps,
      from[1] + ((to[1] - from[1]) * step) / steps,
    );
    if (centre < 0) continue;
    const [column, row] = [centre % columns, Math.floor(centre / columns)];
    for (let r = Math.max(0, row - reach); r <= Math.min(rows - 1, row + reach); r++) {
      for (let c = Math.max(0, column - reach); c <= Math.min(columns - 1, column + reach); c++) {
        if (Math.hypot(c - column, r - row) <= width / 2) cells.add(r * columns + c);
      }
    }
  }
}

export interface Mended {
  height: number;
  like: number;
}

/**
 * Heights for the unknown ones among some cells, grown inward from the known ground beside them. Each takes the lower
 * median of its neighbours, not their mean, so a hole across a cliff does not become a slope that is not there. `like` is
 * the known cell that its height comes from.
 */
export function mendedHeights(terrain: DrawnTerrain, cells: Iterable<number>): Map<number, Mended> {
  const mended = new Map<number, Mended>();
  const open = new Set([...cells].filter((cell) => Number.isNaN(terrain.heights[cell])));
  for (let front = [...open]; front.length > 0;) {
    const found = front.flatMap((cell) => {
      const known: Mended[] = [];
      forEachNeighbour(terrain, cell, (other) => {
        const ground = mended.get(other) ?? { height: terrain.base + terrain.heights[other], like: other };
        if (!Number.isNaN(ground.height)) known.push(ground);
      });
      return known.length ? [{ cell, ground: known.sort((a, b) => a.height - b.height)[(known.length - 1) >> 1] }] : [];
    });
    for (const { cell, ground } of found) {
      mended.set(cell, ground);
      open.delete(cell);
    }
    const next = new Set<number>();
    for (const { cell } of found) forEachNeighbour(terrain, cell, (other) => open.has(other) && next.add(other));
    front = [...next];
  }
  return mended;
}
