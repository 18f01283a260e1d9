import { expect, test, vi } from 'vitest';
import { describeBlock } from '../../../src/model/pieces.js';
import { Rules } from '../../../src/model/rules.js';
import { mapOf, room } from '../../support/maps.js';

const rulesOf = (more = {}, block?) => new Rules(mapOf(room([], more)), block);

test('a step may equal maxStep within the tolerance, and unknown ground is neither a step nor a cliff', () => {
  const rules = rulesOf();
  const kinds = [-50, 4, 4.0001, 4.001, NaN].map((rise) => [rules.isWithinStep(rise), rules.isCliff(rise)].map(Number));
  expect(kinds.join(' ')).toBe('1,0 1,0 1,0 0,1 0,0');
  expect([rules.joins(0, 4), rules.joins(5, 0), rules.joins(0, NaN)]).toEqual([true, false, false]);
});

test("each rule takes its own one of a block's length, width and height", () => {
  const rules = rulesOf({ robot: { width: 9, maxStep: 1, maxSlope: 0.5 } }, { length: 20, width: 8, height: 5 });
  expect(rules.blockInCells).toEqual({ length: 10, width: 4, height: 2.5 });
  expect([rules.surfaceAt(1, 2), rules.leastLevelGain(11), rules.mostLevelGain(14)]).toEqual([11, 2, 3]);
  expect([rules.isBump(1.99), rules.isBump(2)]).toEqual([false, true]);
  expect([rules.wedgeSlope, rules.robotClimbsWedges, rules.robotFitsRamps]).toEqual([0.25, true, false]);
});

test('a fragment counts by an anchor, or by the robot and minArea, and is measured only when that matters', () => {
  const rules = rulesOf({ goal: { minArea: 100 } });
  const countsAt = (cells, holdsRobot) => rules.fragmentCounts(false, () => ({ cells, holdsRobot }));
  expect([countsAt(25, true), countsAt(24, true), countsAt(99, false)]).toEqual([true, false, false]);
  const measure = vi.fn();
  expect([rules.fragmentCounts(true, measure), rulesOf().fragmentCounts(false, measure)]).toEqual([true, true]);
  expect(measure).not.toHaveBeenCalled();
});

test('a cube is described by one side, and any other block by three', () => {
  const blocks = [rulesOf().block, { length: 12, width: 8, height: 8 }];
  expect(blocks.map((block) => describeBlock(block, 'cm'))).toEqual(['8 cm', '12 cm × 8 cm × 8 cm']);
});
