import { Ray, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { sceneOfAnalysis, sceneOfTerrain } from '../../../src/extension/scene/scene.js';
import { parseMap } from '../../../src/map/parse.js';
import { piecesInOrder } from '../../../src/model/pieces.js';
import { blockSizeOf } from '../../../src/model/rules.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { pickStructure, standingStructures } from '../../../webview/geometry/picking.js';
import { followShape } from '../../../webview/state/follow-shape.js';
import { versionOneText } from './maps.js';
import { openPage } from './page.js';
import { terrainOfMap } from './support.js';

const box = (name: string | undefined, x: number) => ({ type: 'box', name, center: [x, 10], size: [8, 8], height: 8 });
const [A, B, C] = [box('a', 10), box('b', 30), box('c', 50)];
const [X, Y, Z] = [10, 30, 50].map((x) => box(undefined, x));
const sceneOf = (...shapes) => ({ terrain: terrainOfMap({ size: [40, 10], shapes }) });

test.each([
  ['one is added before it', [A, B], [C, A, B], 2],
  ['one is removed before it', [A, B, C], [B, C], 0],
  ['they are reordered', [A, B, C], [B, C, A], 0],
  ['it is renamed', [A, B, C], [A, { ...B, name: 'd' }, C], 1],
  ['it is changed and renumbered', [A, B], [{ ...box('b', 70), height: 1 }], 0],
  ['it has no name and is moved', [X, Y, Z], [X, box(undefined, 36), Z], 1],
  ['it has no name and is resized', [X, Y], [X, { ...box(undefined, 32), size: [12, 8] }], 1],
  ['its twin is changed', [Y, Y], [Z, Y], 1],
  ['it is changed and its twin is not', [Y, Y], [Y, Z], 1],
  ['it is removed', [A, B, C], [A, C], undefined],
  ['it has no name and is removed', [X, Y, Z], [X, Z], undefined],
  ['another takes its place', [A, B], [A, C], undefined],
  ['either of two may have become the one that is left', [X, Y], [Z], undefined],
])('the second shape is followed, or given up, when %s', (_, before, after, index) => {
  expect(followShape(before, 1, after)).toBe(index);
});

describe('a selected shape', () => {
  test('ends when the undo of Duplicate takes it away', async () => {
    const { state, report, hear, select, commit } = await openPage();
    await report(1, 'done', sceneOf(A, B, C));
    commit([
      { kind: 'duplicate', list: 'shapes', index: 1 },
      { kind: 'set', path: ['shapes', 2, 'name'], value: 'b 2' },
    ]);
    select({ kind: 'shape', index: 2 });
    await hear({ type: 'edited', version: 2 });
    await report(2, 'done', sceneOf(A, B, { ...B, name: 'b 2' }, C));
    expect(state.selection.value).toMatchObject({ kind: 'shape', index: 2 });
    await report(3, 'done', sceneOf(A, B, C));
    expect(state.selection.value).toBeUndefined();
  });

  test('is followed through a change of the text, also one made while the view is hidden', async () => {
    const { state, report, select, memory } = await openPage();
    await report(1, 'done', sceneOf(A, B));
    select({ kind: 'shape', index: 1 });
    await report(2, 'done', sceneOf(C, A, B));
    expect(state.selection.value).toMatchObject({ kind: 'shape', index: 2 });
    const next = await openPage(memory);
    await next.report(3, 'done', sceneOf(B, C, A));
    expect(next.state.selection.value).toMatchObject({ kind: 'shape', index: 0 });
  });

  test('that a lens names is one of the text, not of the scene before it', async () => {
    const { state, report, hear } = await openPage();
    await report(1, 'done', sceneOf(A, B));
    await report(2, 'running');
    await hear({ type: 'reveal', target: { kind: 'shape', index: 0 } });
    await report(2, 'done', sceneOf(C, A, B));
    expect(state.selection.value).toMatchObject({ kind: 'shape', index: 0 });
  });
});

describe('in a plan', async () => {
  const map = parseMap(versionOneText('corridor'));
  const analysis = await analyse(map, { record: true, search: 'published' });
  const { plan } = analysis;
  const [terrain, search] = [sceneOfTerrain(analysis.terrain), sceneOfAnalysis(analysis)];
  const earlier = { ...plan, blocks: plan.structures[0].blocks, structures: plan.structures.slice(0, 1) };

  const placeIn = ({ selection, built }) => ({ selection: selection.value, built: built.value });

  async function pageWith(place) {
    const page = await openPage();
    await page.report(1, 'done', { terrain, plan, search });
    for (const [name, value] of Object.entries(place)) page.state[name].value = value;
    return page;
  }

  test.each([
    { selection: { kind: 'structure', index: 1 } },
    { selection: { kind: 'region', index: 1, point: plan.regions[1].point } },
    { selection: { kind: 'branch', index: 1 } },
    { built: 3 },
  ])('%j comes back after reloads that fall in a slow search', async (place) => {
    const { memory } = await pageWith(place);
    await (await openPage(memory)).report(1, 'running', { terrain, plan: earlier });
    const { state, report } = await openPage(memory);
    await report(1, 'running', { terrain, plan: earlier });
    await report(1, 'running', { plan: { ...plan } });
    await report(1, 'done', { plan, search });
    expect(placeIn(state)).toMatchObject(place);
  });

  test('a structure is followed to its number in a better plan, and is never taken for another', async () => {
    const { memory } = await pageWith({ selection: { kind: 'structure', index: 1 } });
    const reordered = await openPage({ ...memory });
    await reordered.report(1, 'done', { terrain, plan: { ...plan, structures: plan.structures.toReversed() }, search });
    expect(reordered.state.selection.value).toMatchObject({ kind: 'structure', index: 0 });
    const other = await openPage(memory);
    await other.report(2, 'done', {
      terrain,
      plan: { ...plan, structures: plan.structures.with(1, plan.structures[0]) },
      search,
    });
    expect(other.state.selection.value).toBeUndefined();
  });

  test('what was remembered gives way to a choice made meanwhile', async () => {
    const { state, report, select } = await openPage((await pageWith({ built: 3 })).memory);
    await report(1, 'running', { terrain, plan: earlier });
    select({ kind: 'structure', index: 0 });
    await report(1, 'done', { plan, search });
    expect(placeIn(state)).toMatchObject({ selection: { kind: 'structure', index: 0 }, built: undefined });
  });

  test('a piece takes the pointer only once it has been placed', () => {
    const { size } = map.blocks;
    const block = blockSizeOf(map.blocks);
    const pieces = piecesInOrder(plan, block);
    expect(pieces.length).toBe(7);
    pieces.forEach(({ center, base, structure }, placed) => {
      // From above, to the middle of the piece and no further.
      const ray = new Ray(new Vector3(...center, base + 2.5 * size), new Vector3(0, 0, -1));
      const picks = [placed, placed + 1].map((built) =>
        pickStructure(standingStructures(plan, block, built), block, ray, 2 * size),
      );
      expect(picks).toEqual([undefined, structure]);
    });
  });
});
