// Takes the pictures in media/screenshots, in a real VS Code: `npm run screenshots`.
import { mkdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame } from 'playwright-core';
import { exampleText, launchVSCode, palette, pick, quickInput, SOFTWARE_WEBGL } from '../vscode/index.js';
import { openTab, openView, row, solvedView } from './view-support.js';

const FOLDER = 'media/screenshots';
const EXAMPLES = ['chair-pulled-out', 'office', 'corridor'];
const SCALE = 1.5;
const SETTLE_MS = 1500;
const DRIVE_MS = 9000;

const vscode = await launchVSCode({
  files: Object.fromEntries(EXAMPLES.map((name) => [`${name}.heightmap.json`, exampleText(name)])),
  settings: { 'breadcrumbs.enabled': false, 'editor.minimap.enabled': false, 'editor.wordWrap': 'on' },
  browser: { viewport: { width: 1280, height: 800 }, deviceScaleFactor: SCALE },
  // Without the last, a webview draws at a scale of 1.
  graphicsFlags: [...SOFTWARE_WEBGL, `--force-device-scale-factor=${SCALE}`],
});
const { page } = vscode;
const toggleSideBar = () => palette(page, 'View: Toggle Primary Side Bar Visibility');

async function shoot(name: string, example: string, arrange: (view: Frame) => Promise<unknown>): Promise<void> {
  const view = await openView(vscode, example);
  await toggleSideBar();
  await arrange(view);
  await page.mouse.move(0, 0);
  await sleep(SETTLE_MS);
  await page.locator('.part.editor').screenshot({ path: `${FOLDER}/${name}.png` });
  await toggleSideBar();
}

try {
  mkdirSync(FOLDER, { recursive: true });
  // The first map also pays for starting the worker, which is not what its time should show.
  await openView(vscode, 'office');
  await shoot('chair-pulled-out', 'chair-pulled-out', async () => {});
  await shoot('editing', 'chair-pulled-out', async () => {
    await palette(page, 'Show Text and 3D Side by Side');
    await page.locator('.view-line').getByText('"table"').click();
    await solvedView(page);
  });
  await shoot('split', 'corridor', async (view) => {
    await openTab(view, 'Search');
    await row(view, 'Conflicts', 'Split').click();
  });
  await shoot('trade-off', 'office', async (view) => {
    await view.getByRole('button', { name: 'Trade-off' }).click();
    await view.locator('.plot[data-state=done]').waitFor();
    // By the keys, since the pointer is moved out of the picture.
    for (let i = 0; i < 2; i++) await view.locator('.chart').press('PageDown');
    await view.locator('.preview-frame').waitFor();
  });
  await palette(page, 'Preferences: Color Theme');
  await quickInput(page).and(page.getByPlaceholder('Color Theme')).fill('Light Modern');
  await pick(page, 'Light Modern');
  await shoot('side-view', 'chair-pulled-out', (view) => row(view, 'Structures', '10 blocks').click());
  await shoot('route', 'office', (view) =>
    row(view, 'Regions', 'round table')
      .click()
      .then(() => sleep(DRIVE_MS)),
  );
} finally {
  await vscode.close();
}
