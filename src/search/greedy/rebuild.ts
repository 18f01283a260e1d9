import type { Work } from '../../base/work.js';
import { FragmentGraph } from '../fragment-graph.js';
import { isBetter, type SearchState } from '../state.js';
import { PartialPlan } from './partial-plan.js';
import { placeOne } from './place.js';
import { GreedySearch } from './search.js';

/** For one plan: so many ways into each of so many regions, of those that it misses and of those that it reaches. */
const TRIES = { regions: 8, ways: 4 };

/** Candidates that lead into one region, and the weight that they would win or the blocks that they would save. */
interface Prospect {
  ways: number[];
  gain: number;
  /** The built candidate that they would replace. */
  replaced?: number;
}

const mostPromising = (prospects: Prospect[]): Prospect[] =>
  prospects
    .filter(({ ways }) => ways.length > 0)
    .sort((a, b) => b.gain - a.gain)
    .slice(0, TRIES.regions);

function prospectsOf({ problem, regionGraph, best }: SearchState): Prospect[] {
  const graph = new FragmentGraph(problem, best.built);
  const linked = graph.linkedRegions();
  const waysInto = (region: number, dearest: number) =>
    regionGraph.into[region]
      .filter(({ tail, blocks }) => linked.has(tail) && blocks <= dearest)
      .sort((a, b) => a.blocks - b.blocks)
      .flatMap(({ candidates }) => candidates.slice(0, TRIES.ways))
      .filter((candidate) => !best.built.includes(candidate));
  const further = problem.targets
    .filter(({ region }) => !linked.has(region))
    .map(({ region, weight }) => ({ ways: waysInto(region, Infinity), gain: weight }));

  const cheaper: Prospect[] = [];
  // The loop also visits the vertices that it adds.
  const entered = new Set([graph.root]);
  for (const vertex of entered) {
    for (const { candidate, head } of graph.arcsFrom(vertex)) {
      if (entered.has(head)) continue;
      entered.add(head);
      const { blocks } = problem.candidates[candidate];
      const ways = waysInto(graph.regionOf(head), blocks - 1);
      cheaper.push({ ways, gain: blocks - (problem.candidates[ways[0]]?.blocks ?? blocks), replaced: candidate });
    }
  }
  return [...mostPromising(further), ...mostPromising(cheaper)];
}

/** Builds one candidate first, then all of the best plan that still fits, and links the rest anew. */
function* rebuildAround(state: SearchState, candidate: number, replaced?: number): Work<void> {
  const plan = new PartialPlan(state.problem);
  if (!(yield* placeOne(plan, [candidate]))) return;
  for (const other of state.best.built) if (other !== candidate && other !== replaced) yield* placeOne(plan, [other]);
  yield* new GreedySearch(state, plan).run();
  state.branch(false, () => ({ depth: 0, tree: plan.built, bound: state.lowerBound, outcome: 'plan' }));
}

/** Says whether the best plan was bettered, here or by another search meanwhile. */
function* tryProspects(state: SearchState): Work<boolean> {
  const { best } = state;
  const prospects = prospectsOf(state);
  for (let turn = 0; turn < TRIES.ways; turn++) {
    for (const { ways, replaced } of prospects.filter(({ ways }) => turn < ways.length)) {
      yield* rebuildAround(state, ways[turn], replaced);
      yield;
      if (isBetter(state.best, best)) return true;
    }
  }
  return false;
}

/** A local search from the best plan, for one that reaches more or takes fewer blocks. It proves nothing. */
export function* rebuildBest(state: SearchState): Work<void> {
  while (yield* tryProspects(state));
}
