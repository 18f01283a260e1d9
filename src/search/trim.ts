import { DisjointSets } from '../base/disjoint-sets.js';
import type { FragmentGraph } from './fragment-graph.js';

/**
 * The cheapest of the built candidates that join the same targets. They must be judged afresh: taking the rest away
 * may uncover a buried fragment, or leave a one-way candidate facing home.
 */
export function trimmed(graph: FragmentGraph): number[] {
  const { problem, built, ends, root, vertexCount } = graph;
  if (root < 0) return [];
  const isWanted = new Uint8Array(vertexCount);
  isWanted[root] = 1;
  for (const target of problem.targets) {
    const vertices = graph.verticesOf(target);
    if (vertices.every((vertex) => graph.isLinked(vertex))) for (const vertex of vertices) isWanted[vertex] = 1;
  }
  const forest = new DisjointSets(vertexCount);
  const degree = new Int32Array(vertexCount);
  let kept = [...built.keys()]
    .sort((a, b) => problem.candidates[built[a]].blocks - problem.candidates[built[b]].blocks)
    .filter((i) => ends[i].every((vertex) => graph.isLinked(vertex)) && forest.join(...ends[i]));
  for (const i of kept) for (const vertex of ends[i]) degree[vertex]++;
  const isIdleLeaf = (vertex: number) => degree[vertex] === 1 && !isWanted[vertex];
  for (let before = Infinity; kept.length < before;) {
    before = kept.length;
    kept = kept.filter((i) => {
      if (!ends[i].some(isIdleLeaf)) return true;
      for (const vertex of ends[i]) degree[vertex]--;
      return false;
    });
  }
  return kept.map((i) => built[i]);
}
