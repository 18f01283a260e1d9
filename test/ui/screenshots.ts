// Takes the pictures in media/screenshots, in a real VS Code: `npm run screenshots`, or those named after `--`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame } from 'playwright-core';
import { applyTextEdits } from '../../src/base/text-edits.js';
import { editMap } from '../../src/map/edit.js';
import { exampleText, launchVSCode, palette, pick, quickInput, SOFTWARE_WEBGL } from '../vscode/index.js';
import { furnishedRoom } from './furnished-room.js';
import { withPalette } from './palette-png.js';
import { nextFrames, openTab, openView, press, row, solvedView } from './view-support.js';

const FOLDER = 'media/screenshots';
const EXAMPLES = ['chair-pulled-out', 'office', 'corridor'];
const SCALE = 1.5;
const SETTLE_MS = 1500;
const DRIVE_MS = 9000;

/** From here, the robot's way to the shelf leads beneath the table. */
const START = [410, 50];

function importRoom(folder: string): void {
  const [model, map] = ['bedsit.obj', 'room.heightmap.json'].map((name) => join(folder, name));
  writeFileSync(model, furnishedRoom());
  execFileSync(process.execPath, ['dist/cli.js', 'import', model, '-o', map]);
  const text = readFileSync(map, 'utf8');
  writeFileSync(map, applyTextEdits(text, editMap(text, [{ kind: 'set', path: ['goal', 'start'], value: START }])));
}

const vscode = await launchVSCode({
  files: Object.fromEntries(EXAMPLES.map((name) => [`${name}.heightmap.json`, exampleText(name)])),
  prepare: importRoom,
  settings: { 'breadcrumbs.enabled': false, 'editor.minimap.enabled': false, 'editor.wordWrap': 'on' },
  browser: { viewport: { width: 1280, height: 800 }, deviceScaleFactor: SCALE },
  // Without the last, a webview draws at a scale of 1.
  graphicsFlags: [...SOFTWARE_WEBGL, `--force-device-scale-factor=${SCALE}`],
});
const { page } = vscode;
const toggleSideBar = () => palette(page, 'View: Toggle Primary Side Bar Visibility');

async function shoot(name: string, example: string, arrange: (view: Frame) => Promise<unknown>): Promise<void> {
  if (process.argv.length > 2 && !process.argv.includes(name)) return;
  const view = await openView(vscode, example);
  await toggleSideBar();
  await arrange(view);
  await page.mouse.move(0, 0);
  await sleep(SETTLE_MS);
  writeFileSync(`${FOLDER}/${name}.png`, withPalette(await page.locator('.part.editor').screenshot()));
  await toggleSideBar();
}

/** The view opens from whichever side shows the ramps best. The compass tells which that is. */
async function lookFromSouthEast(view: Frame): Promise<void> {
  const surface = view.locator('.surface');
  const eastArm = view.locator('.compass .x line');
  for (let turns = 0; turns < 48; turns++) {
    const [right, down] = await Promise.all(['x2', 'y2'].map(async (end) => Number(await eastArm.getAttribute(end))));
    if (down > 0 && Math.abs(right / 20 - Math.cos(Math.PI / 6)) < 0.03) break;
    await surface.press('ArrowRight');
    await nextFrames(view);
  }
  await press(view, 'Show the whole map (F)');
  // The keys leave a readout, which pointing at nothing clears.
  await surface.hover({ position: { x: 4, y: 4 } });
}

try {
  mkdirSync(FOLDER, { recursive: true });
  // The first map also pays for starting the worker, which is not what its time should show.
  await openView(vscode, 'office');
  await shoot('room', 'room', async (view) => {
    await row(view, 'Regions', 'shelf').click();
    await sleep(DRIVE_MS);
    await lookFromSouthEast(view);
    await view.getByRole('listbox', { name: 'Structures', exact: true }).scrollIntoViewIfNeeded();
  });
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
