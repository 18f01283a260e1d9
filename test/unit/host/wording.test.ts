import { describe, expect, test } from 'vitest';
import { describePlan } from '../../../src/cli/describe-plan.js';
import { describeProgress } from '../../../src/cli/describe-progress.js';
import { advance } from '../../../src/extension/synthesis/synthesis.js';
import { arrivalsByShape, describeArrival, describeArrivals } from '../../../src/extension/text/shape-results.js';
import { idleItemsOf, removalsFrom } from '../../../src/extension/text/idle-items.js';
import { TermResults } from '../../../src/extension/text/term-results.js';
import { describeResult, describeSynthesis, fittedToStatusBar } from '../../../src/extension/text/wording.js';
import { outlineOf, textPlacesOf } from '../../../src/extension/worker/places.js';
import { example, solve } from '../../support/maps.js';
import { analysisOf } from '../export/plans.js';
import { termsMap, wedgeAt } from '../export/standing.js';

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

test.each([
  ['chair-pulled-out', /^17 blocks · optimal over every placement · tallest column 4 · \d+ branch(es)?$/],
  ['half-built', /^7 more blocks · optimal given what stands, over every placement$/],
  ['short-stock', /^Reaches 3 of 5 surfaces, 4,200 cm² more · 9 blocks · the pieces ran out$/],
])('the status bar shows whole facts of %s, as many as fit', async (name, line) => {
  const { text } = describeSynthesis({ state: 'done', plan: await solve(example(name)) });
  expect(fittedToStatusBar(text)).toMatch(line);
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

describe('what stands, what is skipped and the stock', async () => {
  async function synthesisOf(document) {
    const text = JSON.stringify(document);
    const [outline, analysis] = [outlineOf(text), await analysisOf(document)];
    const textPlaces = textPlacesOf(text, outline, analysis);
    return { state: 'done', map: analysis.terrain.map, plan: analysis.plan, outline, textPlaces };
  }
  const linesOf = (synthesis) => synthesis.outline.terms.map((term) => TermResults.of(synthesis).at(term).line);
  const { built, goal } = termsMap();
  const document = termsMap({
    built: [wedgeAt(120, 120), ...built, built[0]],
    goal: { ...goal, skip: [[100, 10], ...goal.skip, [60, 130]] },
  });
  const synthesis = await synthesisOf(document);
  const { plan, textPlaces } = synthesis;

  test('have a line each', () => {
    expect(linesOf(synthesis)).toEqual([
      '2 structures stand · 2 blocks, not in the bill · 2 entries no longer fit',
      expect.stringMatching(/^no longer fits.*one region$/),
      'stands as structure 1 · floor → step',
      'stands as structure 2 · books → ledge · not reached',
      expect.stringMatching(/^no longer fits.*collides with built\[1\]$/),
      ...Array(3).fill('2 zones kept clear of blocks'),
      'skips ledge, 2,560 cm² · 1 point has no effect',
      'no effect',
      'skips ledge, 2,560 cm²',
      'skips ledge, 2,560 cm²',
      'takes 1 of 2 cubes, 2 of 2 wedges · the pieces ran out',
    ]);
  });

  test('show in the lenses of shapes, which count only what is still to build', () => {
    const arrivalsAt = arrivalsByShape(plan, textPlaces);
    expect(document.shapes.map((_, shape) => describeArrivals(shape, arrivalsAt(shape)))).toEqual([
      'a structure that stands · reached from floor',
      'skipped',
      'not reached',
      '3 blocks · reached from floor',
      'missed for want of pieces · would take 6 blocks',
    ]);
    expect(describeArrivals(0, [0, 1, 3, 4].flatMap(arrivalsAt))).toBe(
      '3 blocks in 1 structure, and 1 structure that stands · 1 of 4 regions missed for want of pieces · 1 of 4 regions skipped',
    );
    expect(describeArrival(plan, arrivalsAt(0)[0])).toMatch(/over structure 1, which stands already\.$/);
  });

  test('show in a tooltip', () => {
    expect(describeResult(synthesis)).toMatch(/Stock: takes 1 of 2 cubes, 2 of 2 wedges\. 2 structures stand already/);
  });

  test('lose their idle items from the last on, and a list goes with its last item', () => {
    expect(['built', 'skip'].map((list) => [...idleItemsOf(synthesis, list).keys()])).toEqual([[0, 3], [0]]);
    const pathsOf = (list, indices) => removalsFrom(synthesis, list, indices).map(({ path }) => path.join('.'));
    expect([pathsOf('built', [0, 3]), pathsOf('skip', [0, 1, 2])]).toEqual([['built.3', 'built.0'], ['goal.skip']]);
  });

  test('claim nothing in a version-1 map', async () => {
    const old = await synthesisOf({ ...document, version: 1, built: [3, 'x'], keepClear: 5 });
    expect(new Set(linesOf(old))).toEqual(new Set(['no effect in a version-1 map']));
    expect(idleItemsOf(old, 'built').size).toBe(0);
  });
});
