import { addTo } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { Heap } from '../../base/heap.js';
import { type Allowance, type Cost, fits } from '../cost.js';
import { reachable } from '../reachable.js';
import { isOutdone, type LinkGraph, type Way } from './link-graph.js';

/** A region that a tree may still grow into. */
export interface OpenRegion {
  region: number;
  /** The ways into it from the tree so far. */
  entries: readonly Way[];
  /** Those that the tree has chosen not to take. A later way that costs as much is then of no use. */
  declined: readonly Cost[];
}

/** Open regions whose choices depend on each other's, and on no others. */
export interface Cluster {
  members: OpenRegion[];
  /** For each member: the ways between it and the others that are of any use. */
  degrees: number[];
  /** All of those are. */
  isReversible: boolean;
}

export const isOfUse = (way: Way, { entries, declined }: OpenRegion): boolean =>
  !isOutdone(way, entries) && !isOutdone(way, declined);

/**
 * For each member, the members that a way of any use leads to. Undefined for those that the allowance cannot get to.
 * `onOneWay` hears of the members that such a way leads into, and none back.
 */
function stepsAmong(
  graph: LinkGraph,
  members: OpenRegion[],
  allowance: Allowance,
  onOneWay: (member: number) => void,
): (number[] | undefined)[] {
  const indexOf = new Map(members.map(({ region }, index) => [region, index]));
  const steps = new Array<number[] | undefined>(members.length).fill(undefined);
  const queue = new Heap();
  members.forEach(({ entries }, index) =>
    entries.forEach((way) => fits(way, allowance) && queue.push(index, way.blocks)),
  );
  while (queue.size > 0) {
    const distance = queue.leastKey;
    const index = queue.pop();
    if (steps[index]) continue;
    steps[index] = [];
    for (const way of graph.waysFrom(members[index].region)) {
      const next = indexOf.get(way.link.head);
      if (next === undefined || distance + way.blocks > allowance.total) continue;
      if (!fits(way, allowance) || !isOfUse(way, members[next])) continue;
      steps[index].push(next);
      if (!graph.isReversible(way)) onOneWay(next);
      if (!steps[next]) queue.push(next, distance + way.blocks);
    }
  }
  return steps;
}

/** Leaves out the regions that are out of reach, or lead to nothing. Undefined if a needed one is out of reach. */
export function clustersOf(graph: LinkGraph, members: OpenRegion[], allowance: Allowance): Cluster[] | undefined {
  const hasOneWay = new Uint8Array(members.length);
  const steps = stepsAmong(graph, members, allowance, (index) => (hasOneWay[index] = 1));
  const before = members.map((): number[] => []);
  steps.forEach((nexts, index) => nexts?.forEach((next) => before[next].push(index)));
  const useful = new Set<number>();
  for (const [index, { region }] of members.entries()) {
    const isNeeded = graph.needed.has(region);
    if (isNeeded && !steps[index]) return undefined;
    if (steps[index] && (isNeeded || graph.weights[region] > 0) && !useful.has(index))
      reachable(index, (later) => before[later], useful);
  }
  const sets = new DisjointSets(members.length);
  const degrees = new Int32Array(members.length);
  for (const index of useful) {
    for (const earlier of before[index]) {
      sets.join(earlier, index);
      degrees[earlier]++;
      degrees[index]++;
    }
  }
  const bySet = new Map<number, number[]>();
  for (let index = 0; index < members.length; index++) if (useful.has(index)) addTo(bySet, sets.find(index), index);
  return [...bySet.values()].map((indices) => ({
    members: indices.map((index) => members[index]),
    degrees: indices.map((index) => degrees[index]),
    isReversible: !indices.some((index) => hasOneWay[index]),
  }));
}

/**
 * The member to decide on next, and whether a tree that declines its entries need ever enter it. It need not if they
 * hold the cheapest of all: the path by which the tree came to it could be turned round to begin there.
 */
export function nextIn(
  { members, degrees, isReversible }: Cluster,
  allowance: Allowance,
): { index: number; isNowOrNever: boolean } {
  const entries = members.flatMap((member, index) =>
    member.entries.filter((way) => fits(way, allowance)).map((way) => ({ way, index })),
  );
  const cheapest = entries.reduce((a, b) =>
    (a.way.blocks - b.way.blocks || degrees[b.index] - degrees[a.index]) <= 0 ? a : b,
  );
  const isCheapestOfAll = isReversible && entries.every(({ way }) => isOutdone(way, members[cheapest.index].entries));
  if (isCheapestOfAll || cheapest.way.blocks === 0) return { index: cheapest.index, isNowOrNever: true };
  // The one that ties most of the others together.
  return { index: entries.reduce((a, b) => (degrees[a.index] >= degrees[b.index] ? a : b)).index, isNowOrNever: false };
}
