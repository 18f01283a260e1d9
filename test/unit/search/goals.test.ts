import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { curveOutcomes } from '../../../src/plan/curve-outcomes.js';
import { searchExactly } from '../../../src/search/exact/search.js';
import { Curve } from '../../../src/search/stock/curve.js';
import { allowanceOf } from '../../../src/search/cost.js';
import { Restriction } from '../../../src/search/stock/restriction.js';
import { sparseLinks } from '../../../src/search/stock/sparse-links.js';
import { TreeFinder } from '../../../src/search/stock/tree-finder.js';
import { bruteCurve, judgeOf } from '../../support/brute-force.js';
import { problemWithGoals } from '../../support/goals.js';
import { curveFaults, freshState, smallProblem, tangledProblem, worthsOf } from '../../support/search.js';

/** In the last, what stands already buries home. */
const SEEDS = [...Array(100).keys(), 278];
const GOALS = [['stock'], ['built'], ['maxDrop'], ['stock', 'built', 'maxDrop']];

function* problemsOf(make, goals) {
  for (const seed of SEEDS) {
    const plain = make(seed, 10);
    const { terrain, problem } = (plain && problemWithGoals(plain, seed, goals)) ?? {};
    if (!problem) continue;
    const judge = judgeOf(terrain, problem);
    yield { seed, problem, judge, truth: bruteCurve(problem, judge) };
  }
}

describe.each([
  ['cramped maps', smallProblem],
  ['splits and burials', tangledProblem],
])('on %s, all that is said at any pause agrees with brute force', (_, make) => {
  test.each(GOALS.map((goals) => [goals.join(', '), goals]))(
    'with %s',
    (_, goals) => {
      const seen = { partial: 0, built: 0, steps: 0 };
      for (const { seed, problem, judge, truth } of problemsOf(make, goals)) {
        const best = truth.at(-1);
        const state = freshState(problem);
        for (let work = searchExactly(state), isDone = false; !isDone;) {
          isDone = work.next().done;
          const fewest = truth.find(({ weight }) => weight >= state.best.weight).blocks;
          const isSound = state.weightLimit >= best.weight && state.bound <= fewest;
          if (!isSound) expect({ seed, isSound }).toEqual({ seed, isSound: true });
        }
        expect({ seed, ...state.best, isProved: state.isProved }).toMatchObject({ seed, ...best, isProved: true });
        expect(judge.weightOf(state.best.built)).toBe(best.weight);

        const curve = new Curve(freshState(problem));
        for (let work = curve.finish(), isDone = false; !isDone;) {
          isDone = work.next().done;
          const faults = curveFaults(curve, curveOutcomes(curve, [], true), truth);
          if (faults.length > 0) expect({ seed, faults }).toEqual({ seed, faults: [] });
        }
        expect({ seed, steps: worthsOf(curve.staircase.steps) }).toEqual({ seed, steps: truth });
        expect(curveOutcomes(curve, [], true).every(({ verdict }) => verdict.proved)).toBe(true);
        seen.partial += Number(!state.meetsGoal);
        seen.built += Number(best.blocks > 0);
        seen.steps += Number(truth.length > 2);
      }
      expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
    },
    600_000,
  );
});

test('a tree over fewer links never beats the front, and comes near it', () => {
  let [reached, most] = [0, 0];
  for (const { problem } of problemsOf(smallProblem, ['stock'])) {
    const state = freshState(problem);
    const weightOver = (outOf) => {
      const front = finish(new TreeFinder(problem, outOf).frontOf(new Restriction(), allowanceOf(problem.stock)));
      return Math.max(...front.map(({ weight }) => weight));
    };
    const [sparse, whole] = [Math.max(...sparseLinks(state).map(weightOver)), weightOver(state.regionGraph.outOf)];
    expect(sparse).toBeLessThanOrEqual(whole);
    reached += sparse;
    most += whole;
  }
  expect(reached / most).toBeGreaterThan(0.95);
});
