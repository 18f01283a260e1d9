import type { Layout } from '../fragment-graph.js';

/** Nodes that no built edge enters, though they must be reached. With two sets, one may be where the robot begins. */
export type CutOff = Set<number>[];

/**
 * The smallest sets of nodes that cannot be reached by following the built edges in their directions.
 * `arcs` holds tail, head, tail, head, …
 */
export function findCutOffs(layout: Layout, arcs: number[], needed: number[], rootSpot?: number): CutOff[] {
  const { home } = layout.problem;
  const [forward, backward] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (let i = 0; i < arcs.length; i += 2) {
    if (!forward.get(arcs[i])?.push(arcs[i + 1])) forward.set(arcs[i], [arcs[i + 1]]);
    if (!backward.get(arcs[i + 1])?.push(arcs[i])) backward.set(arcs[i + 1], [arcs[i]]);
  }
  const spread = (start: number, next: Map<number, number[]>, seen: Set<number>) => {
    seen.add(start);
    for (const stack = [start]; stack.length > 0;) {
      for (const node of next.get(stack.pop() as number) ?? []) if (seen.size < seen.add(node).size) stack.push(node);
    }
    return seen;
  };
  const startsAmong = (nodes: number[]) => {
    const seen = new Set<number>();
    if (rootSpot !== undefined) spread(layout.nodeAt(home.region, rootSpot), forward, seen);
    return nodes.filter((node) => !seen.has(node) && spread(node, forward, seen));
  };
  // A start that no later one reaches is reached from nowhere else.
  const sources = startsAmong(startsAmong(needed).reverse()).map((node) => spread(node, backward, new Set()));
  if (rootSpot !== undefined) return sources.map((source) => [source]);

  // The robot may begin in any one piece of home.
  const isAtHome = (source: Set<number>) => [...source].some((node) => layout.regionOf(node) === home.region);
  const first = sources.find(isAtHome);
  return sources
    .filter((source) => source !== first)
    .map((source) => (first && isAtHome(source) ? [source, first] : [source]));
}
