import type { Work } from '../../base/work.js';
import type { Conflict } from '../trace.js';
import type { PartialPlan } from './partial-plan.js';

/** Candidates of one link that may fail the split test before the link is given up. */
const MAX_SPLIT_TESTS = 40;

/** Hears of the first conflict that each link meets. */
export type ConflictListener = (candidate: number, conflict: () => Conflict) => void;

function collisionOf({ problem, built }: PartialPlan, candidate: number): Conflict {
  const others = new Set(problem.obstruction.collisionsOf(candidate));
  return { kind: 'collision', structures: [built.find((other) => others.has(other)) as number, candidate] };
}

function splitBy(plan: PartialPlan, candidate: number, region: number): Conflict {
  const splitsAlone = plan.problem.obstruction.fragmentsOf(region, [candidate]).count > 1;
  return { kind: 'split', region, structures: splitsAlone ? [candidate] : [...plan.standingOn(region), candidate] };
}

/** Builds the first of a link's candidates that meets no conflict, and says whether there was one. */
export function* placeOne(plan: PartialPlan, candidates: number[], onConflict?: ConflictListener): Work<boolean> {
  for (let i = 0, tests = 0; i < candidates.length && tests < MAX_SPLIT_TESTS; i++) {
    const candidate = candidates[i];
    if (plan.collides(candidate)) {
      if (i === 0) onConflict?.(candidate, () => collisionOf(plan, candidate));
      continue;
    }
    yield;
    const region = plan.buildUnlessSplit(candidate);
    if (region === undefined) return true;
    if (tests++ === 0) onConflict?.(candidate, () => splitBy(plan, candidate, region));
  }
  return false;
}
