import { readdirSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CandidateFinder } from '../../../src/candidates/finder.js';
import { MapError, synthesize, verifyPlan } from '../../../src/index.js';
import { randomBoard } from '../../../src/map/generate.js';
import { checkExpectation } from '../../../src/plan/expect.js';
import { SearchState } from '../../../src/search/state.js';
import { box, crampedMap, example, inUnit, mapOf, room, roughMap, solve } from '../../support/maps.js';

const EXAMPLES = readdirSync('media/examples').map((file) => file.replace('.heightmap.json', ''));
/** The published search refuses `built`, `stock` and `maxDrop`. */
const EXACT_ONLY = ['half-built', 'short-stock', 'from-below'];
const untimed = (plan) => ({ ...plan, stats: { ...plan.stats, ms: undefined } });
const crowded = randomBoard(3, { squares: 8, side: 24, maxHeight: 48 });

describe.each(['exact', 'published'])('the %s search', (search) => {
  const names = EXAMPLES.filter((name) => search === 'exact' || !EXACT_ONLY.includes(name));
  test.each(names)('meets the expectation of %s', async (name) => {
    const plan = await solve(example(name), { search });
    expect(checkExpectation(example(name).expect, plan)).toEqual([]);
    expect(verifyPlan(mapOf(example(name)), plan).faults).toEqual([]);
    expect(plan.proved).toBe(true);
  });
});

test('plans on odd maps are sound, and say why each region is left out', async () => {
  for (let seed = 0; seed < 170; seed++) {
    const document = seed < 20 ? roughMap(seed) : crampedMap(seed);
    const plan = await solve(document);
    expect({ seed, faults: verifyPlan(mapOf(document), plan).faults, proved: plan.proved }).toEqual({
      seed,
      faults: [],
      proved: true,
    });
    for (const { reached, why } of plan.regions)
      expect(why ?? '').toMatch(reached ? /^$/ : /^(?!.*(undefined|NaN|more time)).{20,}$/);
  }
});

test('the same map in m, cm and mm gives the same plan', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const document = seed < 12 ? roughMap(seed) : crampedMap(seed);
    const outlines = [];
    for (const [unit, perCm] of Object.entries({ cm: 1, m: 0.01, mm: 10 })) {
      const { status, structures, regions, stats } = await solve(inUnit(document, unit, perCm));
      const places = structures.flatMap(({ start, end }) =>
        [...start, ...end].map((value) => (value / perCm + 1e-7).toFixed(4)),
      );
      const columns = structures.map((structure) => structure.columns.map(({ pieces, top }) => [pieces, top]));
      outlines.push({
        seed,
        status,
        places,
        columns,
        reached: regions.map(({ reached }) => reached),
        candidates: stats.candidates,
      });
    }
    expect(outlines.slice(1)).toEqual([outlines[0], outlines[0]]);
  }
});

test('a search that runs to its end gives the same plan each time', async () => {
  expect(untimed(await solve(crowded))).toEqual(untimed(await solve(crowded)));
});

describe('goals', () => {
  const stones = [box([80, 80], [40, 40], 32, { name: 'table' }), box([44, 80], [32, 20], 24, { name: 'stool' })];

  test('a region below minArea need not be reached, but serves as a stepping stone', async () => {
    const plan = await solve(room([...stones, box([130, 20], [16, 16], 8)], { goal: { minArea: 1000 } }));
    expect([plan.status, plan.blocks]).toEqual(['optimal', 7]);
    expect(plan.regions.map(({ required, reached }) => [required, reached])).toEqual([
      [true, true],
      [true, true],
      [false, true],
      [false, false],
    ]);
  });

  test('reach links only its points', async () => {
    const plan = await solve(
      room(stones, {
        goal: {
          reach: [
            [44, 80],
            [80, 80],
          ],
        },
      }),
    );
    expect([plan.status, plan.blocks, plan.regions[0].reached]).toEqual(['optimal', 1, false]);
    expect(plan.points.map(({ reached }) => reached)).toEqual([true, true]);
  });

  test('start decides which side of a wall is reached', async () => {
    const shapes = [box([60, 80], [4, 160], null), box([20, 80], [16, 16], 8)];
    expect((await solve(room(shapes))).blocks).toBe(0);
    expect(await solve(room(shapes, { goal: { start: [10, 10] } }))).toMatchObject({ status: 'infeasible', blocks: 1 });
  });

  test('a point on no region is an error that names it', async () => {
    const failure = await solve(
      room([box([80, 80], [20, 20], null)], {
        goal: {
          reach: [
            [5, 5],
            [80, 80],
          ],
        },
      }),
    ).catch((error) => error);
    expect(failure).toBeInstanceOf(MapError);
    expect(failure.message).toBe('goal.reach[1] [80, 80] is on no region: the ground there is unknown or kept out');
  });

  test('a map with no region needs nothing', async () => {
    expect(await solve({ cellSize: 2, heights: [[null]] })).toMatchObject({
      status: 'optimal',
      blocks: 0,
      regions: [],
    });
  });
});

describe('reasons', () => {
  const reasonsOf = async (document) => (await solve(document)).regions.flatMap(({ why }) => why ?? []);
  const walls = box([80, 80], [160, 160], null);

  test.each([
    ['a ramp from 180 cm needs 184 cm of clear floor; the most here is 90 cm', example('wardrobe')],
    ['no stack of 8 cm blocks comes within 1 cm', room([box([80, 80], [40, 40], 12)], { robot: { maxStep: 1 } })],
    ['it has no level 8 cm square', room([box([80, 80], [40, 4], 8)], { robot: { width: 4 } })],
    [
      'too rough, steep or narrow',
      room(
        [
          box([80, 40], [160, 80], null),
          box([80, 72], [16, 16], 0),
          box([80, 52], [16, 16], 8),
          box([80, 28], [8, 32], 0),
          box([80, 62], [16, 4], null),
        ],
        { robot: { width: 12 } },
      ),
    ],
    ['unknown or kept-out ground lies between them', room([box([80, 80], [40, 40], null), box([80, 80], [20, 20], 0)])],
    [
      'it can be linked only to "b"',
      room([box([80, 80], [60, 40], null), box([72, 80], [32, 16], 0, { name: 'b' }), box([96, 80], [16, 16], 8)]),
    ],
    [
      'every way in collides with the ramp to "large"',
      room(
        [
          walls,
          box([80, 72], [8, 24], 0),
          box([80, 96], [8, 24], 8, { name: 'large' }),
          box([88, 72], [8, 8], 8),
          box([72, 72], [8, 8], 0),
        ],
        {
          goal: { start: [80, 64] },
        },
      ),
    ],
    [
      'every way in would cut off ground',
      room([walls, box([80, 56], [160, 16], 0), box([80, 44], [8, 8], 0), box([80, 76], [8, 24], 16)]),
    ],
  ])('%s', async (reason, document) => {
    expect(await reasonsOf(document)).toContainEqual(expect.stringContaining(reason));
  });
});

describe('stopping early', () => {
  /**
   * Reports and limits go by the clock. This one shows the time that `msAt` gives for the work done: the share of the
   * candidates found, and the search's state. Neither the machine's speed nor reading the clock moves it.
   */
  function clockOfWorkDone(msAt) {
    const finding = vi.spyOn(CandidateFinder.prototype, 'run');
    const searching = vi.spyOn(SearchState.prototype, 'run');
    const { now } = performance;
    // Not a spy, which would keep a record of every reading.
    performance.now = () => msAt(finding.mock.contexts[0]?.fraction ?? 0, searching.mock.contexts[0]);
    onTestFinished(() => {
      performance.now = now;
      for (const spy of [finding, searching]) spy.mockRestore();
    });
  }

  test('no time at all still gives a sound plan that claims nothing', async () => {
    const plan = await solve(example('stairs'), { timeLimit: 0 });
    expect(plan).toMatchObject({ status: 'unknown', blocks: 0, proved: false });
    expect(verifyPlan(mapOf(example('stairs')), plan).faults).toEqual([]);
  });

  test.each(['candidates', 'search'])('a cancel in the %s stage gives a sound plan', async (stage) => {
    const stop = new AbortController();
    const plan = await solve(crowded, {
      signal: stop.signal,
      onProgress: (progress) => progress.stage === stage && stop.abort(),
    });
    expect(plan.status).toBe('unknown');
    expect(verifyPlan(mapOf(crowded), plan).faults).toEqual([]);
  });

  test.each([
    ['north', [300, 1284]],
    ['middle', [660, 660]],
    ['south', [1284, 12]],
  ])('a large map with time for few candidates gets a plan around a home in its %s', async (_, start) => {
    clockOfWorkDone((share, search) => 10_000 * share + 0.5 * (search?.branches ?? 0));
    const large = { ...randomBoard(1, { squares: 55, side: 24, maxHeight: 16 }), goal: { start } };
    const plan = await solve(large, { timeLimit: 1.5 });
    expect(plan).toMatchObject({ status: 'unknown', lowerBound: 0, proved: false });
    expect(plan.structures.length).toBeGreaterThan(10);
    expect(verifyPlan(mapOf(large), plan).faults).toEqual([]);
  });

  test('a run with over a thousand regions keeps time back to put its plan together', async () => {
    // The limit itself never comes, so only the time kept back can end the search before its proof.
    clockOfWorkDone((_, search) => (search?.best.built.length > 1000 ? 1480 : search ? 1400 : 0));
    const plan = await solve(randomBoard(1, { squares: 55, side: 24, maxHeight: 32 }), { timeLimit: 1.5 });
    expect(plan.structures.length).toBeGreaterThan(1000);
    expect(plan.proved).toBe(false);
    expect(plan.stats.ms.total).toBeGreaterThan(1400);
    expect(plan.stats.ms.total).toBeLessThan(1500);
  });

  test('plans stream from a long search, and the last of them is returned', async () => {
    clockOfWorkDone((_, search) => 5 * (search?.branches ?? 0));
    const stop = new AbortController();
    const plans = [];
    const onProgress = ({ plan }) => plan && plans.push(plan) && stop.abort();
    const stalling = randomBoard(2, { squares: 12, side: 24, maxHeight: 40 });
    const plan = await solve(stalling, { search: 'published', signal: stop.signal, onProgress });
    expect([plans.length, plans.at(-1)]).toEqual([2, plan]);
    expect(plan.lowerBound).toBeGreaterThan(0);
    for (const each of plans) expect(verifyPlan(mapOf(stalling), each).faults).toEqual([]);
  });
});

test.each([
  [{ timeLimit: -1 }, 'timeLimit must be a number of seconds'],
  [{ timeLimit: '5' }, 'timeLimit must be a number of seconds'],
  [{ search: 'fast' }, 'search must be exact or published'],
])('%o is refused', (options, message) => expect(solve(room([]), options)).rejects.toThrow(message));

test('a map that was not parsed is refused', () => expect(synthesize(room([]))).rejects.toThrow('parseMap'));
