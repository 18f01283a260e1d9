import { expect, test } from 'vitest';
import { describeProof, describeReach } from '../../../src/plan/explain/summary.js';
import { box, example, room, solve } from '../../support/maps.js';

test('the gain leaves out the floor that the robot starts on', async () => {
  const step = box([20, 20], [40, 40], 8);
  const tower = box([120, 100], [40, 120], 400);
  expect(describeReach(await solve(room([step, tower])))).toBe(
    'Reaches 2 of 3 regions, and gains 1,600 cm²: 25% of the required area beyond home.',
  );
  expect(describeReach(await solve(room([step])))).toBe('Reaches both regions, and gains 1,600 cm².');
  expect(describeReach(await solve(room([tower])))).toBe('Reaches 1 of 2 regions, and gains nothing beyond home.');
  const reach = [[80, 10], step.center, tower.center];
  expect(describeReach(await solve(room([step, tower], { goal: { reach } })))).toBe('Reaches 2 of 3 points.');
});

test.each([
  [{ status: 'optimal' }, 'Proved the fewest over 228 candidate structures; other placements may take fewer.'],
  [{ status: 'infeasible' }, 'Proved the best over 228 candidate structures; other placements may do better.'],
  [
    { status: 'feasible', proved: false, lowerBound: 12 },
    'Over 228 candidate structures, this much takes at least 12 blocks. Stopped.',
  ],
  [
    { status: 'infeasible', proved: false, lowerBound: 0 },
    'Over 228 candidate structures, no plan meets the goal. Stopped.',
  ],
])('a proof says what it holds over: %o', async (change, words) => {
  const plan = { ...(await solve(example('chair-pulled-out'))), stats: { candidates: 228 }, ...change };
  expect(describeProof(plan, 'Stopped.')).toBe(words);
});

test('nothing is claimed without a proof, or of placements that were not tried', async () => {
  expect(describeProof(await solve(example('stairs'), { timeLimit: 0 }), 'Stopped.')).toBe('Stopped.');
  expect(describeProof(await solve(room([box([80, 80], [40, 40], 400)])))).toContain('one placed elsewhere might');
});
