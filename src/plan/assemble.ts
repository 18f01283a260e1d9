import { structureOf } from '../candidates/candidate.js';
import type { CandidateFinder } from '../candidates/finder.js';
import type { Point } from '../model/grid.js';
import { billOf, stillToBuild } from '../model/pieces.js';
import type { Plan, PlanRegion, PlanStats, PlanStructure, SearchName } from '../model/plan.js';
import { recordSettings } from '../model/settings.js';
import type { Existing } from '../obstruction/existing.js';
import type { FragmentGraph } from '../search/fragment-graph.js';
import type { SearchGoal } from '../search/problem.js';
import type { SearchState } from '../search/state.js';
import { patchCentre } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
import { homePatchOf, outwardFrom } from './build-order.js';
import { setAsideWarnings } from './explain/set-aside.js';
import { warningsOf } from './explain/warnings.js';
import { Explainer, OUT_OF_TIME, whyOptional } from './explain/why.js';
import { nominalHomePatch } from './goal.js';
import type { LatticeStage } from './lattice-stage.js';
import { graphOf, type Outcome, scopeOf } from './outcome.js';
import { planRegion, type Reason, type RegionFacts } from './regions.js';

/** All that the stages have found so far. */
export interface StageResults {
  terrain: Terrain;
  regions: RegionFacts[];
  /** Absent in a map with no region. */
  goal?: SearchGoal;
  /** Those that stand are the first of the finder's candidates. */
  existing: Existing;
  finder: CandidateFinder;
  /** Absent until the search begins. */
  state?: SearchState;
  /** Absent unless the lattice has been begun. */
  lattice?: LatticeStage;
}

/** With no more regions than this, a plan is put together in a moment. */
const FEW_REGIONS = 500;
const MS_PER_REGION = 0.05;

/** The time to keep back for `assemblePlan`. Each region that a candidate links costs a structure or a reason. */
export function assemblyReserveMs({ regions, finder }: StageResults): number {
  const inPlay = Math.min(regions.length, finder.candidates.length);
  return Math.max(0, inPlay - FEW_REGIONS) * MS_PER_REGION;
}

function regionsOf(
  { terrain, regions, goal, finder, state, lattice }: StageResults,
  { reached, verdict, stock }: Outcome,
  graph?: FragmentGraph,
): PlanRegion[] {
  const { map } = terrain;
  const isReached = new Map<number, boolean>();
  goal?.targets.forEach(({ region }, index) =>
    isReached.set(region, reached[index] && isReached.get(region) !== false),
  );
  const linked = graph?.linkedRegions() ?? new Set([goal?.home.region]);
  const isWhollyLinked = (region: number) =>
    graph?.verticesOf({ region }).every((vertex) => graph.isLinked(vertex)) ?? true;
  const isPassed = (region: number) => linked.has(region) && (map.goal.reach !== undefined || isWhollyLinked(region));
  let explainer: Explainer | undefined;
  const whyMissed = (id: number): Reason => {
    if (!state || !graph || !finder.isComplete) return { why: OUT_OF_TIME };
    explainer ??= new Explainer({
      terrain,
      regions,
      finder,
      regionGraph: state.regionGraph,
      graph,
      stock,
      hasEveryPair: lattice?.hasEveryPair === true,
    });
    return explainer.why(id, verdict.reachesMostOver);
  };
  return regions.map((region) => {
    const required = isReached.has(region.id);
    if (isReached.get(region.id) ?? isPassed(region.id)) return planRegion(region, required);
    return planRegion(region, required, required ? whyMissed(region.id) : { why: whyOptional(map, region) });
  });
}

function homeOf({ terrain }: StageResults, { home }: SearchGoal, graph?: FragmentGraph): Plan['home'] {
  const { goal } = terrain.map;
  const patch = graph ? homePatchOf(terrain, graph) : nominalHomePatch(terrain, home);
  const centre = patchCentre(terrain, patch).map((length) => terrain.rules.withoutNoise(length)) as Point;
  return { region: home.region, point: goal.start ?? goal.reach?.[0] ?? centre };
}

function structuresOf({ terrain, existing, finder }: StageResults, graph?: FragmentGraph): PlanStructure[] {
  const arcs = graph ? outwardFrom(terrain, graph).map(({ arc }) => arc) : [];
  const standing = existing.standing.map(({ structure, entry }, index): PlanStructure => {
    const approach = arcs.find(({ candidate }) => candidate === index)?.approach ?? 'start';
    return { ...structuredClone(structure), approach, bill: billOf([structure]), existing: true, entry };
  });
  const fresh = arcs
    .filter(({ candidate }) => candidate >= standing.length)
    .map(({ candidate, approach }) => {
      const structure = structureOf(finder.candidates[candidate], terrain.rules);
      // Spreading is slow enough to hold up a stop.
      return Object.assign(structure, { approach, bill: billOf([structure]) });
    });
  return [...standing, ...fresh];
}

/** A plan in the form that users see. `times` is asked last, so that it counts this work too. */
export function assemblePlan(
  results: StageResults,
  outcome: Outcome,
  search: SearchName,
  times: () => PlanStats['ms'],
): Plan {
  const { terrain, goal, existing, finder, state } = results;
  const { map } = terrain;
  const { reach } = map.goal;
  const { built, reached, provedOver, stock } = outcome;
  const { status, blocks, lowerBound, proved, isOverLattice, latticeBound } = outcome.verdict;
  const graph = graphOf(results, built);
  const structures = structuresOf(results, graph);
  const scope = scopeOf(map, outcome.verdict, search);
  const regions = regionsOf(results, outcome, graph);
  const warnings = [
    ...setAsideWarnings(terrain, existing, goal?.home.region),
    ...warningsOf(terrain, { regions, structures }),
  ];
  return {
    version: 1,
    unit: map.unit,
    status,
    blocks,
    lowerBound,
    proved,
    ...(scope && { scope }),
    ...(scope && search === 'exact' && latticeBound !== undefined && { latticeBound }),
    ...(goal && { home: homeOf(results, goal, graph) }),
    regions,
    ...(goal &&
      reach && { points: reach.map((point, i) => ({ point, region: goal.targets[i].region, reached: reached[i] })) }),
    structures,
    bill: billOf(stillToBuild(structures)),
    ...(warnings.length > 0 && { warnings }),
    settings: recordSettings({ ...map, goal: { ...map.goal, stock } }),
    stats: {
      search,
      candidates: (isOverLattice ? undefined : provedOver) ?? finder.candidates.length,
      conflicts: state?.conflicts ?? 0,
      branches: state?.branches ?? 0,
      ms: times(),
    },
  };
}
