import { describe, expect, test } from 'vitest';
import { verifyPlan } from '../../../src/index.js';
import { box, crampedMap, example, mapOf, room, solve } from '../../support/maps.js';

const LEDGE = box([20, 80], [40, 160], 16);

/** A ramp from the ledge down to the floor, written by hand. */
const ramp = (y) => ({
  ...{ from: 0, to: 1, blocks: 3, direction: [1, 0], start: [36, y], end: [60, y] },
  columns: [
    { center: [44, y], ground: 0, pieces: 2, top: 'wedgeDown' },
    { center: [52, y], ground: 0, pieces: 1, top: 'wedgeDown' },
  ],
});
const planOf = (...structures) => ({
  ...{ version: 1, unit: 'cm', status: 'feasible', blocks: 3 * structures.length, lowerBound: 0, structures },
  regions: [0, 1].map((id) => ({ id, reached: true })),
});
const faultsOf = (plan, shapes = [], more = {}) => verifyPlan(mapOf(room([LEDGE, ...shapes], more)), plan).faults;

test('a sound plan from elsewhere is accepted, and touching is no overlap', () => {
  expect(verifyPlan(mapOf(room([LEDGE])), planOf(ramp(80), ramp(88)))).toEqual({ sound: true, faults: [] });
});

test.each([
  ['not a unit vector', (s) => (s.direction = [2, 0])],
  ['not in one line', (s) => (s.end[1] += 1)],
  ['more than maxGap', (s) => (s.end[0] += 6)],
  ['cells overlap', (s) => (s.end[0] -= 1)],
  ['gap between columns 1 and 2', (s) => ([s.columns[1].center[0], s.end[0]] = [53, 61])],
  ['is at 0 cm, not 1 cm', (s) => (s.columns[0].ground = 1)],
  ['structure 1: there is a step of 8 cm between columns 1 and 2', (s) => (s.columns[0].top = 'block')],
  ['does not suit its pieces', (s) => (s.columns[0].top = 'none')],
  ['is on region 0, not 1', (s) => ([s.from, s.to] = [1, 0])],
  ['structures[0].columns[1].top must be', (s) => (s.columns[1].top = 'dome')],
  ['structures[0].start is missing', (s) => delete s.start],
])('a structure is faulted: %s', (fault, spoil) => {
  const structure = ramp(80);
  spoil(structure);
  expect(faultsOf(planOf(structure))).toEqual([expect.stringContaining(fault)]);
});

test.each([
  ['column 2 leaves the map or stands on unknown ground', box([53, 81], [2, 2], null)],
  ['under column 1 is too uneven', box([45, 81], [2, 2], 3.5)],
  ['something stands on its end landing', box([61, 81], [2, 2], 5)],
  ['too little of its end landing', box([58, 77], [4, 2], -5)],
])('the ground is faulted: %s', (fault, shape) => {
  expect(faultsOf(planOf(ramp(80)), [shape])).toEqual([expect.stringContaining(fault)]);
});

test('conflicts, splits and unmet goals are faulted', () => {
  expect(faultsOf(planOf(ramp(80), ramp(86)))).toEqual(['structures 1 and 2 overlap']);
  expect(faultsOf(planOf())).toEqual(['region 0 is not linked to region 1']);
  expect(faultsOf(planOf(ramp(80)), [], { goal: { start: [48, 80] } })).toEqual([
    expect.stringContaining('goal.start is on no region, or a column'),
  ]);
  const deadEnd = [box([110, 80], [100, 160], null), box([62, 80], [4, 8], 0)];
  expect(faultsOf(planOf(ramp(80)), deadEnd)).toContainEqual(expect.stringContaining('part of region 1 is not linked'));
});

test('a partial plan answers only for what it claims', () => {
  const partial = {
    ...planOf(),
    status: 'unknown',
    regions: [
      { id: 0, reached: false },
      { id: 1, reached: true },
    ],
  };
  expect(faultsOf(partial)).toEqual([]);
});

test.each([
  [{ blocks: 2 }, 'take 3 blocks, not 2'],
  [{ status: 'optimal' }, 'cannot have that lowerBound'],
  [{ unit: 'm' }, 'the plan is in m'],
  [{ regions: [] }, 'the map has 2 regions'],
  [{ regions: [{ id: 0 }, { id: 5 }] }, 'numbered from 0 to 1'],
  [{ home: { region: 0 } }, 'home is region 1, not 0'],
  [{ points: [{ reached: true }] }, 'goal.reach has 0 points, but the plan lists 1'],
  [{ bill: { blocks: 2, wedges: 1 } }, 'the plan takes 1 cube + 2 wedges, but its bill lists 2 cubes + 1 wedge'],
  [{ structures: [{ ...ramp(80), bill: { blocks: 0, wedges: 0 } }] }, 'structure 1 takes 1 cube + 2 wedges, but'],
  [{ structures: [{ ...ramp(80), approach: 'above' }] }, 'structures[0].approach must be'],
  [{ version: 2 }, 'update the extension'],
])('%o is faulted', (change, fault) => {
  expect(faultsOf({ ...planOf(ramp(80)), ...change })).toEqual([expect.stringContaining(fault)]);
});

test.each([null, 7, 'plan', [], {}])('%j is no plan', (value) => expect(faultsOf(value)).toHaveLength(1));

test.each([1, 2])('a version-%i map is told from a plan', (version) => {
  expect(faultsOf(room([], { version }))).toEqual(['status is missing: this is a map, not a plan']);
});

test('columns are counted from the approach, as in the exports', () => {
  const plan = planOf({ ...ramp(80), approach: 'end' });
  expect(faultsOf(plan, [box([45, 81], [2, 2], 3.5)])).toEqual([
    'structure 1: the ground under column 2 is too uneven',
  ]);
});

describe('a partial plan is held to home', () => {
  const claiming = (ids, structures = []) => ({
    ...planOf(...structures),
    status: 'infeasible',
    regions: [0, 1, 2].map((id) => ({ id, reached: ids.includes(id) })),
  });
  // Region 0 is the ledge, 1 a terrace beside it, and 2 the floor of a pit.
  const pit = [box([120, 80], [80, 160], -80)];

  test.each([
    ['the largest region', {}, 'region 2'],
    ['the largest region, even below minArea', { minArea: 1e6 }, 'region 2'],
    ['the start', { start: [120, 80] }, 'goal.start'],
    ['the first point, even if that is not called reached', { reach: [[120, 80]] }, 'goal.reach[0]'],
  ])('which is %s', (_, goal, home) => {
    expect(faultsOf(claiming([]), pit, { goal })).toEqual([]);
    expect(faultsOf(claiming([0]), pit, { goal })).toEqual([`region 0 is not linked to ${home}`]);
    expect(faultsOf(claiming([2], [ramp(80)]), pit, { goal })).toEqual([`structure 1 is not linked to ${home}`]);
  });
});

describe('the build order', () => {
  const judged = (document, plan, structures) => verifyPlan(mapOf(document), { ...plan, structures }).faults;

  test('must bring the robot to each approach', async () => {
    const stairs = example('stairs');
    const plan = await solve(stairs);
    const [first, second, ...rest] = plan.structures;
    const turned = { ...second, approach: second.approach === 'end' ? 'start' : 'end' };
    expect(judged(stairs, plan, [second, first, ...rest])).toEqual([
      expect.stringMatching(/^structure 1 is out of order/),
    ]);
    expect(judged(stairs, plan, [first, ...rest, second])).toEqual([
      expect.stringMatching(/^structure 2 is out of order/),
    ]);
    expect(judged(stairs, plan, [first, turned, ...rest])).toEqual([
      expect.stringMatching(/^structure 2: its approach/),
    ]);
    expect(judged(stairs, plan, [first, { ...turned, approach: undefined }, ...rest])).toEqual([]);
  });

  test('is not judged in a plan that names no approach', async () => {
    const plan = await solve(example('stairs'));
    const unordered = plan.structures.toReversed().map((structure) => ({ ...structure, approach: undefined }));
    expect(judged(example('stairs'), plan, unordered)).toEqual([]);
  });

  test('may use a way that a later structure closes, but not one that an earlier one has', () => {
    // A corridor beside the ledge. Each ramp bars it, and has a bay to land in that opens to the south only.
    const bays = [40, 120].map((y) => box([60, y - 8], [8, 24], 0));
    const document = room([LEDGE, box([110, 80], [108, 160], null), ...bays], { goal: { reach: [[48, 10]] } });
    const plan = planOf(ramp(40), ramp(120));
    const [south, north] = plan.structures.map((structure) => ({ ...structure, approach: 'end' }));
    const partial = { ...plan, status: 'unknown', regions: [{ id: 0 }, { id: 1 }] };
    expect(judged(document, partial, [north, south])).toEqual([]);
    expect(judged(document, partial, [south, north])).toEqual([expect.stringMatching(/^structure 2: its approach/)]);
  });

  test('of every plan that is found is sound', async () => {
    for (let seed = 0; seed < 300; seed++) {
      const document = crampedMap(seed);
      expect(verifyPlan(mapOf(document), await solve(document)).faults, `seed ${seed}`).toEqual([]);
    }
  });
});
