// The way by which a group of regions comes closest to being joined with others: a point's, over any barrier at a cost.
import { Heap } from '../../base/heap.js';
import { STEEP } from '../../terrain/flags.js';
import type { Terrain } from '../../terrain/terrain.js';

/** A cell on the way, on its top or on the floor beneath. */
export interface Footing {
  cell: number;
  isBeneath: boolean;
  /** NaN on unknown ground. */
  height: number;
  /** -1 where the robot cannot stand. */
  region: number;
}

/** From a region that can be reached to one of the group, both ends included. Empty if none was found. */
export interface Way {
  steps: Footing[];
  /** The cells that the search for it went through. */
  effort: number;
}

const MOST_EFFORT = 40_000;
/** What a cell costs, against one that the robot can stand on. The less a setting could do about it, the more. */
const COSTS = { cramped: 2, steep: 3, lowRoof: 3, unknown: 10, wall: 20 };
/** A cliff costs its height and so many blocks' lengths. */
const CLIFF_BLOCKS = 2;

const knownRims = new WeakMap<Terrain, number[][]>();

/** For each region, its cells that have a neighbour outside it. */
export function rimsOf(terrain: Terrain): number[][] {
  if (knownRims.has(terrain)) return knownRims.get(terrain)!;
  const { cellRegion, regions, map } = terrain;
  const rims = regions.map((): number[] => []);
  for (let cell = 0; cell < cellRegion.length; cell++) {
    const region = cellRegion[cell];
    if (region < 0) continue;
    const isRim =
      cellRegion[Math.max(0, cell - 1)] !== region ||
      cellRegion[Math.min(cellRegion.length - 1, cell + 1)] !== region ||
      (cell >= map.columns && cellRegion[cell - map.columns] !== region) ||
      (cell + map.columns < cellRegion.length && cellRegion[cell + map.columns] !== region);
    if (isRim) rims[region].push(cell);
  }
  knownRims.set(terrain, rims);
  return rims;
}

function regionBeneath({ low, map, rules: { patchSize } }: Terrain, cell: number): number {
  if (!low?.roofed[cell]) return -1;
  for (let up = 0; up < patchSize && up * map.columns <= cell; up++) {
    for (let left = 0; left < patchSize && left <= cell % map.columns; left++) {
      const region = low.patchRegion[cell - up * map.columns - left];
      if (region >= 0) return region;
    }
  }
  return -1;
}

/** Places are numbered as patches are: the floor beneath a cell comes after all the tops. */
function footingAt(terrain: Terrain, place: number): Footing {
  const { heights, overhangs } = terrain.map;
  const cell = place % heights.length;
  return place < heights.length
    ? { cell, isBeneath: false, height: heights[cell], region: terrain.cellRegion[cell] }
    : { cell, isBeneath: true, height: overhangs!.floor[cell], region: regionBeneath(terrain, cell) };
}

export const isSteepAt = ({ flags, low }: Terrain, { cell, isBeneath }: Footing): boolean =>
  ((isBeneath ? (low?.flags[cell] ?? 0) : flags[cell]) & STEEP) !== 0;

export const isRoofTooLow = ({ low }: Terrain, { cell, isBeneath }: Footing): boolean =>
  isBeneath && !low?.roofed[cell];

function hasOpening({ map }: Terrain, from: Footing, to: Footing): boolean {
  const roofOf = ({ cell, isBeneath }: Footing) => (isBeneath ? map.overhangs!.underside[cell] : Infinity);
  return Math.max(from.height, to.height) < Math.min(roofOf(from), roofOf(to));
}

/** Infinity where it would lead through a slab. `height` is the last that was known, so unknown ground hides no cliff. */
function costOfStep(terrain: Terrain, from: Footing, height: number, to: Footing): number {
  const { map, rules } = terrain;
  const rise = Math.abs(to.height - height);
  const isCliff = rules.isCliff(rise);
  if ((from.isBeneath || to.isBeneath) && !hasOpening(terrain, from, to)) return Infinity;
  if (Number.isNaN(to.height)) return map.walls?.cells[to.cell] ? COSTS.wall : COSTS.unknown;
  const climb = isCliff ? rise / map.cellSize + CLIFF_BLOCKS * rules.blockInCells.length : 0;
  if (to.region >= 0) return climb + 1;
  return climb + (isRoofTooLow(terrain, to) ? COSTS.lowRoof : isSteepAt(terrain, to) ? COSTS.steep : COSTS.cramped);
}

export function findWay(terrain: Terrain, group: Set<number>, reachable: Set<number>): Way {
  const { columns, heights, overhangs } = terrain.map;
  const count = heights.length;
  const best = new Map<number, { cost: number; previous: number; heightBefore: number }>();
  const queue = new Heap();
  const offer = (place: number, cost: number, previous: number, heightBefore: number) => {
    if (!(cost < (best.get(place)?.cost ?? Infinity))) return;
    best.set(place, { cost, previous, heightBefore });
    queue.push(place, cost);
  };
  for (const region of group) for (const cell of rimsOf(terrain)[region]) offer(cell, 0, -1, NaN);

  let effort = 0;
  for (; queue.size > 0 && effort < MOST_EFFORT; effort++) {
    const cost = queue.leastKey;
    const place = queue.pop();
    if (cost > best.get(place)!.cost) continue;
    const here = footingAt(terrain, place);
    if (reachable.has(here.region)) {
      const steps: Footing[] = [];
      for (let at = place; at >= 0 && !group.has(steps.at(-1)?.region ?? -1); at = best.get(at)!.previous)
        steps.push(footingAt(terrain, at));
      return { steps, effort };
    }
    const height = Number.isNaN(here.height) ? best.get(place)!.heightBefore : here.height;
    const column = here.cell % columns;
    for (const step of [column > 0 ? -1 : 0, column < columns - 1 ? 1 : 0, -columns, columns]) {
      const cell = here.cell + step;
      if (step === 0 || cell < 0 || cell >= count) continue;
      if (!group.has(terrain.cellRegion[cell]))
        offer(cell, cost + costOfStep(terrain, here, height, footingAt(terrain, cell)), place, height);
      if (!overhangs || !(overhangs.underside[cell] > overhangs.floor[cell])) continue;
      const beneath = footingAt(terrain, count + cell);
      const more = costOfStep(terrain, here, height, beneath);
      offer(count + cell, cost + (more < Infinity && group.has(beneath.region) ? 0 : more), place, height);
    }
  }
  return { steps: [], effort };
}
