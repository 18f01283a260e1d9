import type { FragmentGraph } from '../fragment-graph.js';
import type { SearchProblem } from '../problem.js';
import type { Conflict } from '../trace.js';

export function firstCollision({ obstruction }: SearchProblem, tree: number[]): Conflict | undefined {
  const inTree = new Set(tree);
  for (const candidate of tree) {
    const other = obstruction.collisionsOf(candidate).find((other) => inTree.has(other));
    if (other !== undefined) return { kind: 'collision', structures: [candidate, other] };
  }
  return undefined;
}

/** A region that the tree cuts into unlinked fragments, with the fewest candidates that do so, not counting those `kept`. */
export function firstSplit(graph: FragmentGraph, kept: number[]): Conflict {
  const { problem, built } = graph;
  const needed = [graph.root, ...graph.anchored, ...problem.targets.flatMap((target) => graph.verticesOf(target))];
  for (const [region, all] of graph.standingOn) {
    const fragments = graph.fragmentsOf(region);
    if (!fragments || fragments.count < 2) continue;
    const [first, ...others] = new Set(needed.filter((vertex) => vertex >= 0 && graph.regionOf(vertex) === region));
    for (const other of others.filter((vertex) => graph.groupOf(vertex) !== graph.groupOf(first))) {
      const patches = [first, other].map((vertex) => fragments.patchIn(graph.fragmentOf(vertex)));
      let standing = all;
      for (const dropped of all.filter((candidate) => !kept.includes(candidate))) {
        const fewer = standing.filter((candidate) => candidate !== dropped);
        const rest = problem.obstruction.fragmentsOf(region, fewer);
        if (rest.at(patches[0]) !== rest.at(patches[1])) standing = fewer;
      }
      const structures = standing.filter((candidate) => !kept.includes(candidate));
      if (structures.length > 0) return { kind: 'split', region, structures };
    }
  }
  // Branching on any candidates of the tree is sound, if slower.
  const structures = built.filter((candidate) => !kept.includes(candidate));
  return { kind: 'split', region: problem.candidates[structures[0]].to, structures };
}
