import type { Layout } from '../fragment-graph.js';
import type { Problem } from '../problem.js';
import type { Conflict } from '../trace.js';

export function firstCollision({ ground }: Problem, tree: number[]): Conflict | undefined {
  const inTree = new Set(tree);
  for (const edge of tree) {
    const other = ground.conflictsOf(edge).find((other) => inTree.has(other));
    if (other !== undefined) return { kind: 'collision', structures: [edge, other] };
  }
  return undefined;
}

/** A region that the tree cuts into unlinked pieces, with the fewest walls that do so, not counting those `kept`. */
export function firstSplit(layout: Layout, kept: number[]): Conflict {
  const { problem, built } = layout;
  const needed = [layout.root, ...layout.ends, ...problem.targets.flatMap((target) => layout.nodesOf(target))];
  for (const [region, all] of layout.walls) {
    const parts = layout.partsOf(region);
    if (!parts || parts.pieceCount < 2) continue;
    const [first, ...others] = new Set(needed.filter((node) => node >= 0 && layout.regionOf(node) === region));
    for (const other of others.filter((node) => layout.groupOf(node) !== layout.groupOf(first))) {
      const spots = [first, other].map((node) => parts.spotIn(layout.pieceOf(node)));
      let walls = all;
      for (const wall of all.filter((edge) => !kept.includes(edge))) {
        const fewer = walls.filter((edge) => edge !== wall);
        const rest = problem.ground.divide(region, fewer);
        if (rest.pieceAt(spots[0]) !== rest.pieceAt(spots[1])) walls = fewer;
      }
      const structures = walls.filter((edge) => !kept.includes(edge));
      if (structures.length > 0) return { kind: 'split', region, structures };
    }
  }
  // Branching on any edges of the tree is sound, if slower.
  const structures = built.filter((edge) => !kept.includes(edge));
  return { kind: 'split', region: problem.edges[structures[0]].to, structures };
}
