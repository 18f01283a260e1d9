// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { writeMap } from '../../../src/map/write.js';
import { choose } from './dom.js';
import {
  click,
  find,
  focus,
  headline,
  host,
  keys,
  list,
  map,
  mouse,
  openEditor,
  openTab,
  press,
  row,
} from './editor.js';
import { ROOM } from './maps.js';

async function openFromTop(text: string): Promise<void> {
  await openEditor(text);
  await press('Top');
  await press('Show the whole map (F)');
}

test('a shape is dragged, resized, turned and raised, and only its numbers change in the text', async () => {
  await openFromTop(ROOM);
  const crate = () => map().shapes[0];
  await press('Select and move shapes');
  await mouse.drag([80, 100], [70, 90]);
  expect(host.text).toBe(ROOM.replace('[80, 100]', '[70, 90]'));

  await mouse.drag([90, 110], [110, 114], find('.handle.resize:nth-child(3)'));
  expect(crate()).toMatchObject({ center: [80, 92], size: [60, 44] });
  await mouse.drag([115, 92], [80, 140], find('.handle.turn'));
  expect(crate()).toMatchObject({ angle: 90 });

  expect(find('.handle.raise').hidden).toBe(true);
  await press('3D');
  expect(find('.handle.raise').hidden).toBe(false);
  await mouse.drag([80, 92, 24], [80, 92, 32], find('.handle.raise'));
  expect(crate().height).toBe(24);
  expect(headline()).toBe('6 blocks optimal');
});

test('each kind of shape is added with a drag or a click', async () => {
  await openFromTop(ROOM);
  const strokes = {
    'Add a box': () => mouse.drag([10, 10], [40, 30]),
    'Add a cylinder': () => mouse.click([130, 130]),
    'Add a slope': () => mouse.drag([10, 80], [30, 140]),
    'Add stairs': () => mouse.drag([150, 10], [86, 30]),
    'Add a keep-out zone': () => mouse.drag([130, 60], [150, 80]),
  };
  for (const [tool, stroke] of Object.entries(strokes)) await press(tool).then(stroke);
  expect(map().shapes.slice(1)).toEqual([
    { type: 'box', name: 'box', center: [25, 20], size: [30, 20], height: 16 },
    { type: 'cylinder', name: 'cylinder', center: [130, 130], radius: 20, height: 16 },
    { type: 'slope', name: 'slope', center: [20, 110], size: [60, 20], angle: 90, height: 16 },
    { type: 'stairs', name: 'stairs', center: [118, 20], size: [64, 20], angle: 180, height: 16, steps: 2 },
    { type: 'box', name: 'keep-out', center: [140, 70], size: [20, 20], height: null },
  ]);
  expect(host.text).toContain(ROOM.slice(0, ROOM.indexOf('"height": 16')));
});

test('the keyboard alone adds, moves, turns, raises, duplicates and deletes', async () => {
  await openEditor(ROOM);
  await openTab('Edit');
  focus(list('Shapes'));
  await keys('ArrowDown');
  focus(find('.surface'));
  await keys('t', 'ArrowRight', 'ArrowRight', 'Shift+ArrowDown', '[', 'PageUp', 'Control+d');
  const crate = { center: [84, 92], angle: 5, height: 18 };
  expect(map().shapes).toMatchObject([crate, { ...crate, name: 'crate 2', center: [104, 72] }]);
  await keys('Delete', 'c', 'Enter');
  expect(map().shapes).toMatchObject([crate, { type: 'cylinder' }]);
  focus(list('Shapes'));
  await click(row('Shapes', 'crate'));
  await keys('ArrowLeft', 'Shift+ArrowUp', ']', 'PageDown', 'ArrowDown', 'Delete');
  expect(map().shapes).toMatchObject([{ center: [82, 100], angle: 0, height: 16 }]);
});

test('clicks set the start and the points to reach', async () => {
  await openFromTop(ROOM);
  await press('Set the start');
  await mouse.click([21, 21]);
  await press('Add or remove a point to reach');
  await mouse.click([141, 21]);
  expect(map().goal).toEqual({ start: [21, 21], reach: [[141, 21]] });
  expect(headline()).toBe('0 blocks optimal');
  await mouse.click([141, 21]);
  expect(map().goal).toEqual({ start: [21, 21] });
});

test('the brush mends a hole and sets heights', async () => {
  const isHole = (row: number, column: number) => Math.abs(row - 20) < 2 && Math.abs(column - 10) < 2;
  const heights = Array.from({ length: 40 }, (_, row) =>
    Array.from({ length: 40 }, (_, column) => (isHole(row, column) ? null : 1.25)),
  );
  await openFromTop(writeMap({ cellSize: 2, heights }));
  const values = () => [...new Set(map().heights.flat())].sort();
  await press('Brush');
  await mouse.drag([61, 21], [61, 61]);
  expect(values()).toEqual([1.25, 9.25, null]);
  await choose('Brush mode', 'Mend holes');
  await mouse.drag([11, 39], [31, 39]);
  expect(values()).toEqual([1.25, 9.25]);
  expect(headline()).toBe('1 block optimal');
});
