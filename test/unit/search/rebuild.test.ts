import { expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { PartialPlan } from '../../../src/search/greedy/partial-plan.js';
import { rebuildBest } from '../../../src/search/greedy/rebuild.js';
import { GreedySearch } from '../../../src/search/greedy/search.js';
import { isBetter } from '../../../src/search/state.js';
import { judgeOf } from '../../support/brute-force.js';
import { problemWithGoals } from '../../support/goals.js';
import { freshState, smallProblem } from '../../support/search.js';

test('rebuilding offers only sound plans, and betters greedy ones both in reach and in blocks', () => {
  const bettered = { further: 0, cheaper: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const plain = smallProblem(seed, 12);
    for (const goals of plain ? [[], ['maxDrop'], ['built', 'maxDrop']] : []) {
      const { terrain, problem } = problemWithGoals(plain, seed, goals) ?? {};
      if (!problem) continue;
      const [judge, state] = [judgeOf(terrain, problem), freshState(problem)];
      finish(new GreedySearch(state, new PartialPlan(problem)).run());
      const greedy = state.best;
      // One that leaves a standing structure unused may reach more than it claims.
      state.onSolution = ({ built, weight }) =>
        expect(judge.weightOf(built), `seed ${seed}`).toBeGreaterThanOrEqual(weight);
      finish(rebuildBest(state));
      if (isBetter(state.best, greedy)) bettered[state.best.weight > greedy.weight ? 'further' : 'cheaper']++;
    }
  }
  expect(bettered.further).toBeGreaterThan(20);
  expect(bettered.cheaper).toBeGreaterThan(1);
});
