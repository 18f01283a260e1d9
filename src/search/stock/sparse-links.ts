import { growFrom } from '../grow.js';
import type { Link } from '../region-graph.js';
import type { SearchState } from '../state.js';

/**
 * Sets of links whose front is quick to find, by the region that they leave: all that leave home, and those of one
 * tree. Shortest paths suit a small stock, and the cheapest spanning tree a large one.
 */
export const sparseLinks = ({ problem: { home }, regionGraph }: SearchState): Link[][][] =>
  [1, 0].map((share) => {
    const kept = regionGraph.outOf.map((all, region): Link[] => (region === home.region ? all : []));
    const keep = (link: Link) => {
      if (link.tail !== home.region) kept[link.tail].push(link);
      return true;
    };
    growFrom(regionGraph, [home.region], keep, share);
    return kept;
  });
