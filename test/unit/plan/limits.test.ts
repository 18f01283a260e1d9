// A plan with what the user has, where they may build, and from what stands already.
import { describe, expect, test } from 'vitest';
import { verifyPlan } from '../../../src/index.js';
import { withGoals } from '../../support/goals.js';
import { box, mapOf, solve, tinyBoard } from '../../support/maps.js';

const second = (shapes, more = {}) => ({ version: 2, cellSize: 4, size: [60, 36], shapes, ...more });
const reachedIn = ({ regions }) =>
  regions
    .filter(({ name, reached }) => name && reached)
    .map(({ name }) => name)
    .sort();
const named = ({ regions }, wanted) => regions.find(({ name }) => name === wanted);

async function soundPlan(document) {
  const plan = await solve(document);
  expect(verifyPlan(mapOf(document), plan)).toEqual({ sound: true, faults: [] });
  return plan;
}

// They take 10, 3 and 1.
const FURNITURE = [
  box([40, 104], [64, 56], 32, { name: 'desk' }),
  box([184, 108], [40, 32], 16, { name: 'chest' }),
  box([184, 28], [24, 24], 8, { name: 'books' }),
];

describe('a stock', () => {
  test.each([
    [{ total: 0 }, 0, []],
    [{ total: 9 }, 4, ['books', 'chest']],
    [{ total: 10 }, 10, ['desk']],
    [{ wedges: 5 }, 11, ['books', 'desk']],
    [{ blocks: 0 }, 1, ['books']],
    [{ blocks: 6, wedges: 7, total: 10 }, 10, ['desk']],
  ])('of %j is spent on the most area', async (stock, blocks, reached) => {
    const plan = await soundPlan(second(FURNITURE, { goal: { stock } }));
    expect(plan).toMatchObject({
      status: 'infeasible',
      blocks,
      proved: true,
      scope: 'lattice',
      settings: { goal: { stock } },
    });
    expect(reachedIn(plan)).toEqual(reached);
  });

  test.each([{}, { total: 14 }, { blocks: 7, wedges: 7 }])('of %j is enough for all', async (stock) => {
    expect(await soundPlan(second(FURNITURE, { goal: { stock } }))).toMatchObject({ status: 'optimal', blocks: 14 });
  });

  test('is spent on the most points, where the goal names some', async () => {
    const plan = await soundPlan(
      second(FURNITURE, {
        goal: { start: [120, 60], reach: FURNITURE.map(({ center }) => center), stock: { total: 10 } },
      }),
    );
    expect(plan.points.map(({ reached }) => reached)).toEqual([false, true, true]);
  });

  test.each([
    [{ total: 9 }, '5 pieces'],
    [{ blocks: 2, wedges: 4 }, '5 cubes + 3 wedges'],
    [{ wedges: 3, total: 5 }, '9 pieces, with 4 wedges among them'],
  ])('of %j says how many more pieces a top would take', async (stock, lack) => {
    expect(named(await solve(second(FURNITURE, { goal: { stock } })), 'desk')).toMatchObject({
      why: `adding it would take 10 more pieces (6 cubes + 4 wedges); the stock is short by ${lack}`,
      wouldTake: { blocks: 6, wedges: 4 },
    });
  });

  test('that is raised by what a region would take reaches that much more', async () => {
    const areaOf = ({ regions }) =>
      regions.reduce((sum, { required, reached, area }) => sum + (required && reached ? area : 0), 0);
    let raised = 0;
    for (let seed = 0; seed < 120; seed++) {
      const document = withGoals({ ...tinyBoard(seed), goal: {} }, seed, ['stock']);
      const plan = await solve(document);
      for (const { wouldTake, area } of plan.regions.filter(({ wouldTake }) => wouldTake)) {
        const stock = { blocks: plan.bill.blocks + wouldTake.blocks, wedges: plan.bill.wedges + wouldTake.wedges };
        expect(areaOf(await solve({ ...document, goal: { stock } })), `seed ${seed}`).toBeGreaterThanOrEqual(
          areaOf(plan) + area,
        );
        raised++;
      }
    }
    expect(raised).toBeGreaterThan(10);
  });

  test('promises nothing for a way that does not fit beside the plan', async () => {
    const heights = [
      [8, 0, 0, 0, 0],
      [0, 0, 0, 0, 16],
    ];
    const { regions } = await solve({
      version: 2,
      cellSize: 8,
      heights,
      robot: { maxGap: 0 },
      goal: { stock: { total: 1 } },
    });
    expect(regions[2]).not.toHaveProperty('wouldTake');
    expect(regions[2].why).toMatch(/at least 3 more pieces .*, if it fits at all; the stock is short by 3 pieces/);
  });

  test('is not blamed for a top that no pieces reach', async () => {
    const plan = await solve(
      second([box([120, 72], [40, 40], 200, { name: 'tower' })], { goal: { stock: { total: 3 } } }),
    );
    expect(named(plan, 'tower')).toEqual(expect.not.objectContaining({ wouldTake: expect.anything() }));
    expect(named(plan, 'tower').why).toMatch(/clear floor/);
  });
});

/** A ramp of 3 that leaves a top 16 high at `x`, going east. */
const rampAt = (x, y) => ({
  blocks: 3,
  direction: [1, 0],
  start: [x - 4, y],
  end: [x + 20, y],
  columns: [2, 1].map((pieces, i) => ({ center: [x + 4 + 8 * i, y], ground: 0, pieces, top: 'wedgeDown' })),
});

describe('what stands already', () => {
  const built = [rampAt(204, 108)];

  test('comes first, costs nothing and takes no stock', async () => {
    const plan = await soundPlan(second(FURNITURE, { built, goal: { stock: { total: 11 } } }));
    expect(plan).toMatchObject({ status: 'optimal', blocks: 11, bill: { blocks: 6, wedges: 5 }, scope: 'lattice' });
    expect(plan.structures[0]).toMatchObject({ ...built[0], existing: true, entry: 0, approach: 'end' });
  });

  test('is in the plan though the goal has no use for it', async () => {
    const plan = await soundPlan(second(FURNITURE, { built, goal: { start: [120, 60], reach: [[184, 28]] } }));
    expect(plan.structures.map(({ existing }) => existing)).toEqual([true, undefined]);
  });

  test.each([
    [
      [rampAt(212, 108)],
      'built[0] no longer fits, and is taken as dismantled: both of its landings are on one region',
      14,
    ],
    [
      [...built, rampAt(204, 112)],
      'built[1] no longer fits, and is taken as dismantled: it collides with built[0]',
      11,
    ],
  ])('is taken as dismantled when it cannot stand', async (entries, message, blocks) => {
    const plan = await soundPlan(second(FURNITURE, { built: entries }));
    expect(plan).toMatchObject({ blocks, warnings: [{ path: ['built', entries.length - 1], message }] });
  });

  test('may not stand where the robot begins', async () => {
    await expect(solve(second(FURNITURE, { built, goal: { start: [208, 108] } }))).rejects.toThrow(
      'goal.start [208, 108] is where the robot begins, but a column of built[0] stands there',
    );
  });

  const oneColumn = (top, start, end) => [
    {
      blocks: 1,
      direction: [0, Math.sign(end[1] - start[1])],
      start,
      end,
      columns: [{ center: [12, 12], ground: 0, pieces: 1, top }],
    },
  ];

  test('keeps no part of a cut home from being built on', async () => {
    const heights = [
      [0, 8, 8, 8],
      [0, 0, 0, 8],
      [8, 8, 0, 0],
    ];
    const plan = await soundPlan({
      version: 2,
      cellSize: 8,
      heights,
      robot: { maxGap: 0 },
      built: oneColumn('block', [12, 4], [12, 20]),
    });
    expect(plan).toMatchObject({ status: 'optimal', blocks: 2 });
  });

  test('cuts a point off even in a run that is stopped before the search', async () => {
    const heights = [
      [null, 8, null],
      [0, 0, 0],
      [null, 0, null],
    ];
    const document = {
      version: 2,
      cellSize: 8,
      heights,
      goal: { start: [4, 12], reach: [[20, 12]] },
      built: oneColumn('wedgeDown', [12, 20], [12, 4]),
    };
    expect(await solve(document, { timeLimit: 0 })).toMatchObject({ status: 'unknown', points: [{ reached: false }] });
  });

  describe('across a corridor', () => {
    // The ramp and its shelf close the corridor but for its foot, which opens to the north.
    const corridor = (more = {}) => ({
      version: 2,
      cellSize: 4,
      size: [12, 24],
      shapes: [box([12, 48], [24, 8], 16, { name: 'shelf' }), box([44, 42], [8, 4], null)],
      built: [rampAt(24, 48)],
      ...more,
    });

    test('has home mended before all else', async () => {
      expect(await soundPlan(corridor())).toMatchObject({ status: 'optimal', blocks: 3 });
    });

    test('says so when that cannot be done', async () => {
      const plan = await solve(corridor({ goal: { stock: { total: 2 } } }));
      expect(plan.status).toBe('infeasible');
      expect(plan.regions[plan.home.region].why).toBe(
        'part of it is cut off beside what stands already; try dismantling built[0]',
      );
    });
  });
});

describe('where it may build', () => {
  const [, chest] = FURNITURE;
  const around = (size) => [{ type: 'box', center: chest.center, size }];

  test('a zone moves a ramp to another side', async () => {
    const { structures } = await soundPlan(
      second([chest], { keepClear: [{ type: 'box', center: [170, 108], size: [68, 200] }] }),
    );
    expect(Math.min(...structures[0].columns.map(({ center }) => center[0]))).toBeGreaterThan(204);
  });

  test('a zone all round a top is the reason that it is missed', async () => {
    const plan = await soundPlan(second([chest], { keepClear: around([120, 120]) }));
    expect(plan).toMatchObject({ status: 'infeasible', scope: 'lattice', proved: true });
    expect(named(plan, 'chest').why).toBe('a ramp from it would have to stand in a zone of keepClear');
  });

  test('a skipped top is not required, and a skip that does nothing says why', async () => {
    const plan = await soundPlan(
      second(FURNITURE, {
        goal: {
          skip: [
            [120, 60],
            [40, 104],
          ],
        },
      }),
    );
    expect(plan).toMatchObject({ status: 'optimal', blocks: 4 });
    expect(named(plan, 'desk')).toMatchObject({ required: false, reached: false, skip: 1 });
    expect(plan.warnings).toEqual([
      { path: ['goal', 'skip', 0], message: 'goal.skip[0] has no effect: it is on the region where the robot begins' },
    ]);
  });

  test('a robot that cannot lower a block builds from below', async () => {
    const fromAbove = { goal: { start: chest.center } };
    const plans = [
      { robot: { maxDrop: 16 }, ...fromAbove },
      { robot: { maxDrop: 12 } },
      { robot: { maxDrop: 12 }, ...fromAbove },
    ];
    const [lowered, climbed, stuck] = await Promise.all(plans.map((more) => soundPlan(second([chest], more))));
    expect([lowered, climbed].map(({ structures }) => structures[0].approach)).toEqual(['start', 'end']);
    expect(stuck).toMatchObject({ status: 'infeasible', blocks: 0, scope: 'lattice', proved: true });
    expect(stuck.regions[0].why).toMatch(
      /from "chest" the robot would have to lower a block 16 cm, and robot.maxDrop is 12 cm/,
    );
  });
});

test.each([
  ['goal.stock', { goal: { stock: { total: 3 } } }],
  ['built', { built: [rampAt(204, 108)] }],
  ['robot.maxDrop', { robot: { maxDrop: 99 } }],
])('the published search refuses %s, and says why', async (key, more) => {
  await expect(solve(second(FURNITURE, more), { search: 'published' })).rejects.toThrow(
    `the published search cannot apply ${key}: it`,
  );
});
