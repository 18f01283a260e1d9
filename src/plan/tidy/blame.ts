import type { Layout } from '../../search/fragment-graph.js';

/** The nodes of a region that are worth reaching: those with a landing, and those that count without one. */
function nodesOf(layout: Layout, region: number): number[] {
  return layout.nodesOf({ region, weight: 0 });
}

/** For each region under columns: how many of its parts the robot cannot drive between. 0 if it is buried. */
function partsOf(layout: Layout, region: number): number {
  return new Set(nodesOf(layout, region).map((node) => layout.groupOf(node))).size;
}

/** The regions that `after` cuts up or buries, and `before` does not. */
export function harmedRegions(before: Layout, after: Layout): number[] {
  return [...after.walls.keys()].filter((region) => {
    const [had, has] = [partsOf(before, region), partsOf(after, region)];
    return has > Math.max(1, had) || (has === 0 && nodesOf(before, region).length > 0);
  });
}

/** Of the edges that were moved, those that most likely harmed a region. */
export function culpritsOn(layout: Layout, region: number, moved: Set<number>): number[] {
  const walls = layout.walls.get(region) ?? [];
  const around = (node: number) => walls.filter((wall) => layout.partsOf(region)?.borders(layout.pieceOf(node), wall));
  // Nearly every wall borders the main piece, so only those around the others tell anything.
  const fences = nodesOf(layout, region)
    .map(around)
    .sort((a, b) => b.length - a.length)
    .slice(1);
  const landing = layout.built.filter((edge) => {
    const { from, to } = layout.problem.edges[edge];
    return from === region || to === region;
  });
  const suspects = [fences.flat(), walls, landing].map((edges) => edges.filter((edge) => moved.has(edge)));
  return suspects.find((edges) => edges.length > 0) ?? [];
}
