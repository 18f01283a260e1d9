import type { Plan, Status } from '../model/plan.js';
import { DualAscent } from '../search/dual-ascent.js';
import type { LatticeBounds } from '../search/lattice/bounds.js';
import type { SearchState } from '../search/state.js';

/** What is proved over some set of structures. */
export interface Proved {
  lowerBound: number;
  /** No plan reaches more than the best. */
  reachesMost: boolean;
  isInfeasible: boolean;
}

const NOTHING: Proved = { lowerBound: 0, reachesMost: false, isInfeasible: false };
/** Pauses of the dual ascent spent on the bound of an unfinished partial plan. */
const BOUND_EFFORT = 10;

function lowerBoundOf(state: SearchState): number {
  if (state.bound > 0 || state.best.blocks === 0) return state.bound;
  const { home, targets } = state.problem;
  const dual = new DualAscent(state.regionGraph);
  const terminals = targets.filter((_, index) => state.best.reached[index]).map(({ region }) => region);
  const work = dual.run(home.region, terminals);
  for (let pause = 0; pause < BOUND_EFFORT; pause++) work.next();
  return dual.bound;
}

function overCandidates(state: SearchState): Proved {
  const { best, isInfeasible, weightLimit } = state;
  if (state.provedOver !== undefined)
    return { lowerBound: best.blocks, reachesMost: true, isInfeasible: !state.meetsGoal };
  return { lowerBound: lowerBoundOf(state), reachesMost: best.weight === weightLimit, isInfeasible };
}

const overLattice = ({ best, totalWeight }: SearchState, bounds: LatticeBounds): Proved => ({
  lowerBound: bounds.boundFor(best),
  reachesMost: best.weight === bounds.weightLimit,
  isInfeasible: bounds.weightLimit < totalWeight,
});

export interface Verdict extends Pick<Plan, 'status' | 'blocks' | 'lowerBound' | 'proved' | 'latticeBound'> {
  isOverLattice: boolean;
  /** No plan of so many candidates, from the first on, reaches more. */
  reachesMostOver: number;
}

export function verdictFrom(
  meetsGoal: boolean,
  blocks: number,
  candidates = NOTHING,
  overAll?: Proved,
  provedOver = Infinity,
): Verdict {
  // Nothing costs less than nothing.
  const lattice = overAll ?? (meetsGoal && blocks === 0 ? { ...NOTHING, reachesMost: true } : undefined);
  // What holds over the lattice holds over the candidates too.
  const lowerBound = Math.max(candidates.lowerBound, lattice?.lowerBound ?? 0);
  const reachesMost = candidates.reachesMost || lattice?.reachesMost === true;
  const isInfeasible = candidates.isInfeasible || lattice?.isInfeasible === true;
  const proved = lowerBound === blocks && (meetsGoal || reachesMost);
  const status: Status = meetsGoal ? (proved ? 'optimal' : 'feasible') : isInfeasible ? 'infeasible' : 'unknown';
  const isOverLattice =
    lattice?.lowerBound === lowerBound && lattice.isInfeasible === isInfeasible && (lattice.reachesMost || !proved);
  const reachesMostOver = lattice?.reachesMost ? Infinity : reachesMost ? provedOver : 0;
  return { status, blocks, lowerBound, proved, isOverLattice, reachesMostOver, latticeBound: lattice?.lowerBound };
}

/** `proof` is absent while some of the cliffs' candidates are still to be found: a proof over part of them is none. */
export function verdictOf(meetsGoal: boolean, blocks: number, proof?: SearchState, bounds?: LatticeBounds): Verdict {
  return verdictFrom(
    meetsGoal,
    blocks,
    proof && overCandidates(proof),
    proof && bounds && overLattice(proof, bounds),
    proof?.provedOver,
  );
}
