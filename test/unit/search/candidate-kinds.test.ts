// Candidates that cost nothing, that can be built from one end only, or that arrive late.
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { randomBoard } from '../../../src/map/generate.js';
import { homePatchOf, outwardFrom } from '../../../src/plan/build-order.js';
import { goalOf } from '../../../src/plan/goal.js';
import { problemOf } from '../../../src/plan/problem.js';
import { tidy } from '../../../src/plan/tidy/tidy.js';
import { searchExactly } from '../../../src/search/exact/search.js';
import { FragmentGraph } from '../../../src/search/fragment-graph.js';
import { searchAsPublished } from '../../../src/search/published/search.js';
import { SearchState } from '../../../src/search/state.js';
import { bruteForce, judgeOf } from '../../support/brute-force.js';
import { box, candidatesOf, dice, room, searchProblem, terrainOf } from '../../support/maps.js';
import { freshState, runSearch, smallProblem, tangledProblem } from '../../support/search.js';

const SEARCHES = [searchExactly, searchAsPublished];

const free = (candidate, { random }) => (random() < 0.4 ? { ...candidate, blocks: 0 } : candidate);
const oneWay = (candidate, { oneOf }) => ({ ...candidate, onlyApproach: oneOf('start', 'end', undefined) });
const both = (candidate, die) => free(oneWay(candidate, die), die);

/** Small problems of both families, with their candidates changed, and the answer by brute force. */
function* casesOf(count, change) {
  for (let seed = 0; seed < count; seed++) {
    const { terrain, problem: plain } = (seed % 3 ? tangledProblem(seed, 9) : smallProblem(seed, 9)) ?? {};
    if (!plain) continue;
    const die = dice(seed + 1e6);
    const problem = searchProblem(
      terrain,
      plain.candidates.map((candidate) => change(candidate, die)),
    );
    const judge = judgeOf(terrain, problem);
    yield { seed, die, terrain, plain, problem, judge, answer: bruteForce(problem, judge) };
  }
}

function expectProof({ seed, judge, answer: { weight, blocks } }, { best, isProved }) {
  const found = { seed, weight: judge.weightOf(best.built), claimed: best.weight, blocks: best.blocks, isProved };
  expect(found).toEqual({ seed, weight, claimed: weight, blocks, isProved: true });
}

/** Each step starts where earlier ones have led, at a landing that allows it. */
function expectBuildable({ terrain, problem }, { best }) {
  const graph = new FragmentGraph(problem, best.built);
  const arcs = outwardFrom(terrain, graph).map(({ arc }) => arc);
  expect(arcs.map(({ candidate }) => candidate).sort()).toEqual(best.built.toSorted());
  const got = new Set([graph.vertexAt(problem.home.region, homePatchOf(terrain, graph))]);
  for (const { candidate, approach, tail, head } of arcs) {
    expect([got.has(tail), problem.candidates[candidate].onlyApproach ?? approach]).toEqual([true, approach]);
    got.add(head);
  }
}

describe('candidates that cost nothing', () => {
  test('leave both searches equal to brute force', () => {
    let used = 0;
    for (const one of casesOf(600, free)) {
      for (const state of SEARCHES.map((search) => runSearch(search, one.problem))) {
        expectProof(one, state);
        used += Number(state.best.built.some((candidate) => one.problem.candidates[candidate].blocks === 0));
      }
    }
    expect(used).toBeGreaterThan(300);
  });

  test('are left out of a plan that does not need them', () => {
    const terrain = terrainOf(room([box([80, 80], [8, 8], 8)]));
    const problem = searchProblem(
      terrain,
      candidatesOf(terrain).map((candidate) => ({ ...candidate, blocks: 0 })),
    );
    for (const search of SEARCHES)
      expect(runSearch(search, problem).best).toMatchObject({ blocks: 0, built: [expect.any(Number)] });
  });
});

describe('candidates that can be built from one end only', () => {
  test.each([oneWay, both])('leave the exact search equal to brute force, with an order to build in: %o', (change) => {
    let mattered = 0;
    for (const one of casesOf(750, change)) {
      const state = runSearch(searchExactly, one.problem);
      expectProof(one, state);
      expectBuildable(one, state);
      mattered += Number(state.best.weight < runSearch(searchExactly, one.plain).best.weight);
    }
    expect(mattered).toBeGreaterThan(50);
  });

  test('keep their direction through tidying', () => {
    let moved = 0;
    for (let seed = 0; seed < 20; seed++) {
      const terrain = terrainOf(randomBoard(seed));
      const die = dice(seed);
      const candidates = candidatesOf(terrain).map((candidate) => oneWay(candidate, die));
      const problem = searchProblem(terrain, candidates);
      const state = runSearch(searchExactly, problem);
      const before = state.best;
      finish(tidy(state, { terrain, candidates, index: problem.obstruction.index }));
      const built = state.best.built.map((candidate) => candidates[candidate]);
      expect(judgeOf(terrain, { ...problem, candidates: built }).weightOf([...built.keys()])).toBe(before.weight);
      expectBuildable({ terrain, problem }, state);
      moved += Number(state.best !== before);
    }
    expect(moved).toBeGreaterThan(10);
  });

  test('are refused by the published search', () => {
    const terrain = terrainOf(room([box([80, 80], [8, 8], 8)]));
    const candidates = candidatesOf(terrain).map((candidate) => ({ ...candidate, onlyApproach: 'end' }));
    expect(() => runSearch(searchAsPublished, searchProblem(terrain, candidates))).toThrow('one end only');
  });
});

test.each([
  [searchExactly, both],
  [searchAsPublished, free],
])('%o takes in candidates at any pause, or after its end, and then claims nothing false', (search, change) => {
  const seen = { midSearch: 0, afterEnd: 0, improved: 0 };
  for (const one of casesOf(450, change)) {
    const { die, terrain, judge, answer } = one;
    const waiting = [...one.problem.candidates];
    const known = waiting.splice(0, die.between(0, 6));
    const state = freshState(searchProblem(terrain, known));
    let work = search(state);
    let first;
    while (waiting.length > 0) {
      let isDone = false;
      for (let pauses = die.between(1, 12); pauses > 0 && !isDone; pauses--) isDone = work.next().done;
      seen[isDone ? 'afterEnd' : 'midSearch']++;
      const { best } = state;
      first ??= best;
      known.push(...waiting.splice(0, die.between(1, 4)));
      state.admitNewCandidates();
      expect(state.best).toBe(best);
      if (isDone) work = search(state);
    }
    do {
      expect(judge.weightOf(state.best.built)).toBe(state.best.weight);
      expect(state.weightLimit).toBeGreaterThanOrEqual(answer.weight);
      if (state.best.weight === answer.weight) expect(state.bound).toBeLessThanOrEqual(answer.blocks);
    } while (!work.next().done);
    expectProof(one, state);
    seen.improved += Number(first !== undefined && first !== state.best);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

test('candidates that arrive at any pause while the search is set up are searched too', () => {
  const terrain = terrainOf({ ...randomBoard(1, { squares: 10, side: 48, maxHeight: 16 }), goal: { start: [24, 24] } });
  const all = candidatesOf(terrain);
  expect(all.length).toBeGreaterThan(1100);
  const { blocks, weight } = runSearch(searchExactly, searchProblem(terrain, all)).best;
  const pausesWith = (count) => [...SearchState.begin(problemOf(terrain, goalOf(terrain), all.slice(0, count)))].length;
  expect(pausesWith(1100)).toBeGreaterThan(1);
  for (let pause = 1; pause <= pausesWith(1100); pause++) {
    const known = all.slice(0, 1100);
    const setUp = SearchState.begin(problemOf(terrain, goalOf(terrain), known));
    for (let i = 0; i < pause; i++) setUp.next();
    known.push(...all.slice(1100));
    const state = finish(setUp);
    finish(searchExactly(state));
    expect([state.best.blocks, state.best.weight, state.isProved]).toEqual([blocks, weight, true]);
  }
});
