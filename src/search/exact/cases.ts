import type { Work } from '../../base/work.js';
import type { SearchState } from '../state.js';
import { Proof } from './proof.js';

const CONFLICTS_PER_CASE = 500;

/**
 * Cores grow long where many edges of many costs all compete. Splitting on an edge then helps: a plan lacks either it
 * or all of its rivals, and each case gets a fresh solver and a higher dual bound.
 */
export function* proveByCases(state: SearchState, conflictsPerCase = CONFLICTS_PER_CASE): Work<void> {
  const cases: number[][] = [[]];
  for (let banned; (banned = cases.pop());) {
    const proof = new Proof(state);
    yield* proof.reachMost();
    let limit = proof.conflicts + conflictsPerCase;
    for (const work = proof.spendLeast(banned, () => undefined); !work.next().done; yield) {
      if (proof.conflicts < limit) continue;
      const contested = proof.mostContested();
      limit = Infinity;
      if (!contested) continue;
      cases.push([...banned, contested.edge], [...banned, ...contested.rivals]);
      break;
    }
  }
  state.raiseBound(state.best.blocks, state.weightLimit);
}
