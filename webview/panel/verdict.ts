// The word beside the number of blocks. It claims no more than the plan's scope bears out.
import { meetsGoal, type Plan, type Status } from '../../src/model/plan.js';
import { termsOf } from '../../src/plan/explain/terms.js';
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

function claimOf({ status, blocks, scope }: Proof, terms: string): Verdict {
  if (status === 'feasible' || status === 'unknown') return { word: status, tone: status, meaning: STOPPED[status] };
  const isMet = meetsGoal({ status });
  const meaningOver = (what: string) =>
    `No plan ${isMet ? 'takes fewer blocks' : 'meets the goal'}, over ${what}${terms && `, ${terms}`}.`;
  if (!scope) return { word: status, tone: status, meaning: meaningOver('the candidates') };
  // Nothing takes fewer than none, wherever it is placed.
  if (scope === 'lattice' || (isMet && blocks === 0))
    return { word: status, tone: status, meaning: meaningOver('every placement') };
  const meaning = meaningOver('the placements tried');
  return isMet ? { word: 'best tried', tone: 'feasible', meaning } : { word: 'partial', tone: status, meaning };
}

/** With the bound over every placement, where that leaves room for fewer blocks. */
export function verdictOf(plan: Proof, terms = ''): Verdict {
  const { blocks, latticeBound = 0 } = plan;
  const claim = claimOf(plan, terms);
  if (latticeBound === 0 || latticeBound >= blocks) return claim;
  const bound = numberText(latticeBound);
  const meaning = `${claim.meaning} Over every placement, this much takes at least ${bound}.`;
  return { ...claim, word: `${claim.word} · ≥ ${bound}`, meaning };
}

/** A partial plan is what most scans get, so it raises no alarm. Its status is for whoever asks. */
export function taglineOf(plan: Plan): Verdict {
  const verdict = verdictOf(plan, termsOf(plan));
  return meetsGoal(plan)
    ? verdict
    : { word: 'partial plan', tone: 'feasible', meaning: `${verdict.word}: ${verdict.meaning}` };
}
