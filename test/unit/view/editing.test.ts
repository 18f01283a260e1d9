import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyTextEdits } from '../../../src/base/text-edits.js';
import { EditQueue } from '../../../src/extension/editor/edit-queue.js';
import { editMap } from '../../../src/map/edit.js';
import { parseMap } from '../../../src/map/parse.js';
import { fromShape } from '../../../webview/geometry/shapes.js';
import { applyEdit } from '../../../webview/state/apply-edit.js';
import { mendedHeights, sweepCells } from '../../../webview/tools/brush-cells.js';
import { editsBetween, moved, raised, resized, turnedTo } from '../../../webview/tools/reshape.js';
import { SEEDED, terrainOfMap } from './support.js';

const BOX = { type: 'box', center: [40, 40], size: [20, 10], height: 8 };

function queueOnDocument() {
  const document = { version: 1 };
  const queue = new EditQueue({
    version: () => document.version,
    apply: async (version) => version === document.version && ++document.version > 0,
  });
  return { document, push: (madeOn) => queue.push(madeOn, []) };
}

test("quick gestures build on one another, but never on top of somebody else's edit", async () => {
  const { document, push } = queueOnDocument();
  expect(await Promise.all([push(1), push(1), push(2)])).toEqual([{ version: 2 }, { version: 3 }, { version: 4 }]);
  document.version++;
  for (const madeOn of [1, 4]) expect(await push(madeOn)).toHaveProperty('refusal');
  expect(await push(5)).toEqual({ version: 6 });
  expect(await push(4)).toHaveProperty('refusal');
  expect(document.version).toBe(6);
});

test('an edit that fails is refused with its cause', async () => {
  const queue = new EditQueue({ version: () => 1, apply: () => Promise.reject(new Error('It is read-only.')) });
  expect(await queue.push(1, [])).toEqual({ refusal: 'It is read-only.' });
});

test('a draft is written once, after the edits before it, and one that cannot be says why', async () => {
  const made = [];
  const queue = new EditQueue({ version: () => 1 + made.length, apply: async (_, edits) => made.push(edits) > 0 });
  const [moving, naming] = ['center', 'name'].map((key) => [{ kind: 'set', path: [key], value: 1 }]);
  queue.draft = { version: 1, edits: naming };
  void queue.push(1, moving);
  expect([await queue.flush(), await queue.flush()]).toEqual([undefined, undefined]);
  expect(made).toEqual([moving, naming]);
  queue.draft = { fault: 'Enter a number.' };
  expect(await queue.flush()).toBe('Enter a number.');
  made.push('from elsewhere');
  queue.draft = { version: 3, edits: naming };
  expect(await queue.flush()).toMatch(/text has changed/);
});

test('the view foresees what its edits make of the text', () => {
  let text = JSON.stringify({ version: 2, cellSize: 2, size: [40, 40], shapes: [BOX] });
  const layoutOf = ({ name, shapes, keepClear, robot, blocks, goal }) => ({
    name,
    shapes,
    keepClear,
    robot,
    blocks,
    goal,
  });
  for (const edit of [
    { kind: 'duplicate', list: 'shapes', index: 0 },
    { kind: 'set', path: ['shapes', 1, 'center', 0], value: 10 },
    { kind: 'set', path: ['shapes', 1, 'height'], value: null },
    { kind: 'append', list: 'shapes', item: { ...BOX, name: 'new' } },
    { kind: 'remove', path: ['shapes', 2, 'name'] },
    { kind: 'remove', path: ['shapes', 0] },
    { kind: 'set', path: ['goal', 'reach', 0], value: [1, 1] },
    { kind: 'set', path: ['robot', 'maxStep'], value: 3 },
    { kind: 'remove', path: ['goal', 'reach'] },
    { kind: 'set', path: ['name'], value: 'lab' },
    { kind: 'remove', path: ['name'] },
    { kind: 'append', list: 'keepClear', item: { type: 'cylinder', center: [9, 9], radius: 4 } },
    { kind: 'duplicate', list: 'keepClear', index: 0 },
    { kind: 'remove', path: ['keepClear'] },
    { kind: 'set', path: ['goal', 'stock', 'total'], value: 5 },
    { kind: 'remove', path: ['goal', 'stock'] },
  ]) {
    const foreseen = applyEdit(layoutOf(parseMap(text)), edit);
    text = applyTextEdits(text, editMap(text, [edit]));
    expect(foreseen).toEqual(layoutOf(parseMap(text)));
  }
});

test('resizing keeps the opposite corner where it is, at any angle', () => {
  const terrain = terrainOfMap({ size: [4, 4] });
  const [sign, place] = [fc.constantFrom(-1, 1), fc.integer({ min: 0, max: 80 })];
  fc.assert(
    fc.property(
      fc.integer({ min: -180, max: 180 }),
      fc.tuple(sign, sign),
      fc.tuple(place, place),
      (angle, corner, to) => {
        const opposite = (shape) =>
          fromShape(
            shape,
            corner.map((side, axis) => (-side * shape.size[axis]) / 2),
          );
        const after = resized(terrain, { ...BOX, angle }, corner, to);
        opposite(after).forEach((x, axis) => expect(x).toBeCloseTo(opposite({ ...BOX, angle })[axis], 2));
        expect(Math.min(...after.size)).toBeGreaterThanOrEqual(2);
      },
    ),
    SEEDED,
  );
});

test('gestures write round numbers, in metres too, and nothing that has not changed', () => {
  const terrain = terrainOfMap({ unit: 'm', cellSize: 0.02, size: [4, 4] });
  const box = { ...BOX, center: [0.1, 0.7], height: 0.1 };
  const after = turnedTo(raised(terrain, moved(terrain, box, [0.203, 0.097]), 0.041), 360);
  expect(editsBetween(['shapes', 3], box, after)).toEqual([
    { kind: 'set', path: ['shapes', 3, 'center'], value: [0.3, 0.8] },
    { kind: 'set', path: ['shapes', 3, 'height'], value: 0.14 },
  ]);
  expect([185, -180].map((degrees) => turnedTo(box, degrees).angle)).toEqual([-175, 180]);
});

test('a quick stroke leaves no gap, and mending a hole across a cliff makes no slope', () => {
  const terrain = terrainOfMap({ heights: [[0, null, null, null, null, 20]] });
  const cells = new Set<number>();
  sweepCells(terrain, cells, [1, 1], [11, 1], 1);
  expect([...cells]).toEqual([0, 1, 2, 3, 4, 5]);
  const [low, high] = [
    { height: 0, like: 0 },
    { height: 20, like: 5 },
  ];
  expect(Object.fromEntries(mendedHeights(terrain, cells))).toEqual({ 1: low, 2: low, 3: high, 4: high });
  expect(mendedHeights(terrain, [2, 3]).size).toBe(0);
});
