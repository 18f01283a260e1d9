import type { FragmentGraph } from '../../search/fragment-graph.js';

/** The groups of a region's fragments that count, which the robot cannot drive between. 0 if it is buried. */
function groupCount(graph: FragmentGraph, region: number): number {
  return new Set(graph.verticesOf({ region }).map((vertex) => graph.groupOf(vertex))).size;
}

/** The regions that `after` cuts up or buries, and `before` does not. */
export function harmedRegions(before: FragmentGraph, after: FragmentGraph): number[] {
  return [...after.standingOn.keys()].filter((region) => {
    const [had, has] = [groupCount(before, region), groupCount(after, region)];
    return has > Math.max(1, had) || (has === 0 && had > 0);
  });
}

/** Of the candidates that were moved, those that most likely harmed a region. */
export function culpritsOn(graph: FragmentGraph, region: number, moved: Set<number>): number[] {
  const standing = graph.standingOn.get(region) ?? [];
  // Nearly every candidate borders the main fragment, so only those around the others tell anything.
  const fences = graph
    .verticesOf({ region })
    .map((vertex) => graph.standingAround(vertex))
    .sort((a, b) => b.length - a.length)
    .slice(1);
  const landing = graph.built.filter((candidate) => {
    const { from, to } = graph.problem.candidates[candidate];
    return from === region || to === region;
  });
  const suspects = [fences.flat(), standing, landing].map((candidates) =>
    candidates.filter((candidate) => moved.has(candidate)),
  );
  return suspects.find((candidates) => candidates.length > 0) ?? [];
}
