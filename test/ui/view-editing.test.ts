import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeMap } from '../../src/map/write.js';
import { launchVSCode, lenses, openFile, palette, type VSCode } from '../vscode/index.js';
import {
  AUTO_SAVE,
  field,
  headline,
  mapOf,
  mouseOnMap,
  openTab,
  openView,
  press,
  ROOM,
  row,
  solvedView,
  textOf,
} from './view-support.js';

const isHole = (row: number, column: number) => Math.abs(row - 20) < 2 && Math.abs(column - 10) < 2;
const HOLED = Array.from({ length: 40 }, (_, row) =>
  Array.from({ length: 40 }, (_, column) => (isHole(row, column) ? null : 1.25)),
);

const ROOMS = ['drag', 'add', 'keys', 'form', 'goal', 'text', 'twice', 'eighth', 'ninth', 'tenth'];

let vscode: VSCode;
beforeAll(async () => {
  const rooms = ROOMS.map((name) => [`${name}.heightmap.json`, ROOM]);
  const files = { ...Object.fromEntries(rooms), 'holed.heightmap.json': writeMap({ cellSize: 2, heights: HOLED }) };
  vscode = await launchVSCode({ files, settings: { ...AUTO_SAVE, 'workbench.editor.enablePreview': false } });
});
afterAll(() => vscode?.close());

test('a shape is dragged, resized, turned and raised, and only its numbers change in the text', async () => {
  const view = await openView(vscode, 'drag');
  const crate = () => mapOf(vscode, 'drag').shapes?.[0];
  const mouse = await mouseOnMap(view);
  await press(view, 'Select and move shapes');
  await mouse.drag([80, 100], [70, 90]);
  await expect.poll(() => textOf(vscode, 'drag')).toBe(ROOM.replace('[80, 100]', '[70, 90]'));

  await mouse.drag([90, 110], [110, 114]);
  await expect.poll(crate).toMatchObject({ center: [80, 92], size: [60, 44] });
  await view.locator('.handle.turn').hover();
  await mouse.dragTo([80, 140]);
  await expect.poll(crate).toMatchObject({ angle: 90 });

  await press(view, '3D');
  await view.locator('.handle.raise').hover();
  const { x, y } = (await view.locator('.handle.raise').boundingBox())!;
  await vscode.page.mouse.down();
  await vscode.page.mouse.move(x, y - 40, { steps: 2 });
  await vscode.page.mouse.up();
  await expect.poll(() => crate()?.height).toBeGreaterThan(20);
  await expect.poll(() => headline(view)).toMatch(/^([6-9]|\d\d) blocks optimal/);
});

test('each kind of shape is added with a drag or a click', async () => {
  const view = await openView(vscode, 'add');
  const mouse = await mouseOnMap(view);
  const strokes = {
    'Add a box': () => mouse.drag([10, 10], [40, 30]),
    'Add a cylinder': () => mouse.click([130, 130]),
    'Add a slope': () => mouse.drag([10, 80], [30, 140]),
    'Add stairs': () => mouse.drag([150, 10], [86, 30]),
    'Add a keep-out zone': () => mouse.drag([130, 60], [150, 80]),
  };
  for (const [tool, stroke] of Object.entries(strokes)) await press(view, tool).then(stroke);
  await expect
    .poll(() => mapOf(vscode, 'add').shapes?.slice(1))
    .toEqual([
      { type: 'box', name: 'box', center: [25, 20], size: [30, 20], height: 16 },
      { type: 'cylinder', name: 'cylinder', center: [130, 130], radius: 20, height: 16 },
      { type: 'slope', name: 'slope', center: [20, 110], size: [60, 20], angle: 90, height: 16 },
      { type: 'stairs', name: 'stairs', center: [118, 20], size: [64, 20], angle: 180, height: 16, steps: 2 },
      { type: 'box', name: 'keep-out', center: [140, 70], size: [20, 20], height: null },
    ]);
  expect(textOf(vscode, 'add')).toContain(ROOM.slice(0, ROOM.indexOf('"height": 16')));
});

test('the keyboard alone adds, moves, turns, raises, duplicates and deletes', async () => {
  const view = await openView(vscode, 'keys');
  const shapes = () => mapOf(vscode, 'keys').shapes;
  const type = async (...keys: string[]) => {
    for (const key of keys) await vscode.page.keyboard.press(key);
  };
  await openTab(view, 'Edit');
  await view.getByRole('listbox', { name: 'Shapes' }).press('ArrowDown');
  await view.getByRole('application').focus();
  await type('t', 'ArrowRight', 'ArrowRight', 'Shift+ArrowDown', '[', 'PageUp', 'Control+d');
  const crate = { center: [84, 92], angle: 5, height: 18 };
  await expect.poll(shapes).toMatchObject([crate, { ...crate, name: 'crate 2', center: [104, 72] }]);
  await type('Delete', 'c', 'Enter');
  await expect.poll(shapes).toMatchObject([crate, { type: 'cylinder' }]);
  await row(view, 'Shapes', 'crate').click();
  await type('ArrowLeft', 'Shift+ArrowUp', ']', 'PageDown', 'ArrowDown', 'Delete');
  await expect.poll(shapes).toMatchObject([{ center: [82, 100], angle: 0, height: 16 }]);
});

test('the forms name a shape and set the robot and the blocks, and turn down what is no number', async () => {
  const view = await openView(vscode, 'form');
  const enter = (label: string, text: string) =>
    field(view, label)
      .fill(text)
      .then(() => field(view, label).press('Enter'));
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'crate').click();
  await expect.poll(() => field(view, 'Name').inputValue()).toBe('crate');
  await enter('Name', 'Kiste "ä"');
  await enter('Block size', 'big');
  expect(await view.locator('.field', { hasText: 'Block size' }).getByRole('alert').innerText()).toBe(
    'Enter a number above 0.',
  );
  // A value that breaks the map can be mended from the same form.
  await enter('Block size', '1');
  await view.locator('.problems').waitFor();
  await enter('Block size', '16');
  await enter('Angle', '1e11');
  await view.locator('.field').getByText('Angle must be at most').waitFor();
  await enter('Angle', '');
  await enter('Map name', 'Lab');
  await enter('Highest step', '2,5');
  await expect
    .poll(() => mapOf(vscode, 'form'))
    .toMatchObject({ name: 'Lab', shapes: [{ name: 'Kiste "ä"' }], blocks: { size: 16 }, robot: { maxStep: 2.5 } });
  await expect.poll(() => headline(view)).toBe('1 block optimal');
});

test('clicks set the start and the points to reach', async () => {
  const view = await openView(vscode, 'goal');
  const goal = () => mapOf(vscode, 'goal').goal;
  const mouse = await mouseOnMap(view);
  await press(view, 'Set the start');
  await mouse.click([21, 21]);
  await press(view, 'Add or remove a point to reach');
  await mouse.click([141, 21]);
  await expect.poll(goal).toEqual({ start: [21, 21], reach: [[141, 21]] });
  await expect.poll(() => headline(view)).toBe('0 blocks optimal');
  await mouse.click([141, 21]);
  await expect.poll(goal).toEqual({ start: [21, 21] });
});

test('the brush mends a hole and sets heights', async () => {
  const view = await openView(vscode, 'holed');
  const values = () => [...new Set(mapOf(vscode, 'holed').heights?.flat())].sort();
  const mouse = await mouseOnMap(view);
  await press(view, 'Brush');
  await mouse.drag([61, 21], [61, 61]);
  await expect.poll(values).toEqual([1.25, 9.25, null]);
  await view.getByRole('combobox', { name: 'Brush mode' }).click();
  await view.getByRole('option', { name: 'Mend holes' }).click();
  await mouse.drag([11, 39], [31, 39]);
  await expect.poll(values).toEqual([1.25, 9.25]);
  await expect.poll(() => headline(view)).toBe('1 block optimal');
});

test('the cursor in the text selects a shape', async () => {
  const { page } = vscode;
  await openView(vscode, 'text');
  await palette(page, 'Show Text and 3D Side by Side');
  // The lenses move the lines down as they come.
  await lenses(page).filter({ hasText: 'reached from' }).waitFor();
  await page.locator('.view-line').getByText('"box"').click();
  const view = await solvedView(page);
  await expect.poll(() => field(view, 'Name').inputValue()).toBe('crate');
});

test('two views of one file show the same edit', async () => {
  const { page } = vscode;
  await openView(vscode, 'twice');
  await palette(page, 'View: Split Editor Right');
  const viewAt = (index: number) =>
    page.locator('iframe.webview.ready').nth(index).contentFrame().locator('#active-frame').contentFrame();
  await viewAt(1).getByRole('tab', { name: 'Edit' }).click();
  await viewAt(1).getByRole('option', { name: 'crate' }).click();
  await viewAt(1).getByRole('button', { name: 'Delete' }).click();
  for (const index of [0, 1]) await expect.poll(() => viewAt(index).locator('h1').textContent()).toMatch(/^0 blocks/);
});

test('with ten maps open, the first still follows an edit', async () => {
  const { page } = vscode;
  await openView(vscode, 'tenth');
  for (const name of ROOMS) await openFile(page, `${name}.heightmap.json`);
  expect(await page.locator('.tab').count()).toBe(10);
  const view = await solvedView(page);
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'crate').click();
  await press(view, 'Delete');
  await expect.poll(() => headline(view)).toBe('0 blocks optimal');
});
