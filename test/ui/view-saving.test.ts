// The editor in a window that does not save by itself, and has no WebGL.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchVSCode, openFile, palette, webview, type VSCode } from '../vscode/index.js';
import { YARD } from '../unit/view/maps.js';
import {
  drawnPieces,
  field,
  headline,
  mouseOnMap,
  openTab,
  openView,
  press,
  ROOM,
  row,
  saveEnded,
  TALLER,
  textOf,
  withholdPause,
} from './view-support.js';

let vscode: VSCode;
beforeAll(async () => {
  vscode = await launchVSCode({
    files: {
      'flat.heightmap.json': ROOM,
      'yard.heightmap.json': YARD,
      'draft.heightmap.json': ROOM,
      'closed.heightmap.json': ROOM.replace('{', '{ "name": "Closed",'),
    },
    graphicsFlags: ['--disable-3d-apis'],
  });
});
afterAll(() => vscode?.close());

test('the panel and a top view work, editing included', async () => {
  const view = await openView(vscode, 'flat');
  const colours = await view.locator('.surface canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return [...new Set(new Uint32Array(data.buffer))].map((abgr) => abgr.toString(16));
  });
  // The floor, the crate and a wedge.
  expect(colours).toEqual(expect.arrayContaining(['ff7f7166', 'ffdca86f', 'ff5ed2ff']));
  // The banner that says so lies over the map, and must not take its clicks.
  expect(await view.locator('.banner').evaluate((banner) => getComputedStyle(banner).pointerEvents)).toBe('none');
  const mouse = await mouseOnMap(view);
  await press(view, 'Add a box');
  await mouse.drag([10, 10], [40, 30]);
  await expect.poll(() => headline(view)).toBe('6 blocks optimal');
});

test('the pointer previews a step of the trade-off, a click makes it the stock, and undo takes that back', async () => {
  const view = await openView(vscode, 'yard');
  await view.getByRole('button', { name: 'Trade-off' }).click();
  const step = view.locator('.plot[data-state=done] .dot').nth(2);
  await step.hover({ force: true });
  await view.locator('.preview-frame', { hasText: '3 blocks' }).waitFor();
  await expect.poll(() => drawnPieces(view)).toBe(3);
  await step.click({ force: true });
  await expect.poll(() => headline(view)).toBe('Reaches 2 of 3 surfaces, 900 cm² more 3 blocks partial plan');
  await vscode.page.keyboard.press('Control+z');
  await expect.poll(() => headline(view)).toBe('4 blocks optimal');
});

test('what is typed in a field is saved without Enter, and outlasts the view', async () => {
  const { page } = vscode;
  const view = await openView(vscode, 'draft');
  await withholdPause(view);
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'crate').click();
  await field(view, 'Height').fill('24');
  await page.keyboard.press('Control+s');
  await expect.poll(() => textOf(vscode, 'draft')).toBe(TALLER);
  await saveEnded(vscode);

  await field(view, 'Name').fill('chest');
  await page
    .locator('.editor-actions')
    .getByRole('button', { name: /^Show Text(?! and)/ })
    .click();
  await page.locator('.view-line').getByText('"chest"').waitFor();
});

test('what is typed just before the tab closes comes back as unsaved', async () => {
  const { page } = vscode;
  await openView(vscode, 'flat');
  await palette(page, 'View: Keep Editor');
  await openFile(page, 'closed.heightmap.json');
  const view = await webview(page, 'body[data-state=done] .title[title=Closed]');
  await openTab(view, 'Edit');
  await withholdPause(view);
  await field(view, 'Map name').fill('Lab');
  await page.keyboard.press('Control+w');
  await page.locator('.tab.dirty', { hasText: 'closed.heightmap.json' }).waitFor();
  await palette(page, 'File: Save All');
  await expect.poll(() => textOf(vscode, 'closed')).toContain('"Lab"');
});
