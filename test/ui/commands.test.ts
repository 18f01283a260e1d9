import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { randomRoom } from '../../src/map/generate.js';
import { writeMap } from '../../src/map/write.js';
import {
  activate,
  closeAllEditors,
  closeFolder,
  exampleText,
  launchVSCode,
  notifications,
  palette,
  pick,
  quickInput,
  reloadWindow,
  webview,
  type VSCode,
} from '../vscode/index.js';

const CHAIR = exampleText('chair-pulled-out');

function commitThenChange(folder: string) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  const git = (...args: string[]) => execFileSync('git', [...identity, ...args], { cwd: folder, stdio: 'ignore' });
  git('init');
  git('add', '.');
  git('commit', '-m', 'Add maps');
  writeFileSync(join(folder, 'holds.heightmap.json'), CHAIR.replace('"seat"', '"stool"'));
}

let vscode: VSCode;
beforeAll(async () => {
  const files = {
    'holds.heightmap.json': CHAIR,
    'lab/$(zap) fails.heightmap.json': CHAIR.replace('"blocks": 17', '"blocks": 16'),
    'broken.heightmap.json': CHAIR.replace('"shapes": [', '"shapes": '),
    'no-test.heightmap.json': '{ "cellSize": 2, "size": [9, 9], "name": "expect" }',
  };
  const settings = { 'git.enabled': true, 'testing.automaticallyOpenPeekView': 'failureAnywhere' };
  vscode = await launchVSCode({ files, prepare: commitThenChange, settings });
});
afterAll(() => vscode?.close());

const statusBar = () => vscode.page.locator('.statusbar-item[id="rampwright.rampwright.plan"]');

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
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toBe(writeMap(randomRoom(7)));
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
