import { describe, expect, test } from 'vitest';
import { finish, forAtMost } from '../../../src/base/work.js';
import { randomBoard } from '../../../src/map/generate.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { searchExactly } from '../../../src/search/exact/search.js';
import { verifyPlan } from '../../../src/verify/verify.js';
import { bruteForce, judgeOf } from '../../support/brute-force.js';
import { withGoals } from '../../support/goals.js';
import { wholeProblemOf, worthOf } from '../../support/lattice.js';
import { box, inUnit, mapOf, oddMap, solve, terrainOf, tinyBoard } from '../../support/maps.js';
import { freshState } from '../../support/search.js';

const LONG = 240_000;
const isProvedOverLattice = ({ scope, proved }) => scope === 'lattice' && proved;
const board = (seed) => ({ ...randomBoard(seed), version: 2 });
const second = (shapes, more = {}) => ({ version: 2, cellSize: 2, size: [110, 70], shapes, ...more });

/** By trying every set where they are few, or else by the search that other tests hold to that. */
function bestOf(terrain, problem) {
  const tried = problem.candidates.length < 200 && bruteForce(problem, judgeOf(terrain, problem), 500);
  if (tried) return tried;
  const state = freshState(problem);
  return finish(forAtMost(50, searchExactly(state)))
    ? { weight: state.best.weight, blocks: state.best.blocks }
    : undefined;
}

test(
  'a plan that is proved over the lattice is the best of a plain enumeration',
  async () => {
    const seen = { compared: 0, built: 0, bricks: 0 };
    for (let seed = 0; seed < 700; seed++) {
      const document = seed % 2 ? withGoals(tinyBoard(seed), seed >> 1) : tinyBoard(seed);
      if (!document) continue;
      const terrain = terrainOf(document);
      if (terrain.regions.length < 2) continue;
      const problem = wholeProblemOf(terrain);
      const best = bestOf(terrain, problem);
      if (!best) continue;
      const plan = await solve(document);
      expect({ seed, ...verifyPlan(terrain.map, plan) }).toMatchObject({ seed, sound: true });
      expect(plan.latticeBound).toBeLessThanOrEqual(best.blocks);
      if (!isProvedOverLattice(plan)) continue;
      expect({ seed, ...worthOf(problem, plan) }).toEqual({ seed, ...best });
      seen.compared++;
      seen.built += Number(plan.blocks > 0);
      seen.bricks += Number(plan.blocks > 0 && terrain.rules.block.length !== terrain.rules.block.height);
    }
    expect(seen.compared).toBeGreaterThan(550);
    expect(Math.min(seen.built, seen.bricks)).toBeGreaterThan(60);
  },
  LONG,
);

test(
  'a map costs the same when it is mirrored or turned',
  async () => {
    let compared = 0;
    for (let seed = 0; seed < 14; seed++) {
      const document = { ...oddMap(seed), shapes: [] };
      const { heights, columns, rows } = mapOf(oddMap(seed));
      const grid = Array.from({ length: rows }, (_, row) => [...heights.subarray(row * columns, (row + 1) * columns)]);
      const turned = grid[0].map((_, column) => grid.map((row) => row[column]).reverse());
      const plans = [];
      for (const each of [grid, turned, grid.map((row) => row.toReversed())])
        plans.push(await solve({ ...document, heights: each }));
      const areas = plans.map(({ regions }) =>
        regions
          .map(({ area }) => area)
          .sort()
          .join(),
      );
      if (!plans.every(isProvedOverLattice) || new Set(areas).size > 1) continue;
      const costs = plans.map(({ status, blocks }) => ({ seed, status, blocks }));
      expect(costs).toEqual([costs[0], costs[0], costs[0]]);
      compared += Number(plans[0].blocks > 0);
    }
    expect(compared).toBeGreaterThan(5);
  },
  LONG,
);

describe('the lattice', () => {
  // The cliffs' candidates need 5.
  const corner = {
    ...board(1),
    shapes: [22, 4, 8, 8, 8, 16, 18, 12, 18].map((height, i) => ({ ...board(1).shapes[i], height })),
  };

  test('betters the first plan, which is shown before the scan', async () => {
    const reports = [];
    const plan = await solve(corner, { onProgress: (progress) => reports.push(progress) });
    const first = reports.find((progress) => progress.plan);
    expect(first.plan).toMatchObject({ blocks: 5, scope: 'candidates' });
    expect(first.plan).not.toHaveProperty('latticeBound');
    expect(reports.indexOf(first)).toBeLessThanOrEqual(reports.findIndex(({ stage }) => stage === 'lattice'));
    expect(plan).toMatchObject({ status: 'optimal', blocks: 4, lowerBound: 4, scope: 'lattice', latticeBound: 4 });
  });

  test('sets a structure askew only where that saves a block', async () => {
    const { structures } = await solve(corner);
    const askew = structures.filter(({ direction: [dx, dy] }) => dx * dy !== 0);
    expect(structures).toHaveLength(3);
    expect(askew.map(({ blocks }) => blocks)).toEqual([2]);
  });

  test('claims nothing when it is stopped half way', async () => {
    const stop = new AbortController();
    const plan = await solve(corner, {
      signal: stop.signal,
      onProgress: ({ stage }) => stage === 'lattice' && stop.abort(),
    });
    expect(plan).toMatchObject({ status: 'optimal', blocks: 5, scope: 'candidates' });
    expect(plan).not.toHaveProperty('latticeBound');
  });

  test('stopped at any pause, it blames no split for a region that it goes on to reach', async () => {
    const squares = [
      [0, 0, -8, 0, 0],
      [24, null, 0, 0, 0],
      [16, 0, 0, 0, 0],
    ];
    const fourfold = (items) => items.flatMap((item) => [item, item, item, item]);
    const document = { version: 2, cellSize: 4, heights: fourfold(squares.map(fourfold)), goal: { minArea: 324 } };
    const whole = await solve(document);
    let plan;
    for (let pauses = 0; !(plan?.proved && plan.scope === 'lattice'); pauses++) {
      let looks = 0;
      const signal = Object.defineProperty(new AbortController().signal, 'aborted', { get: () => ++looks > pauses });
      plan = await solve(document, { signal });
      for (const { id, why } of plan.regions) if (whole.regions[id].reached) expect(why ?? '').not.toMatch(/cut off/);
    }
    expect(plan.blocks).toBe(whole.blocks);
  });

  test('is left out by the published search', async () => {
    const { plan, candidates, cliffCandidates } = await analyse(mapOf(corner), { search: 'published' });
    expect(plan).toMatchObject({ status: 'optimal', blocks: 5, scope: 'candidates' });
    expect(plan).not.toHaveProperty('latticeBound');
    expect(candidates).toHaveLength(cliffCandidates);
  });

  test('is left out of a version-1 map', async () => {
    const plan = await solve({ ...corner, version: 1 });
    expect(plan.blocks).toBe(5);
    expect(Object.keys(plan).filter((key) => /scope|lattice/.test(key))).toEqual([]);
  });

  test('gives the same plan on every run, and the same cost in every unit', async () => {
    const [once, again] = [await solve(corner), await solve(corner)].map((plan) => ({
      ...plan,
      stats: { ...plan.stats, ms: 0 },
    }));
    expect(again).toEqual(once);
    expect(await solve(inUnit(corner, 'm', 0.01))).toMatchObject({ blocks: 4, scope: 'lattice' });
  });

  test('need not be scanned where nothing is to be built', async () => {
    expect(await solve(second([]))).toMatchObject({ status: 'optimal', blocks: 0, scope: 'lattice', latticeBound: 0 });
  });
});

describe('version 2', () => {
  test('crosses a crack for nothing', async () => {
    const { structures, blocks } = await solve(second([box([80, 70], [40, 40], 40), box([122, 70], [40, 40], 40)]));
    expect(blocks).toBe(15);
    expect(structures.map(({ blocks }) => blocks)).toEqual([15, 0]);
  });

  test('balances no column on a rail', async () => {
    // A column 8 wide has ground under 5 of it.
    const rail = { cellSize: 1, size: [110, 8], shapes: [box([100, 4], [20, 8], 40), box([70, 4.5], [40, 5], 16)] };
    expect(await solve(rail)).toMatchObject({ status: 'optimal', warnings: expect.any(Array) });
    expect(await solve({ ...rail, version: 2 })).toMatchObject({ status: 'infeasible', scope: 'lattice' });
    expect(await solve({ ...rail, version: 2, blocks: { support: 0.6 } })).toMatchObject({ status: 'optimal' });
  });

  test.each([
    [{ maxStack: 3 }, 'a ramp straight from its edge needs a column of 6; blocks.maxStack is 3'],
    [{ wedges: false }, 'without wedges, the robot cannot step onto a block of 8 cm; robot.maxStep is 4 cm'],
  ])('says why blocks of %j leave a top out of reach', async (blocks, why) => {
    const plan = await solve(second([box([160, 70], [40, 40], 48)], { blocks }));
    expect(plan).toMatchObject({ status: 'infeasible', scope: 'lattice', proved: true });
    expect(plan.regions[1].why).toBe(why);
  });

  test('counts the floor that steps of bricks need', async () => {
    const bricks = { size: [50, 10], robot: { width: 10 }, blocks: { size: 10, height: 4, wedges: false } };
    const { regions } = await solve(second([box([75, 10], [50, 20], 24)], { ...bricks, goal: { start: [10, 10] } }));
    expect(regions[1].why).toBe('a ramp from 24 cm needs 60 cm of clear floor; the most here is 50 cm');
  });
});
