import type { Work } from '../../base/work.js';
import type { SearchState } from '../state.js';
import { Proof } from './proof.js';

const CONFLICTS_PER_CASE = 500;

/**
 * Cores grow long where many candidates of many costs all compete. Splitting on a candidate then helps: a plan lacks either it
 * or all of its rivals, and each case gets a fresh solver and a higher dual bound.
 */
export function* proveByCases(state: SearchState, conflictsPerCase = CONFLICTS_PER_CASE): Work<void> {
  const cases: number[][] = [[]];
  while (cases.length > 0) {
    const banned = cases.pop() as number[];
    const proof = new Proof(state);
    yield* proof.reachMost();
    let limit = proof.conflicts + conflictsPerCase;
    for (const work = proof.spendLeast(banned, () => undefined); !work.next().done;) {
      if (proof.conflicts >= limit) {
        const contested = proof.mostContested();
        if (contested) {
          cases.push([...banned, contested.candidate], [...banned, ...contested.rivals]);
          break;
        }
        limit = Infinity;
      }
      yield;
    }
  }
  state.raiseBound(state.best.blocks, state.weightLimit);
}
