import { finish } from '../base/work.js';
import type { HeightMap } from '../map/height-map.js';
import type { Scope, SearchName } from '../model/plan.js';
import type { Stock } from '../model/settings.js';
import { FragmentGraph } from '../search/fragment-graph.js';
import type { SearchProblem } from '../search/problem.js';
import type { Solution } from '../search/state.js';
import type { StageResults } from './assemble.js';
import { homePatchOf } from './build-order.js';
import { existingCandidates, problemOf } from './problem.js';
import { type Verdict, verdictOf } from './verdict.js';

/** A plan as the search knows it, and what is proved of it. */
export interface Outcome extends Pick<Solution, 'built' | 'reached'> {
  verdict: Verdict;
  /** How many candidates, from the first on, it is proved over. */
  provedOver?: number;
  stock?: Stock;
}

/** Before the search there is none, but what stands already may cut ground off all the same. */
function problemSoFar({ terrain, goal, existing, state }: StageResults): SearchProblem | undefined {
  if (state || !goal || existing.standing.length === 0) return state?.problem;
  const problem = problemOf(terrain, goal, existingCandidates(existing));
  finish(problem.obstruction.update());
  return problem;
}

function reachedAtFirst(results: StageResults): boolean[] {
  const { goal } = results;
  const problem = problemSoFar(results);
  return (
    (problem
      ? new FragmentGraph(problem, []).reached()
      : goal?.targets.map(({ region }) => region === goal.home.region)) ?? []
  );
}

export function bestOutcome(results: StageResults): Outcome {
  const { terrain, finder, state, lattice } = results;
  const { built = [], blocks = 0, reached = reachedAtFirst(results) } = state?.best ?? {};
  const verdict = verdictOf(reached.every(Boolean), blocks, finder.isComplete ? state : undefined, lattice?.bounds);
  return { built, reached, verdict, provedOver: state?.provedOver, stock: terrain.map.goal.stock };
}

/** With all that stands already, whether the search drove over it or not. */
export function graphOf(results: StageResults, built: number[]): FragmentGraph | undefined {
  const { terrain, existing } = results;
  const problem = problemSoFar(results);
  const searched = problem && new FragmentGraph(problem, built);
  if (!searched || existing.standing.length === 0) return searched;
  // More structures must not change where the robot begins.
  const home = { region: problem.home.region, patch: homePatchOf(terrain, searched) };
  return new FragmentGraph({ ...problem, home }, [...new Set([...existing.standing.keys(), ...built])]);
}

/** The published search is the paper's, and speaks of the cliffs alone. */
export const scopeOf = ({ version }: HeightMap, { isOverLattice }: Verdict, search: SearchName): Scope | undefined =>
  version < 2 ? undefined : search === 'exact' && isOverLattice ? 'lattice' : 'candidates';
