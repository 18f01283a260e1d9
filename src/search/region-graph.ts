import { scramble } from '../base/random.js';
import type { Work } from '../base/work.js';
import type { Problem } from './problem.js';

/** All the placements that lead from one region into another for the same number of blocks. */
export interface Link {
  id: number;
  tail: number;
  head: number;
  blocks: number;
  /** In a scattered order. The link back has the same edges, and the id `id ^ 1`. */
  edges: number[];
}

/** The regions and their links: far smaller than the graph of all placements. */
export interface Network {
  links: Link[];
  /** For each region, the links that enter it. */
  into: Link[][];
}

/** Edges that would remove the spot where the robot begins are left out. */
export function* networkOf({ regionCount, edges, home, ground }: Problem): Work<Network> {
  const links: Link[] = [];
  const into = Array.from({ length: regionCount }, (): Link[] => []);
  const groups = new Map<number, number[]>();
  const barred = new Set(home.spot === undefined ? [] : ground.edgesOver(home.spot));
  for (let edge = 0; edge < edges.length; edge++) {
    if (edge % 16384 === 16383) yield;
    if (barred.has(edge)) continue;
    const { from, to, blocks } = edges[edge];
    const key = (blocks * regionCount + Math.min(from, to)) * regionCount + Math.max(from, to);
    let group = groups.get(key);
    if (!group) {
      groups.set(key, (group = []));
      into[to].push(links[links.push({ id: links.length, tail: from, head: to, blocks, edges: group }) - 1]);
      into[from].push(links[links.push({ id: links.length, tail: to, head: from, blocks, edges: group }) - 1]);
    }
    const swap = scramble(edge) % group.push(edge);
    group[group.length - 1] = group[swap];
    group[swap] = edge;
  }
  return { links, into };
}

/** The regions that links join to one region, were there no conflicts. */
export function joinedTo({ into }: Network, region: number): Set<number> {
  const joined = new Set([region]);
  for (const next of joined) for (const { tail } of into[next]) joined.add(tail);
  return joined;
}
