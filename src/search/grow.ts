import { Heap } from '../base/heap.js';
import type { Link, RegionGraph } from './region-graph.js';

/**
 * Grows a tree from some regions, by the cheapest link that `take` accepts. A `share` of the way so far counts for a
 * link: all of it gives shortest paths, and none the cheapest spanning tree.
 */
export function growFrom(
  { links, outOf }: RegionGraph,
  sources: Iterable<number>,
  take: (link: Link) => boolean,
  share = 1,
): void {
  const distances = new Map<number, number>();
  const queue = new Heap();
  const enter = (region: number, distance: number) => {
    distances.set(region, distance);
    for (const { id, blocks } of outOf[region]) queue.push(id, share * distance + blocks);
  };
  for (const region of sources) enter(region, 0);
  while (queue.size > 0) {
    const link = links[queue.pop()];
    if (!distances.has(link.head) && take(link)) enter(link.head, distances.get(link.tail)! + link.blocks);
  }
}
