import { describe, expect, test } from 'vitest';
import { describeProof, describeReach, summarise } from '../../../src/plan/explain/summary.js';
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
  const plan = {
    ...(await solve({ ...example('chair-pulled-out'), version: 1 })),
    stats: { candidates: 228 },
    ...change,
  };
  expect(describeProof(plan, 'Stopped.')).toBe(words);
});

test('nothing is claimed without a proof, or of placements that were not tried', async () => {
  for (const version of [1, 2])
    expect(describeProof(await solve({ ...example('stairs'), version }, { timeLimit: 0 }), 'Stopped.')).toBe(
      'Stopped.',
    );
  expect(describeProof(await solve(room([box([80, 80], [40, 40], 400)])))).toContain('one placed elsewhere might');
});

describe('a version-2 plan says what is proved', async () => {
  const found = await solve(example('chair-pulled-out'), { search: 'published' });
  const stats = { search: 'exact', candidates: 228, branches: 3 };
  const lattice = (bound) => ({ scope: 'lattice', lowerBound: bound, latticeBound: bound });
  const [partial, open] = [{ status: 'infeasible' }, { status: 'feasible', proved: false }];
  const EVERY = 'every placement (each 5°, each half cell)';
  const TRIED = 'the 228 placements tried';

  test.each([
    [lattice(17), 'optimal over every placement', `Proved the fewest over ${EVERY}.`],
    [
      { ...lattice(17), ...partial },
      'infeasible over every placement',
      `Proved the best over ${EVERY}: no plan meets the goal.`,
    ],
    [
      { ...lattice(12), ...open },
      'feasible · at least 12 over every placement',
      `Over ${EVERY}, this much takes at least 12 blocks. Stopped.`,
    ],
    [
      { ...lattice(12), ...open, ...partial },
      'infeasible over every placement · at least 12 over every placement',
      `Over ${EVERY}, no plan meets the goal, and this much takes at least 12 blocks. Stopped.`,
    ],
    [
      { latticeBound: 12 },
      'optimal over the placements tried · at least 12 over every placement',
      `Proved the fewest over ${TRIED}; others may take fewer. Over ${EVERY}, this much takes at least 12 blocks.`,
    ],
    [
      { latticeBound: 17, ...partial },
      'infeasible over the placements tried · at least 17 over every placement',
      `Proved the best over ${TRIED}; others may reach more. Over ${EVERY}, this much takes at least 17 blocks.`,
    ],
    [
      { latticeBound: 0, ...partial },
      'infeasible over the placements tried',
      `Proved the best over ${TRIED}; others may do better.`,
    ],
    [
      { latticeBound: 12, lowerBound: 14, ...open },
      'feasible · at least 14 over the placements tried · at least 12 over every placement',
      `Over ${TRIED}, this much takes at least 14 blocks. Over ${EVERY}, this much takes at least 12 blocks. Stopped.`,
    ],
    [
      { latticeBound: 12, lowerBound: 12, ...open, ...partial },
      'infeasible over the placements tried · at least 12 over every placement',
      `Over ${TRIED}, no plan meets the goal. Over ${EVERY}, this much takes at least 12 blocks. Stopped.`,
    ],
    [{}, 'optimal over the placements tried', `The fewest over ${TRIED}; others may take fewer. Stopped.`],
    [
      { stats: { ...stats, search: 'published' } },
      'optimal over the placements tried',
      `Proved the fewest over ${TRIED}; others may take fewer. The published search tries only those at the cliffs.`,
    ],
    [
      { lowerBound: 14, ...open },
      'feasible · at least 14 over the placements tried',
      `Over ${TRIED}, this much takes at least 14 blocks. Stopped.`,
    ],
    [{ lowerBound: 0, ...open, status: 'unknown' }, 'unknown', 'Stopped.'],
  ])('%j', (change, summary, proof) => {
    const plan = { ...found, stats, ...change };
    expect(summarise(plan)).toBe(`17 blocks · ${summary} · tallest column 4 · 3 branches`);
    expect(describeProof(plan, 'Stopped.')).toBe(proof);
  });

  test('and a version-1 plan keeps its short summary', () => {
    expect(summarise({ ...found, stats, scope: undefined })).toBe('17 blocks · optimal · 3 branches');
  });
});

test('a robot that needs only crossings is told to keep to them', async () => {
  const crack = (x) => box([x, 80], [2, 160], -40);
  const proofWith = async (...cracks) => describeProof(await solve(room(cracks, { version: 2 })));
  expect(await proofWith()).toBe('The robot needs no help here.');
  expect(await proofWith(crack(41))).toBe('The robot needs no help here, as long as it keeps to the crossing.');
  expect(await proofWith(crack(41), crack(101))).toContain('as long as it keeps to the 2 crossings.');
});
