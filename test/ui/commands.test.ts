// The main flow of each command, once.
import { decode } from 'fast-png';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { randomRoom } from '../../src/map/generate.js';
import { writeMap } from '../../src/map/write.js';
import { ROOM, scan, tiltedAboutX } from '../unit/import/scenes.js';
import { pcd } from '../unit/import/writers.js';
import {
  activate,
  closeAllEditors,
  closeFolder,
  exampleText,
  explorerMenu,
  launchVSCode,
  notifications,
  palette,
  pick,
  quickInput,
  reloadWindow,
  webview,
  type VSCode,
} from '../vscode/index.js';
import { acceptPath } from './file-dialog.js';
import { commitThenChange } from './git.js';
import { nextFrames, openView } from './view-support.js';

const CHAIR = exampleText('chair-pulled-out');

let vscode: VSCode;
beforeAll(async () => {
  const files = {
    'holds.heightmap.json': CHAIR,
    'lab/$(zap) fails.heightmap.json': CHAIR.replace('"blocks": 17', '"blocks": 16'),
    'broken.heightmap.json': CHAIR.replace('"shapes": [', '"shapes": '),
    'no-test.heightmap.json': '{ "cellSize": 2, "size": [9, 9], "name": "expect" }',
    'room.pcd': pcd(scan(ROOM).map(tiltedAboutX(12)), 'binary'),
  };
  const settings = { 'git.enabled': true, 'testing.automaticallyOpenPeekView': 'failureAnywhere' };
  const prepare = (folder: string) =>
    commitThenChange(folder, 'holds.heightmap.json', CHAIR.replace('"seat"', '"stool"'));
  vscode = await launchVSCode({ files, prepare, settings });
});
afterAll(() => vscode?.close());

const statusBar = () => vscode.page.locator('.statusbar-item[id="rampwright.rampwright.plan"]');

/** What the page's content security policy has refused since it loaded. */
const policyViolations = (view: Frame) =>
  view.evaluate(() => {
    const observer = new ReportingObserver(() => {}, { types: ['csp-violation'], buffered: true });
    observer.observe();
    return observer.takeRecords().map(({ body }) => JSON.stringify(body));
  });

test('New Map makes the room of a seed, and Save puts it in the workspace', async () => {
  const { page, folder } = vscode;
  await palette(page, 'Rampwright: New Map');
  await pick(page, 'Random room');
  await page.getByText('The same seed always gives the same map').waitFor();
  await quickInput(page).fill('seven');
  await page.getByText('Enter a whole number').first().waitFor();
  await quickInput(page).fill('7');
  await page.keyboard.press('Enter');
  await webview(page, 'canvas');
  await expect.poll(() => statusBar().innerText()).toMatch(/\d+ blocks · /);

  await page.keyboard.press('Control+S');
  const file = join(folder, 'room-7.heightmap.json');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toBe(writeMap(randomRoom(7, { version: 2 })));
  // VS Code then swaps the draft's tab for the file's, which would open again after an earlier close.
  await page.locator('.tab.active:not(.dirty)', { hasText: 'room-7.heightmap.json' }).waitFor();
  await closeAllEditors(page);
});

test('Open Example shows a solved copy', async () => {
  const { page } = vscode;
  await palette(page, 'Rampwright: Open Example');
  await pick(page, 'Five steps');
  await expect.poll(() => statusBar().innerText()).toMatch(/15 blocks · optimal/);
  await palette(page, 'View: Revert and Close Editor');
  await statusBar().waitFor({ state: 'hidden' });
  expect(await notifications(page).allInnerTexts()).toEqual([]);
});

test('Import previews a scan with its guesses, and saves it as changed, however late the next frame', async () => {
  const { page, folder } = vscode;
  await explorerMenu(page, 'room.pcd', 'Import Scan');
  const view = await webview(page, 'body[data-phase=ready]');
  const notes = () => view.locator('.notes').innerText();
  expect(await notes()).toMatch(/The unit is m, guessed[^]*tilted by 12\.0°/);
  const saved = join(folder, 'room.heightmap.json');
  expect(existsSync(saved)).toBe(false);

  await view.locator('#up').click();
  await view.locator('#up').getByRole('option', { name: 'z', exact: true }).click();
  await view.locator('#ceiling input').fill('much');
  await view.getByText('The ceiling needs a number and a unit').waitFor();
  expect(await policyViolations(view)).toEqual([]);
  await nextFrames(view);
  await view.evaluate(() => void (window.requestAnimationFrame = () => 0));
  await view.locator('#ceiling input').fill('1m');
  await view.locator('body[data-phase=ready]').waitFor();
  expect(await notes()).toMatch(/Up is z, as given[^]*Cut off at 1 m/);

  await view.locator('vscode-button', { hasText: 'Save Map' }).click();
  await acceptPath(vscode, 'room.heightmap.json');
  const editor = await webview(page, 'body[data-state=done]');
  expect(await editor.locator('h1').innerText()).toMatch(/\d+ blocks/);
  const { source } = JSON.parse(readFileSync(saved, 'utf8'));
  expect(source).toMatchObject({ file: 'room.pcd', ceiling: '1m', denoise: true });
  await closeAllEditors(page);
});

test('Export Plan writes a picture of the view beside the map, and offers to open it', async () => {
  const { page, folder } = vscode;
  // A toast hides itself after some seconds. The list keeps its messages.
  await palette(page, 'Notifications: Show Notifications');
  await (await openView(vscode, 'holds')).locator('.surface[data-pieces="17"]').waitFor();
  await palette(page, 'Rampwright: Export Plan');
  await pick(page, 'PNG');
  await acceptPath(vscode, 'holds.plan.png');
  const notice = page.locator('.notification-list-item', { hasText: 'Exported holds.plan.png.' });
  await activate(notice.getByRole('button', { name: 'Open' }));
  await page.locator('.tab.active', { hasText: 'holds.plan.png' }).waitFor();

  const { width, data, channels } = decode(readFileSync(join(folder, 'holds.plan.png')));
  const isOrange = (red, at) => at % channels === 0 && red > 150 && data[at + 2] < red / 2;
  expect(width).toBeGreaterThan(400);
  expect(data.filter(isOrange).length).toBeGreaterThan(200);
  await palette(page, 'Notifications: Clear All Notifications');
  await closeAllEditors(page);
});

test('the manual opens from the palette, and its links and pictures work', async () => {
  const { page } = vscode;
  await palette(page, 'Rampwright: Open Manual');
  await (await webview(page, 'a[href="editor.md"]')).getByRole('link', { name: 'The editor' }).click();
  const picture = (await webview(page, 'a[href="manual.md"]')).locator('img').first();
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  await closeAllEditors(page);
});

test('a changed map opens from Source Control as a text diff', async () => {
  const { page } = vscode;
  await activate(page.getByRole('tab', { name: /^Source Control/ }));
  await activate(page.locator('.scm-view').getByText('holds.heightmap.json'));
  await page.locator('.monaco-diff-editor .view-line', { hasText: 'stool' }).waitFor();
  expect(await page.locator('iframe.webview:visible').count()).toBe(0);
  await closeAllEditors(page);
});

test('the Test Explorer runs the maps that have expect, and shows expected and actual', async () => {
  const { page } = vscode;
  await palette(page, 'Testing: Focus on Test Explorer View');
  const rows = page.locator('.test-explorer .monaco-list-row');
  await expect.poll(() => rows.count()).toBe(3);
  await palette(page, 'Test: Run All Tests');
  const row = (name: string, state: string) => rows.filter({ hasText: name }).locator(`.codicon-testing-${state}-icon`);
  await row('holds', 'passed').waitFor();
  await row('broken', 'error').waitFor();
  await row('(zap) fails', 'failed').waitFor();
  expect(await rows.locator('.codicon-zap').count()).toBe(0);
  await page.getByText('blocks is 17, not 16').first().waitFor({ state: 'attached' });

  writeFileSync(join(vscode.folder, 'holds.heightmap.json'), CHAIR.replace('"expect"', '"expcet"'));
  await page
    .locator('.test-explorer')
    .getByLabel(/^holds \(outdated\).*outdated result/)
    .waitFor();
});

test('with no folder, Save asks where to put a new map, under its own name after a reload too', async () => {
  const { page } = vscode;
  async function suggestedPath(): Promise<string> {
    await webview(page, 'body[data-state=done]');
    await page.locator('.tab.dirty').waitFor();
    await page.keyboard.press('Control+S');
    await page.locator('.quick-input-title', { hasText: 'Save As' }).waitFor();
    await expect.poll(() => quickInput(page).inputValue()).toMatch(/\.json$/);
    const path = await quickInput(page).inputValue();
    await quickInput(page).press('Escape');
    await quickInput(page).waitFor({ state: 'hidden' });
    return path;
  }
  await closeFolder(page);
  await palette(page, 'Rampwright: New Map');
  await pick(page, 'Empty room');
  expect(await suggestedPath()).toMatch(/\/room\.heightmap\.json$/);
  await reloadWindow(page);
  expect(await suggestedPath()).toMatch(/\/room\.heightmap\.json$/);
});
