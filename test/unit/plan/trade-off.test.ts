import { expect, test } from 'vitest';
import { tradeOff, verifyPlan } from '../../../src/index.js';
import { randomBoard } from '../../../src/map/generate.js';
import { traceTradeOff } from '../../../src/plan/trade-off.js';
import { box, mapOf, solve } from '../../support/maps.js';

const furnished = (more = {}) => ({
  version: 2,
  cellSize: 4,
  size: [60, 36],
  shapes: [box([40, 104], [64, 56], 32), box([184, 108], [40, 32], 16), box([184, 28], [24, 24], 8)],
  ...more,
});
const curveOf = (document, options = {}) => tradeOff(mapOf(document), { timeLimit: Infinity, ...options });
const blocksOf = (plans) => plans.map(({ blocks }) => blocks);
const reachOf = ({ regions }) => regions.map(({ reached }) => reached);

test('each plan is the one that a stock of its blocks gives', async () => {
  const plans = await curveOf(furnished());
  expect(blocksOf(plans)).toEqual([0, 1, 3, 4, 10, 11, 13, 14]);
  for (const plan of plans) {
    const document = furnished({ goal: { stock: { total: plan.blocks } } });
    const { status, blocks, lowerBound, proved, scope, settings, regions } = await solve(document);
    expect(plan).toMatchObject({ status, blocks, lowerBound, proved, scope, settings, regions });
    expect(verifyPlan(mapOf(document), plan).faults).toEqual([]);
  }
});

test('a ramp stays where it is from one plan to the next', async () => {
  const plans = await curveOf(furnished());
  const places = new Set(plans.flatMap(({ structures }) => structures.map(({ start, end }) => [start, end].join())));
  expect(places.size).toBe(3);
});

test("the map's stock is set aside, unless it is asked for", async () => {
  const document = furnished({ goal: { stock: { wedges: 5 } } });
  expect(await curveOf(document)).toHaveLength(8);
  expect(blocksOf(await curveOf(document, { withinStock: true }))).toEqual([0, 1, 3, 4, 10, 11]);
});

test('it counts points where the goal names some', async () => {
  const goal = { start: [120, 60], reach: furnished().shapes.map(({ center }) => center) };
  const { measure, steps } = await traceTradeOff(mapOf(furnished({ goal })));
  expect([measure, blocksOf(steps), steps.map(({ reach }) => reach)]).toEqual(['points', [0, 1, 4, 14], [0, 1, 2, 3]]);
});

test('a version-1 map has one too, which ends with its plan', async () => {
  const [plans, plan] = [await curveOf(randomBoard(3)), await solve(randomBoard(3))];
  expect([plans.at(-1).blocks, reachOf(plans.at(-1))]).toEqual([plan.blocks, reachOf(plan)]);
  expect(plans.every(({ proved, scope }) => proved && scope === undefined)).toBe(true);
});

test('it reports the plans on the way, and claims nothing of the lattice when it is stopped before that', async () => {
  const stop = new AbortController();
  const plans = await curveOf(furnished({ cellSize: 2, size: [120, 72] }), {
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  expect(plans.length).toBeGreaterThan(1);
  expect(plans.map(({ scope }) => scope)).not.toContain('lattice');
});

test.each([
  ['no time', furnished(), 0],
  ['no region', { version: 2, cellSize: 4, heights: [[null]] }, 1],
  ['nothing to climb', furnished({ shapes: [] }), 1],
])('with %s, there is the one plan that builds nothing', async (_, document, timeLimit) => {
  expect(blocksOf(await curveOf(document, { timeLimit }))).toEqual([0]);
});

test('its plans keep the placements that were shown', async () => {
  const { structures } = await solve(furnished({ goal: { start: [230, 70] } }));
  const startsIn = async (previous) =>
    (await traceTradeOff(mapOf(furnished()), { previous })).steps
      .at(-1)
      .plan()
      .structures.map(({ start }) => start)
      .sort();
  expect(await startsIn(structures)).toEqual(structures.map(({ start }) => start).sort());
  expect(await startsIn([])).not.toEqual(await startsIn(structures));
});
