// The word beside the number of blocks. It claims no more than the plan's scope bears out.
import { meetsGoal, type Plan, type Status } from '../../src/model/plan.js';
import { numberText } from '../words.js';

export interface Verdict {
  word: string;
  /** The status whose colour it takes. */
  tone: Status;
  meaning: string;
}

type Proof = Pick<Plan, 'status' | 'blocks' | 'scope' | 'latticeBound'>;

const STOPPED = {
  feasible: 'Meets the goal; not proved to take the fewest blocks.',
  unknown: 'Misses a part of the goal; not proved that it must.',
};

function claimOf({ status, blocks, scope }: Proof): Verdict {
  if (status === 'feasible' || status === 'unknown') return { word: status, tone: status, meaning: STOPPED[status] };
  const isMet = meetsGoal({ status });
  const meaningOver = (what: string) =>
    isMet ? `No plan takes fewer blocks, over ${what}.` : `No plan meets the goal, over ${what}.`;
  if (!scope) return { word: status, tone: status, meaning: meaningOver('the candidates') };
  // Nothing takes fewer than none, wherever it is placed.
  if (scope === 'lattice' || (isMet && blocks === 0))
    return { word: status, tone: status, meaning: meaningOver('every placement') };
  const meaning = meaningOver('the placements tried');
  return isMet ? { word: 'best tried', tone: 'feasible', meaning } : { word: 'partial', tone: status, meaning };
}

/** With the bound over every placement, where that leaves room for fewer blocks. */
export function verdictOf(plan: Proof): Verdict {
  const { blocks, latticeBound = 0 } = plan;
  const claim = claimOf(plan);
  if (latticeBound === 0 || latticeBound >= blocks) return claim;
  const bound = numberText(latticeBound);
  const meaning = `${claim.meaning} Over every placement, this much takes at least ${bound}.`;
  return { ...claim, word: `${claim.word} · ≥ ${bound}`, meaning };
}
