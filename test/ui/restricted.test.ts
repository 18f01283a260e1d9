// Lenses, and files as people save them, in a workspace that is not trusted.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import {
  activate,
  clickLens,
  closeAllEditors,
  exampleText,
  launchVSCode,
  lenses,
  openFile,
  palette,
  webview,
  type VSCode,
} from '../vscode/index.js';
import { ENCODINGS, FROM_PYTHON, ODD_FILE_NAME, roomWith, SHAPE_NAME } from '../vscode/saved-files.js';
import { AUTO_SAVE, headline, openTab, openView, press, row, saveEnded, textOf } from './view-support.js';

const CHAIR = exampleText('chair-pulled-out');
const NAME = '$(zap) [x](command:workbench.action.quit) <img src=x>';

let vscode: VSCode;
beforeAll(async () => {
  const files = {
    'chair.heightmap.json': CHAIR,
    'names.heightmap.json': CHAIR.replace('"seat"', JSON.stringify(NAME)),
    [`${ODD_FILE_NAME}.heightmap.json`]: ENCODINGS[ODD_FILE_NAME](roomWith(16)),
    'python.heightmap.json': FROM_PYTHON,
  };
  vscode = await launchVSCode({ files, settings: AUTO_SAVE, restricted: true });
});
afterEach(() => closeAllEditors(vscode.page));
afterAll(() => vscode?.close());

const statusBar = () => vscode.page.locator('.statusbar-item[id="rampwright.rampwright.plan"]');
const visibleText = (text: string) => text.replaceAll('\u200B', '').replaceAll('\u00A0', ' ');

async function openAsText(name: string) {
  await openFile(vscode.page, `${name}.heightmap.json`);
  await activate(vscode.page.getByRole('button', { name: 'Show Text', exact: true }));
}

test('in Restricted Mode a map opens solved, and a lens leads from its text to the drawn scene', async () => {
  const { page } = vscode;
  await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  await openAsText('chair');
  await expect
    .poll(() => statusBar().innerText())
    .toMatch(/17 blocks · optimal over .* · tallest column 4 · \d+ branch/);
  await lenses(page)
    .filter({ hasText: /17 blocks · optimal/ })
    .waitFor();
  await lenses(page).filter({ hasText: 'expect holds' }).waitFor();

  await clickLens(page, '1 block · reached from seat');
  await expect.poll(() => page.locator('.editor-group-container').count()).toBe(2);
  const view = await webview(page, '.surface');
  await view.locator('.surface[data-pieces="17"]').waitFor();
  await view.locator('[role=option][aria-selected=true]', { hasText: /seat.*table/ }).waitFor();
});

test("a user's name stays text in a lens and a hover", async () => {
  const { page } = vscode;
  await openAsText('names');
  const lens = lenses(page).filter({ hasText: '1 block · reached from' });
  await expect.poll(async () => visibleText(await lens.innerText())).toBe(`1 block · reached from ${NAME}`);
  expect(await lens.locator('.codicon').count()).toBe(0);

  await page.locator('.view-line').getByText('"table"').click();
  await palette(page, 'Show or Focus Hover');
  const hover = page.locator('.monaco-hover .hover-contents', { hasText: 'Reached from' });
  await expect.poll(async () => visibleText(await hover.innerText())).toContain(NAME);
  expect(await hover.locator('a, img, .codicon').count()).toBe(0);
});

test('a file with an odd name is solved, and an edit in the view changes no other byte', async () => {
  const view = await openView(vscode, ODD_FILE_NAME);
  expect(await headline(view)).toBe('3 blocks optimal');
  await openTab(view, 'Edit');
  await row(view, 'Shapes', SHAPE_NAME).click();
  await view.getByRole('application').press('PageUp');
  const saved = () => readFileSync(join(vscode.folder, `${ODD_FILE_NAME}.heightmap.json`), 'hex');
  await expect.poll(saved).toBe(ENCODINGS[ODD_FILE_NAME](roomWith(18)).toString('hex'));
  await saveEnded(vscode);
});

test('a grid as Python writes it is solved, and the brush leaves its NaN alone', async () => {
  const view = await openView(vscode, 'python');
  expect(await headline(view)).toBe('1 block optimal');
  await press(view, 'Brush');
  await view.getByRole('application').press('Enter');
  await expect.poll(() => textOf(vscode, 'python')).toMatch(/^{"cellSize": 2, "heights": \[\[NaN, 0\.0.*, (8|16), /);
  await saveEnded(vscode);
});
