import type { DirectedGraph } from 'graphology';
import { bfsFromNode } from 'graphology-traversal/bfs.js';

/** The numbered nodes that a graph's edges lead to from one of them, which need not be in the graph. */
export function reachableIn(graph: DirectedGraph, start: number): Set<number> {
  const reached = new Set([start]);
  if (graph.hasNode(start)) bfsFromNode(graph, start, (node) => void reached.add(Number(node)));
  return reached;
}
