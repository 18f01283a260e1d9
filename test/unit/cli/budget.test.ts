import { expect, test } from 'vitest';
import { describeTradeOff } from '../../../src/cli/describe-trade-off.js';
import { tradeOff, verifyPlan } from '../../../src/index.js';
import { commandLine } from '../../support/cli.js';
import { box, mapOf, room } from '../../support/maps.js';

const SHAPES = [box([30, 40], [16, 16], 8, { name: 'book' }), box([90, 40], [32, 32], 16, { name: 'crate' })];
const twoTops = (more = {}) => room(SHAPES, { size: [70, 40], ...more });
const plansIn = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('the table has a row for each plan', async () => {
  const plans = await tradeOff(mapOf(twoTops()), { timeLimit: Infinity });
  expect(describeTradeOff('map', plans, false).split('\n')).toEqual([
    'map: 4 plans · the last meets the goal',
    '  blocks  of them wedges  regions  gain, cm²   share  proved                     change',
    '       0               0   1 of 3          0    0.0%  over the placements tried',
    '       1               1   2 of 3        256   20.0%  over the placements tried  + book',
    '       3               2   2 of 3      1,024   80.0%  over the placements tried  + crate, - book',
    '       4               3   3 of 3      1,280  100.0%  over the placements tried  + book',
  ]);
  const [heading, , , last] = describeTradeOff('map', [plans[0], { ...plans[1], proved: false }], true).split('\n');
  expect(heading).toContain('2 plans within the stock · none meets the whole goal · 1 not proved');
  expect(last).toMatch(/20.0% {2}no +\+ book$/);
});

test('with goal.reach it counts points', async () => {
  const goal = { start: [4, 4], reach: [SHAPES[1].center] };
  const table = describeTradeOff('map', await tradeOff(mapOf(twoTops({ goal })), { timeLimit: Infinity }), false);
  expect(table).toMatch(/points {2}proved.*\n +0 +0 +0 of 1 .*\n +3 +2 +1 of 1 .*\+ crate$/);
});

test("the map's stock is set aside, unless a flag asks for it", () => {
  const document = twoTops({ version: 2, goal: { stock: { total: 3 } } });
  const { run } = commandLine({ map: JSON.stringify(document) });
  const budget = (...flags) => run(['budget', 'map', '--json', '--time-limit', '300', ...flags]);
  const whole = budget();
  expect(whole).toMatchObject({
    status: 0,
    stderr: 'map: note: goal.stock is set aside; --within-stock keeps to it\n',
  });
  expect(plansIn(whole).map(({ blocks, proved, scope }) => [blocks, proved, scope])).toEqual(
    [0, 1, 3, 4].map((blocks) => [blocks, true, 'lattice']),
  );
  for (const plan of plansIn(whole)) expect(verifyPlan(mapOf({ ...document, goal: {} }), plan).faults).toEqual([]);
  const limited = [budget('--within-stock'), budget('--set', 'goal.stock.wedges=1')];
  expect(limited.map((result) => [result.stderr, ...plansIn(result).map(({ blocks }) => blocks)])).toEqual([
    ['', 0, 1, 3],
    ['', 0, 1],
  ]);
});
