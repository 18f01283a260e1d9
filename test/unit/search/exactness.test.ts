import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { randomBoard } from '../../../src/map/generate.js';
import { proveByCases } from '../../../src/search/exact/cases.js';
import { searchExactly } from '../../../src/search/exact/search.js';
import { searchAsPublished } from '../../../src/search/published/search.js';
import { Trace } from '../../../src/search/trace.js';
import { bruteForce, judgeOf } from '../../support/brute-force.js';
import { searchProblem, terrainOf } from '../../support/maps.js';
import { solveByMilp } from '../../support/milp.js';
import { slabBoard } from '../../support/overhangs.js';
import { freshState, runSearch, smallProblem, tangledProblem } from '../../support/search.js';

/** Compares both searches with brute force, and counts the kinds of case that came up. */
function compare(problemOf, seeds) {
  const seen = { partial: 0, reach: 0, splitKept: 0, pastGreedy: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { terrain, problem } = problemOf(seed) ?? {};
    if (!problem) continue;
    const judge = judgeOf(terrain, problem);
    const { weight, blocks } = bruteForce(problem, judge);
    const states = [searchExactly, searchAsPublished].map((search) => runSearch(search, problem));
    for (const { best, isProved, isInfeasible, totalWeight } of states) {
      const found = {
        seed,
        weight: judge.weightOf(best.built),
        claimed: best.weight,
        blocks: best.blocks,
        isProved,
        isInfeasible,
      };
      expect(found).toEqual({
        seed,
        weight,
        claimed: weight,
        blocks,
        isProved: true,
        isInfeasible: weight < totalWeight,
      });
    }
    const [{ best, isInfeasible, branches }] = states;
    const regions = new Set(
      best.built.flatMap((candidate) => [problem.candidates[candidate].from, problem.candidates[candidate].to]),
    );
    seen.partial += Number(isInfeasible);
    seen.reach += Number(terrain.map.goal.reach !== undefined);
    seen.splitKept += Number(best.built.length >= Math.max(1, regions.size));
    seen.pastGreedy += Number(branches > 4);
  }
  return seen;
}

describe('both searches equal brute force over subsets', () => {
  test('on cramped maps', () => {
    const seen = compare((seed) => smallProblem(seed, 10), 2000);
    expect(Math.min(seen.partial, seen.reach, seen.pastGreedy)).toBeGreaterThan(100);
  });

  test('where splits must be kept and fragments buried', () => {
    const seen = compare((seed) => tangledProblem(seed, 9), 1500);
    expect(Math.min(seen.partial, seen.reach, seen.splitKept, seen.pastGreedy)).toBeGreaterThan(30);
  });

  test('on cramped maps with overhangs', () => {
    const seen = compare((seed) => smallProblem(seed, 10, slabBoard), 500);
    expect(Math.min(seen.partial, seen.reach, seen.pastGreedy)).toBeGreaterThan(20);
  });

  test('where columns close the ways beneath', () => {
    const seen = compare((seed) => tangledProblem(seed, 9, true), 500);
    expect(Math.min(seen.partial, seen.reach, seen.splitKept, seen.pastGreedy)).toBeGreaterThan(5);
  });
});

test('the exact search equals a MILP on boards too large for brute force', async () => {
  for (let seed = 0; seed < 12; seed++) {
    const goal =
      seed % 3 === 0
        ? {
            reach: [
              [12, 12],
              [84, 84],
              [12, 84],
            ],
          }
        : {};
    const problem = searchProblem(terrainOf({ ...randomBoard(seed, { squares: 4, side: 24, maxHeight: 32 }), goal }));
    const { best, meetsGoal } = runSearch(searchExactly, problem);
    expect(await solveByMilp(problem, 600)).toEqual(
      meetsGoal ? { status: 'optimal', blocks: best.blocks } : { status: 'infeasible' },
    );
  }
});

test('a proof by cases, made to split at once, finds the same optimum', () => {
  for (let seed = 0; seed < 25; seed++) {
    const problem = searchProblem(terrainOf(randomBoard(seed, { squares: 3, side: 16, maxHeight: 24 })));
    const byCases = runSearch((state) => proveByCases(state, 0), problem);
    const { best } = runSearch(searchExactly, problem);
    expect([byCases.best.weight, byCases.best.blocks, byCases.isProved]).toEqual([best.weight, best.blocks, true]);
  }
});

test.each([searchExactly, searchAsPublished])('%o claims nothing false at any pause', (search) => {
  for (let seed = 0; seed < 150; seed++) {
    const { terrain, problem } = tangledProblem(seed, 9);
    const judge = judgeOf(terrain, problem);
    const { weight, blocks } = bruteForce(problem, judge);
    const state = freshState(problem);
    for (const work = search(state); !work.next().done;) {
      expect(judge.weightOf(state.best.built)).toBe(state.best.weight);
      expect(state.weightLimit).toBeGreaterThanOrEqual(weight);
      if (state.best.weight === weight) expect(state.bound).toBeLessThanOrEqual(blocks);
    }
  }
});

test('recording changes no result, and keeps a bounded number of branches', () => {
  const problem = searchProblem(terrainOf(randomBoard(3, { squares: 7, side: 24, maxHeight: 48 })));
  const trace = new Trace();
  const recorded = freshState(problem, trace);
  finish(searchExactly(recorded));
  const plain = runSearch(searchExactly, problem);
  expect([recorded.best, recorded.branches]).toEqual([plain.best, plain.branches]);
  expect(trace.branches.some(({ conflict }) => conflict)).toBe(true);
  for (let more = 0; more < 1000; more++) trace.record(() => trace.branches[0]);
  expect(trace.branches.length).toBe(500);
});

test.each([searchExactly, searchAsPublished])('%o has a sound plan before its greedy pass ends', (search) => {
  const terrain = terrainOf(randomBoard(1, { squares: 16, side: 24, maxHeight: 32 }));
  const problem = searchProblem(terrain);
  const state = freshState(problem);
  for (const work = search(state); state.best.built.length === 0;) work.next();
  expect(state.best.built.length).toBeLessThan(problem.regionCount / 2);
  // The judge is slow to learn each candidate, so it is shown only those built.
  const candidates = state.best.built.map((candidate) => problem.candidates[candidate]);
  expect(judgeOf(terrain, { ...problem, candidates }).weightOf([...candidates.keys()])).toBe(state.best.weight);
  expect(state.isProved).toBe(false);
});
