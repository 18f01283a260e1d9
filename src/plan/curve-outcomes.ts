import type { Worth } from '../search/state.js';
import type { Ceiling, Curve } from '../search/stock/curve.js';
import type { Outcome } from './outcome.js';
import { type Proved, verdictFrom } from './verdict.js';

/**
 * What some ceilings prove of a step. It reaches the most only if nothing cheaper than the next step reaches more, so
 * that a curve whose steps are all proved lacks none.
 */
function provedUnder(ceiling: Worth[], step: Worth, nextBlocks: number, totalWeight: number): Proved {
  const proved = { lowerBound: step.blocks, reachesMost: true, isInfeasible: step.weight < totalWeight };
  for (const { blocks, weight } of ceiling) {
    if (weight >= step.weight) proved.lowerBound = Math.min(proved.lowerBound, blocks);
    if (weight > step.weight && blocks < nextBlocks) proved.reachesMost = false;
    if (weight >= totalWeight && blocks <= step.blocks) proved.isInfeasible = false;
  }
  return proved;
}

/** Each step of a curve, as the best plan within a stock of its own blocks. `overLattice` hold over all of that. */
export function curveOutcomes(
  { staircase, proofs, state }: Curve,
  overLattice: Ceiling[],
  isProof: boolean,
): Outcome[] {
  const { steps } = staircase;
  const { totalWeight, problem } = state;
  const openUnder = ({ ceiling }: Ceiling) => ceiling.filter((worth) => staircase.isBeatenBy(worth));
  const overCandidates = (isProof ? proofs : []).map(({ search, candidates }) => ({
    open: openUnder(search),
    candidates,
  }));
  const overAll = overLattice.map((ceiling) => ({ open: openUnder(ceiling) }));
  return steps.map((step, index) => {
    const under = (open: Worth[]) => provedUnder(open, step, steps[index + 1]?.blocks ?? Infinity, totalWeight);
    const proves = ({ open }: { open: Worth[] }) => {
      const { lowerBound, reachesMost } = under(open);
      return reachesMost && lowerBound === step.blocks;
    };
    // A proof from before its own candidates came says little of it.
    const ofStep = overCandidates.filter(({ candidates }) => step.built.every((candidate) => candidate < candidates));
    const [candidates, lattice] = [
      ofStep.findLast(proves) ?? ofStep.at(-1),
      overAll.findLast(proves) ?? overAll.at(-1),
    ];
    const provedOver = candidates?.candidates;
    const verdict = verdictFrom(
      step.weight === totalWeight,
      step.blocks,
      candidates && under(candidates.open),
      lattice && under(lattice.open),
      provedOver,
    );
    return {
      built: step.built,
      reached: step.reached,
      verdict,
      provedOver,
      stock: { ...problem.stock, total: step.blocks },
    };
  });
}
