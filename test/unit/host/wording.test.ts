import { describe, expect, test } from 'vitest';
import { describePlan } from '../../../src/cli/describe-plan.js';
import { describeProgress } from '../../../src/cli/describe-progress.js';
import { advance } from '../../../src/extension/synthesis/synthesis.js';
import { arrivalsByShape, describeArrival, describeArrivals } from '../../../src/extension/text/shape-results.js';
import { describeResult, describeSynthesis } from '../../../src/extension/text/wording.js';
import { example, solve } from '../../support/maps.js';

const found = await solve(example('crack'), { search: 'published' });
const plan = { ...found, stats: { ...found.stats, search: 'exact' } };

test.each([
  [
    [2, { stage: 'lattice', fraction: 0.4 }, plan],
    'Trying every placement… 40% · best so far 15 blocks',
    'trying every placement, 40%, best 15 blocks',
  ],
  [[2, { stage: 'lattice', fraction: 0 }], 'Trying every placement… 0%', 'trying every placement, 0%'],
  [
    [2, { stage: 'search' }, plan],
    'Searching… best so far 15 blocks · at least 12 over the placements tried · 3 branches',
    'searching: 3 branches, best 15 blocks, at least 12 over the placements tried',
  ],
  [
    [2, { stage: 'search' }, { ...plan, latticeBound: 12 }],
    'Searching… best so far 15 blocks · at least 12 over every placement · 3 branches',
    'searching: 3 branches, best 15 blocks, at least 12 over every placement',
  ],
  [
    [1, { stage: 'search' }, plan],
    'Searching… best so far 15 blocks · bound 12 · 3 branches',
    'searching: 3 branches, best 15 blocks, at least 12',
  ],
  [[1, { stage: 'terrain' }], 'Finding regions…', 'finding regions'],
])('progress keeps the best plan in sight, and says what a bound holds over: %#', (state, lens, line) => {
  const [version, stage, best] = state;
  const progress = { branches: 3, lowerBound: 12, ...stage };
  expect(describeSynthesis({ state: 'running', map: { version }, progress, plan: best }).text).toBe(lens);
  expect(describeProgress(progress, version, best)).toBe(line);
});

test.each([
  ['cancelled', plan],
  ['cancelled', { ...plan, latticeBound: 12 }],
  ['done', found],
  ['done', { ...plan, scope: 'lattice', latticeBound: 15 }],
  ['done', { ...plan, scope: undefined }],
])('a cancel leaves the synthesis %s only if the proof was to go on: %#', (state, last) => {
  expect(advance({ state: 'cancelled' }, { type: 'done', plan: last }).state).toBe(state);
});

test('a tooltip gives the proof and the tallest column', () => {
  expect(describeResult({ state: 'done', plan: { ...plan, scope: 'lattice' } })).toBe(
    'Proved the fewest over every placement (each 5°, each half cell). The tallest column is 5 blocks high.',
  );
  expect(describeResult({ state: 'running', plan })).toBe('');
});

describe('a crossing is called one', () => {
  const arrivals = [0, 1].flatMap(arrivalsByShape(plan, { shapeRegions: [] }));
  const [crossed, climbed] = arrivals.toSorted((a, b) => a.by.blocks - b.by.blocks);

  test('in a lens', () => {
    const lensOf = (...some) => describeArrivals(some[0].region.shape, some);
    expect(lensOf(crossed)).toBe(`a crossing · reached from ${climbed.name}`);
    expect(lensOf(crossed, climbed)).toBe('15 blocks in 1 structure, and 1 crossing');
    expect(lensOf(crossed, crossed)).toBe('2 crossings');
  });

  test('in a hover', () => {
    expect(describeArrival(plan, crossed)).toContain(`Reached from ${climbed.name} by a crossing`);
    expect(describeArrival(plan, climbed)).toContain('15 blocks in 5 columns. The tallest column is 5 blocks high.');
  });

  test('on the command line', () => {
    expect(describePlan('crack', plan)).toMatch(
      /tallest column 5[^]*\n {2}1\. 15 blocks {2}.*\n {2}2\. {2}crossing {2}\w+ desk/,
    );
  });
});
