import { describe, expect, test } from 'vitest';
import { verifyPlan } from '../../../src/index.js';
import { box, mapOf, room } from '../../support/maps.js';

/** Along y = 80, from region 0 to region 1. A column is [x, pieces, top], on the floor. */
const row = (start, end, ...columns) => ({
  ...{ from: 0, to: 1, direction: [1, 0], start: [start, 80], end: [end, 80] },
  blocks: columns.reduce((sum, [, pieces]) => sum + pieces, 0),
  columns: columns.map(([x, pieces, top]) => ({ center: [x, 80], ground: 0, pieces, top })),
});
function faultsOf(structure, shapes, more = {}, claims = {}) {
  const regions = [0, 1].map((id) => ({ id, reached: true }));
  const plan = { status: 'feasible', blocks: structure.blocks, structures: [structure], regions, ...claims };
  return verifyPlan(mapOf(room(shapes, { version: 2, ...more })), plan).faults;
}

const LEDGE = box([20, 80], [40, 160], 16);
const RAMP = row(36, 60, [44, 2, 'wedgeDown'], [52, 1, 'wedgeDown']);

describe('a ramp that version 1 accepts', () => {
  const askew = row(35.5, 60.5, [44.5, 2, 'wedgeDown'], [52.5, 1, 'wedgeDown']);
  const fine = { blocks: { size: 8 }, cellSize: 4, size: [40, 40] };
  const aside = JSON.parse(JSON.stringify(RAMP).replaceAll('80', '81.5'));

  test.each([
    ['column 1 has ground under only 87% of it, but blocks.support is 0.9', RAMP, [box([45, 82], [2, 4], -3.5)], {}],
    ['column 1 has 2 pieces, but blocks.maxStack is 1', RAMP, [], { blocks: { maxStack: 1 } }],
    ['column 1 has a wedge, but blocks.wedges is false', RAMP, [], { blocks: { wedges: false } }],
    ['column 2 stands on or cuts into a bump', aside, [box([50, 86], [4, 4], 4)], fine],
    ['column 2 leaves the map or stands on or cuts into unknown ground', aside, [box([50, 86], [4, 4], null)], fine],
    ['something stands on or cuts into its end landing', aside, [box([62, 86], [4, 4], 30)], fine],
    [
      'its end landing leaves the map or lies on or cuts into unknown ground',
      aside,
      [box([62, 86], [4, 4], null)],
      fine,
    ],
    [
      'column 1 stands on ground that is steeper than robot.maxSlope',
      askew,
      [box([43, 81], [2, 2], -3), box([47, 81], [2, 2], 3)],
      { robot: { slopeWindow: 0 } },
    ],
  ])('is faulted: %s', (fault, ramp, shapes, more) => {
    expect(faultsOf(ramp, [LEDGE, ...shapes], { ...more, version: 1 })).toEqual([]);
    expect(faultsOf(ramp, [LEDGE, ...shapes], more)).toEqual([`structure 1: ${fault}`]);
  });

  test('is sound within the limits that the map sets', () => {
    const blocks = { support: 0.875, maxStack: 2 };
    expect(faultsOf(RAMP, [LEDGE, box([45, 82], [2, 4], -3.5)], { blocks })).toEqual([]);
  });
});

test('a column is as long and as high as a block, and a landing as long as a block is wide', () => {
  const blocks = { size: 20, width: 12, height: 6, wedges: false };
  const more = { blocks, robot: { maxStep: 6, maxGap: 0 } };
  const steps = (end) => row(34, end, [50, 2, 'block'], [70, 1, 'block']);
  expect(faultsOf(steps(86), [LEDGE], more)).toEqual([]);
  expect(faultsOf(steps(90), [LEDGE], more)).toEqual([expect.stringContaining('stand off by 4 cm')]);
  expect(faultsOf(steps(86), [LEDGE], { ...more, blocks: { ...blocks, height: 8 } })).toEqual([
    expect.stringContaining('a step of 8 cm between columns 1 and 2'),
  ]);
});

describe('a crossing', () => {
  // A ridge too steep to be a region's, but lower than a step.
  const more = { robot: { slopeWindow: 0, maxSlope: 0.5 }, blocks: { height: 4, flatness: 0.9 } };
  const ridge = box([41, 80], [2, 160], 3);
  const crossing = row(33, 49, [41, 0, 'none']);

  test('costs nothing in version 2, and is no structure in version 1', () => {
    expect(faultsOf(crossing, [ridge], more)).toEqual([]);
    expect(faultsOf(crossing, [ridge], { ...more, version: 1, blocks: {} })).toEqual(['structure 1: it has no piece']);
  });

  test('may not touch a drop, though its medians are level', () => {
    expect(faultsOf(crossing, [ridge, box([45, 83], [2, 2], -5)], more)).toEqual([
      expect.stringMatching(/^structure 1: it is a crossing, but the ground that it touches .* robot.maxStep$/),
    ]);
  });

  test('leaves the ground under its columns to the robot', () => {
    const long = row(25, 49, [33, 0, 'none'], [41, 0, 'none']);
    expect(faultsOf(long, [ridge], { ...more, goal: { start: [33, 80] } })).toEqual([]);
  });
});

test.each([
  [{ scope: 'lattice', lowerBound: 3, latticeBound: 3 }, []],
  [{ scope: 'candidates', lowerBound: 3, latticeBound: 0 }, []],
  [{ scope: 'candidates', latticeBound: 4 }, ['a plan with 3 blocks cannot have a latticeBound of 4']],
  [{ scope: 'all' }, [expect.stringMatching(/^scope must be .*lattice.*; found "all"/)]],
  [{ latticeBound: '3' }, [expect.stringContaining('latticeBound must be')]],
])('the claims %j are judged', (claims, faults) => expect(faultsOf(RAMP, [LEDGE], {}, claims)).toEqual(faults));
