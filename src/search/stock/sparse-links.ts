import { Heap } from '../../base/heap.js';
import type { Link } from '../region-graph.js';
import type { SearchState } from '../state.js';

/** The links of one tree that spans all it can, and all that leave home. `share` of the way so far counts for a link. */
function linksAlongTree({ problem, regionGraph }: SearchState, share: number): Link[][] {
  const { links, outOf } = regionGraph;
  const kept = outOf.map((all, region): Link[] => (region === problem.home.region ? all : []));
  const distances = new Map<number, number>();
  const queue = new Heap();
  const enter = (region: number, distance: number) => {
    distances.set(region, distance);
    for (const { id, blocks } of outOf[region]) queue.push(id, share * distance + blocks);
  };
  for (enter(problem.home.region, 0); queue.size > 0;) {
    const link = links[queue.pop()];
    if (distances.has(link.head)) continue;
    if (link.tail !== problem.home.region) kept[link.tail].push(link);
    enter(link.head, distances.get(link.tail)! + link.blocks);
  }
  return kept;
}

/**
 * Sets of links whose front is quick to find, by the region that they leave. Shortest paths suit a small stock, and the
 * cheapest spanning tree a large one.
 */
export const sparseLinks = (state: SearchState): Link[][][] => [1, 0].map((share) => linksAlongTree(state, share));
