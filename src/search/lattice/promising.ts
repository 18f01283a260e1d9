import type { Work } from '../../base/work.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import { allowanceOf, fits } from '../cost.js';
import { DualAscent } from '../dual-ascent.js';
import { RegionGraph } from '../region-graph.js';
import type { SearchState } from '../state.js';
import type { LatticeBounds } from './bounds.js';
import { outlineOf } from './relaxation.js';

/** Finds the tree bound over the lattice, and the links that a plan better than the best could use. */
export function* promisingLinks(
  state: SearchState,
  links: readonly LatticeLink[],
  bounds: LatticeBounds,
): Work<LatticeLink[]> {
  const { problem, best } = state;
  const graph = new RegionGraph(outlineOf(state, links));
  yield* graph.update();
  const reachable = graph.reachableFrom(problem.home.region);
  const possible = problem.targets.filter(({ region }) => reachable.has(region));
  const possibleWeight = possible.reduce((sum, { weight }) => sum + weight, 0);
  bounds.limitWeight(possibleWeight);

  // A plan that reaches as much as the best cannot do without these.
  const needed = possible.filter(({ weight }) => possibleWeight - weight < best.weight);
  const dual = new DualAscent(graph);
  yield* dual.run(
    problem.home.region,
    needed.map(({ region }) => region),
  );
  bounds.raise({ weight: best.weight, blocks: dual.bound });

  const spare = best.weight < bounds.weightLimit ? Infinity : best.blocks - dual.bound;
  const allowance = allowanceOf(problem.stock);
  const mayLead = (tail: number, head: number, link: LatticeLink) =>
    reachable.has(tail) && link.onlyFrom !== head && dual.slack[graph.linkBetween(tail, head, link)!.id] < spare;
  return links.filter((link) => {
    const [a, b] = link.regions;
    return fits(link, allowance) && (mayLead(a, b, link) || mayLead(b, a, link));
  });
}
