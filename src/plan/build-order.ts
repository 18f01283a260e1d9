import { Heap } from '../base/heap.js';
import type { Layout } from '../search/fragment-graph.js';
import type { Terrain } from '../terrain/terrain.js';

/** A built edge, as the robot meets it on its way out from home. */
export interface Crossing {
  edge: number;
  /** The end that the robot arrives at: 0 for `from`, 1 for `to`. */
  near: number;
  /** The earlier crossing that leads to it; -1 from home. */
  parent: number;
}

/** In cells, so that the order is the same in every unit. */
function distanceBetween({ map: { columns } }: Terrain, a: number, b: number): number {
  return Math.sqrt(((a % columns) - (b % columns)) ** 2 + (Math.floor(a / columns) - Math.floor(b / columns)) ** 2);
}

/** Where the robot begins. A goal that names no place means the middle of home, or the nearest place left free. */
export function homePatchOf(terrain: Terrain, layout: Layout): number {
  const { region, spot } = layout.problem.home;
  if (spot !== undefined) return spot;
  const { columns, rows } = terrain.map;
  const middle = terrain.regions[region].patch;
  const [column, row] = [middle % columns, Math.floor(middle / columns)];
  const homeGroup = layout.groupOf(layout.root);
  const isFree = (x: number, y: number) => {
    if (x < 0 || x >= columns || terrain.patchRegion[y * columns + x] !== region) return false;
    const node = layout.nodeAt(region, y * columns + x);
    return node >= 0 && layout.groupOf(node) === homeGroup;
  };
  for (let steps = 0; steps < columns + rows; steps++) {
    for (let y = row - steps; y <= row + steps; y++) {
      const aside = steps - Math.abs(y - row);
      for (const x of [column - aside, column + aside]) if (isFree(x, y)) return y * columns + x;
    }
  }
  return middle;
}

/**
 * The built edges, nearest to home first. Each is reached over earlier ones alone, and by ground that stays free when
 * all stand, so it is free at any stage of the build too.
 */
export function outwardFrom(terrain: Terrain, layout: Layout): Crossing[] {
  const { built, ends, problem } = layout;
  const anchorOf = (end: number) => problem.edges[built[end >> 1]].anchors[end & 1];
  const endsOn = new Map<number, number[]>();
  for (const [end, node] of ends.entries()) if (!endsOn.get(node)?.push(end)) endsOn.set(node, [end]);

  const crossings: Crossing[] = [];
  const isCrossed = new Uint8Array(built.length);
  const parents = new Int32Array(ends.length);
  const queue = new Heap();
  const arrive = (node: number, patch: number, driven: number) => {
    for (const end of endsOn.get(node) ?? []) {
      parents[end] = crossings.length - 1;
      queue.push(end, driven + distanceBetween(terrain, patch, anchorOf(end)));
    }
    endsOn.delete(node);
  };
  const home = homePatchOf(terrain, layout);
  arrive(layout.nodeAt(problem.home.region, home), home, 0);
  while (queue.size > 0) {
    const driven = queue.leastKey;
    const end = queue.pop();
    if (isCrossed[end >> 1]++) continue;
    crossings.push({ edge: built[end >> 1], near: end & 1, parent: parents[end] });
    arrive(ends[end ^ 1], anchorOf(end ^ 1), driven + distanceBetween(terrain, anchorOf(end), anchorOf(end ^ 1)));
  }
  return crossings;
}
