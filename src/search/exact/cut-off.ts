import { addTo } from '../../base/collections.js';
import type { Arc, FragmentGraph } from '../fragment-graph.js';
import { reachable } from '../reachable.js';

/** A built candidate in the direction that the solver has given it. */
export type ChosenArc = Pick<Arc, 'candidate' | 'tail' | 'head'>;

/** Vertices that no arc enters, though they must be reached. With two sets, one may be where the robot begins. */
export type CutOff = Set<number>[];

const spread = (start: number, next: Map<number, number[]>, seen?: Set<number>) =>
  reachable(start, (vertex) => next.get(vertex) ?? [], seen);

/** The smallest sets of vertices that cannot be reached by following the arcs. */
export function findCutOffs(graph: FragmentGraph, arcs: ChosenArc[], needed: number[], rootPatch?: number): CutOff[] {
  const { home } = graph.problem;
  const [forward, backward] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (const { tail, head } of arcs) {
    addTo(forward, tail, head);
    addTo(backward, head, tail);
  }
  /** Those that neither the root nor an earlier one leads to. */
  const startsAmong = (vertices: number[]) => {
    const seen = new Set<number>();
    if (rootPatch !== undefined) spread(graph.vertexAt(home.region, rootPatch), forward, seen);
    const starts: number[] = [];
    for (const vertex of vertices) {
      if (seen.has(vertex)) continue;
      starts.push(vertex);
      spread(vertex, forward, seen);
    }
    return starts;
  };
  // A start that no later one reaches is reached from nowhere else.
  const sources = startsAmong(startsAmong(needed).reverse()).map((vertex) => spread(vertex, backward));
  if (rootPatch !== undefined) return sources.map((source) => [source]);

  // The robot may begin in any one fragment of home.
  const isAtHome = (source: Set<number>) => [...source].some((vertex) => graph.regionOf(vertex) === home.region);
  const first = sources.find(isAtHome);
  return sources
    .filter((source) => source !== first)
    .map((source) => (first && isAtHome(source) ? [source, first] : [source]));
}
