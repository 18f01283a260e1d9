import { describe, expect, test } from 'vitest';
import { describeProof, describeReach, summarise } from '../../../src/plan/explain/summary.js';
import { describeStanding, describeStock } from '../../../src/plan/explain/terms.js';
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

describe('a plan states its terms', async () => {
  const found = await solve(room([box([30, 30], [40, 40], 24), box([120, 120], [40, 40], 8)]));
  const EVERY = 'every placement (each 5°, each half cell)';
  const base = { ...found, scope: 'lattice', stats: { search: 'exact', candidates: 9, branches: 3 } };
  const [tall, low] = found.structures.toSorted((a, b) => b.blocks - a.blocks);
  const within = (stock, plan = base) => ({ ...plan, settings: { ...plan.settings, goal: { stock } } });
  const withLow = { ...base, structures: [low], blocks: 1, lowerBound: 1, bill: low.bill };
  const without = (change) => ({
    ...withLow,
    regions: found.regions.map((region) => (region.height === 24 ? { ...region, reached: false, ...change } : region)),
  });
  const short = within({ total: 2 }, { ...without({ wouldTake: tall.bill }), status: 'infeasible' });
  const halfBuilt = { ...withLow, structures: [{ ...tall, existing: true }, low] };

  test('when the pieces run out', () => {
    expect(summarise(short)).toBe(
      '1 block · the pieces ran out · infeasible within the stock, over every placement · tallest column 1 · 3 branches',
    );
    expect(describeReach(short)).toMatch(/beyond home\. 1 region is missed for want of pieces\.$/);
    expect(describeProof(short)).toBe(`Proved the best over ${EVERY}, within the stock: no such plan reaches more.`);
    const points = short.regions.flatMap(({ id, reached }) => [0, 1].map(() => ({ region: id, reached })));
    expect(describeReach({ ...short, points })).toBe('Reaches 4 of 6 points. 2 points are missed for want of pieces.');
  });

  test('and does not blame a stock that is not the reason', () => {
    const plan = within({ total: 99 }, { ...without({}), status: 'infeasible' });
    expect(summarise(plan) + describeReach(plan)).not.toContain('pieces');
    expect(describeProof(plan)).toBe(`Proved the best over ${EVERY}, within the stock: no such plan meets the goal.`);
    expect(summarise(within({}))).toBe(summarise(base));
  });

  test('in each claim, whatever its scope', () => {
    for (const scope of [undefined, 'candidates', 'lattice'])
      for (const status of ['optimal', 'infeasible'])
        for (const proved of [true, false])
          for (const candidates of [0, 9]) {
            const stats = { ...base.stats, candidates };
            const plan = within({ wedges: 1 }, { ...halfBuilt, scope, status, proved, stats });
            const claims = describeProof(plan, '')
              .trim()
              .split(/(?<=\.) /);
            for (const claim of [summarise(plan), ...claims])
              expect(claim).toContain('within the stock and given what stands');
          }
  });

  test('counting only what is still to build', () => {
    expect(summarise(halfBuilt)).toBe(
      '1 more block · optimal given what stands, over every placement · tallest column 1 · 3 branches',
    );
    expect(describeReach(halfBuilt)).toBe('With what stands, reaches all 3 regions, and gains 3,200 cm².');
    expect(describeStanding(halfBuilt)).toBe('1 structure stands already: 3 cubes + 3 wedges, not in the bill.');
    const done = { ...base, blocks: 0, structures: base.structures.map((row) => ({ ...row, existing: true })) };
    expect(describeProof(done)).toBe('The robot needs no more than what stands.');
  });

  test('with the regions that are skipped, and the stock that it takes', () => {
    expect(describeReach(without({ required: false, skip: 0 }))).toBe(
      'Reaches both required regions, and gains 1,600 cm². 1 region is skipped.',
    );
    expect(
      [{ total: 7 }, { blocks: 3, wedges: 5, total: 1000 }, {}].map((stock) => describeStock(within(stock))),
    ).toEqual([
      'Stock: takes 7 of 7 blocks.',
      'Stock: takes 3 of 3 cubes, 4 of 5 wedges, 7 of 1,000 blocks in all.',
      '',
    ]);
  });
});
