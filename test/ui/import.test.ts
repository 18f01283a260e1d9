import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { ROOM, scan, tiltedAboutX } from '../unit/import/scenes.js';
import * as write from '../unit/import/writers.js';
import {
  closeAllEditors,
  explorerMenu,
  launchVSCode,
  openFile,
  palette,
  quickInput,
  webview,
} from '../vscode/index.js';
import { acceptPath } from './file-dialog.js';
import { nextFrames, ROOM as MAP } from './view-support.js';

const MARKUP = '<img onerror=x> $(zap).ply';
const POINTS = scan(ROOM).map(tiltedAboutX(12));
const STEPS = Array.from({ length: 40 }, (_, row) =>
  Array.from({ length: 60 }, (_, column) => (row < 25 ? 85 * Math.floor(column / 15) : 0)),
);

let vscode;
beforeAll(async () => {
  const files = {
    'room.pcd': write.pcd(POINTS, 'binary'),
    'large.xyz': write.rowsText(POINTS.map((point) => point.map((part) => part.toFixed(3)))).repeat(40),
    'steps.png': write.png(STEPS),
    'steps.heightmap.json': 'mine',
    'survey.csv': write.rowsText(STEPS, ','),
    'survey.heightmap.json': MAP,
    [MARKUP]: write.ply(POINTS, [], 'binary_little_endian').subarray(0, 5000),
  };
  vscode = await launchVSCode({ files });
});
afterEach(() => closeAllEditors(vscode.page));
afterAll(() => vscode?.close());

async function importFromExplorer(name) {
  await explorerMenu(vscode.page, name, 'Import Scan');
  return webview(vscode.page, 'body[data-phase]');
}

const reaches = (view, phase) => view.locator(`body[data-phase=${phase}]`).waitFor();
const button = (view, name) => view.locator('vscode-button', { hasText: name });
const notes = (view) => view.locator('.notes').innerText();

test('Save takes a click as soon as the preview is ready, however late the next frame', async () => {
  const view = await importFromExplorer('room.pcd');
  await reaches(view, 'ready');
  await view.locator('#ceiling input').fill('much');
  await reaches(view, 'failed');
  await nextFrames(view);
  await view.evaluate(() => void (window.requestAnimationFrame = () => 0));
  await view.locator('#ceiling input').fill('1m');
  await reaches(view, 'ready');
  await button(view, 'Save Map').click();
  await expect.poll(() => quickInput(vscode.page).inputValue()).toBe(join(vscode.folder, 'room.heightmap.json'));
  await quickInput(vscode.page).press('Escape');
  await quickInput(vscode.page).waitFor({ state: 'hidden' });
});

test('a scan is previewed with its guesses, changed, saved and solved', async () => {
  const view = await importFromExplorer('room.pcd');
  await reaches(view, 'ready');
  expect(await notes(view)).toMatch(/The unit is m, guessed[^]*tilted by 12\.0°/);
  const saved = join(vscode.folder, 'room.heightmap.json');
  expect(existsSync(saved)).toBe(false);

  await view.locator('#ceiling input').fill('much');
  await expect.poll(() => view.locator('.status').innerText()).toContain('The ceiling needs a number and a unit');
  await view.locator('#ceiling input').fill('1m');
  await view.locator('#up').click();
  await view.locator('#up vscode-option[value=z]').click();
  await expect.poll(() => notes(view)).toMatch(/Up is z, as given[^]*Cut off at 1 m/);
  await reaches(view, 'ready');

  await button(view, 'Save Map').click();
  await acceptPath(vscode, 'room.heightmap.json');
  const editor = await webview(vscode.page, 'body[data-state=done]');
  expect(await editor.locator('h1').innerText()).toMatch(/\d+ blocks/);
  expect(JSON.parse(readFileSync(saved, 'utf8')).source).toMatchObject({
    file: 'room.pcd',
    ceiling: '1m',
    denoise: true,
  });
});

test('an image asks for its scale, and a file is replaced only when the user agrees', async () => {
  const { page, folder } = vscode;
  await palette(page, 'Rampwright: Import');
  await acceptPath(vscode, '', 'steps.png');
  const view = await webview(page, 'body[data-phase=unscaled]');
  // The toolkit writes its attributes a frame late.
  await expect.poll(() => button(view, 'Save Map').getAttribute('disabled')).toBe('');
  for (const [id, text] of [
    ['cell-size', '2cm'],
    ['low', '0m'],
    ['high', '0.24m'],
  ])
    await view.locator(`#${id} input`).fill(text);
  await reaches(view, 'ready');

  const onDisk = () => readFileSync(join(folder, 'steps.heightmap.json'), 'utf8');
  const answer = async (name) => {
    await button(view, 'Save Map').click();
    await acceptPath(vscode, 'steps.heightmap.json', 'steps.json');
    await page.locator('.monaco-dialog-box').getByRole('button', { name }).click();
  };
  await answer('Cancel');
  expect(onDisk()).toBe('mine');
  await answer('Replace');
  await expect.poll(onDisk).toContain('"heightRange": "0cm:24cm"');
  await webview(page, 'body[data-state=done]');
});

test('a preview follows its file, and replaces unsaved changes only when the user agrees', async () => {
  const { page, folder } = vscode;
  await openFile(page, 'survey.heightmap.json');
  await webview(page, 'body[data-state=done]');
  await palette(page, 'Rampwright: Record Result');
  await page.locator('.tab.dirty').waitFor();

  const view = await importFromExplorer('survey.csv');
  await reaches(view, 'unscaled');
  for (const [id, text] of Object.entries({ 'cell-size': '2cm', low: '0m', high: '0.24m' }))
    await view.locator(`#${id} input`).fill(text);
  await reaches(view, 'ready');
  // Points have no range of heights, so that setting must fall away.
  writeFileSync(
    join(folder, 'survey.csv'),
    write.rowsText(STEPS.flatMap((row, y) => row.map((_, x) => [x / 50, y / 50, 0]))),
  );
  await expect.poll(() => notes(view)).toContain('2,400 points');

  const onDisk = () => readFileSync(join(folder, 'survey.heightmap.json'), 'utf8');
  const answer = async (name) => {
    await button(view, 'Save Map').click();
    await acceptPath(vscode, 'survey.heightmap.json', 'survey.json');
    await page.locator('.monaco-dialog-box', { hasText: 'has unsaved changes' }).getByRole('button', { name }).click();
  };
  await answer('Cancel');
  expect([onDisk(), await page.locator('.tab.dirty').count()]).toEqual([MAP, 1]);
  await answer('Replace');
  await expect.poll(onDisk).toContain('"file": "survey.csv"');
  await page.locator('.tab.active:not(.dirty)', { hasText: 'survey.heightmap.json' }).waitFor();
});

test('a long import can be cancelled, and started again', async () => {
  const view = await importFromExplorer('large.xyz');
  await reaches(view, 'ready');
  // The page itself cancels, at the worker's first report. A click from outside could come after the last.
  await view.evaluate(() => {
    const isCancel = ({ textContent }) => textContent === 'Cancel';
    const cancel = () => [...document.querySelectorAll('vscode-button')].find(isCancel).click();
    addEventListener('message', cancel, { once: true });
  });
  await view.locator('#ceiling input').fill('1m');
  await reaches(view, 'cancelled');
  await button(view, 'Try Again').click();
  await reaches(view, 'ready');
  expect(await notes(view)).toContain(`${(40 * POINTS.length).toLocaleString('en-US')} points`);
});

test('a damaged file is refused with the cause, and its name stays text', async () => {
  const view = await importFromExplorer(MARKUP);
  await reaches(view, 'failed');
  expect(await view.locator('[role=alert]').innerText()).toContain(`${MARKUP}: the file is truncated`);
  expect(await view.locator('img').count()).toBe(0);
});
