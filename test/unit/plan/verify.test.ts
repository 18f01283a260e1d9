import { expect, test } from 'vitest';
import { verifyPlan } from '../../../src/index.js';
import { box, mapOf, room } from '../../support/maps.js';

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
  ['gap before column 1', (s) => ([s.columns[1].center[0], s.end[0]] = [53, 61])],
  ['is at 0 cm, not 1 cm', (s) => (s.columns[0].ground = 1)],
  ['joint 1 is a step of 8 cm', (s) => (s.columns[0].top = 'block')],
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
  ['column 1 leaves the map or stands on unknown ground', box([53, 81], [2, 2], null)],
  ['under column 0 is too uneven', box([45, 81], [2, 2], 3.5)],
  ['something stands on its end landing', box([61, 81], [2, 2], 5)],
  ['too little of its end landing', box([58, 77], [4, 2], -5)],
])('the ground is faulted: %s', (fault, shape) => {
  expect(faultsOf(planOf(ramp(80)), [shape])).toEqual([expect.stringContaining(fault)]);
});

test('conflicts, splits and unmet goals are faulted', () => {
  expect(faultsOf(planOf(ramp(80), ramp(86)))).toEqual(['structures 0 and 1 overlap']);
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
  [{ version: 2 }, 'update the extension'],
])('%o is faulted', (change, fault) => {
  expect(faultsOf({ ...planOf(ramp(80)), ...change })).toEqual([expect.stringContaining(fault)]);
});

test.each([null, 7, 'plan', [], {}])('%j is no plan', (value) => expect(faultsOf(value)).toHaveLength(1));
