import { decode } from 'fast-png';
import { validateBytes } from 'gltf-validator';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { randomBoard } from '../../src/map/generate.js';
import { writeMap } from '../../src/map/write.js';
import {
  activate,
  closeAllEditors,
  exampleText,
  launchVSCode,
  notifications,
  openFile,
  palette,
  pick,
  webview,
} from '../vscode/index.js';
import { acceptPath } from './file-dialog.js';
import { openView, ROOM } from './view-support.js';

let vscode;
beforeAll(async () => {
  const files = Object.fromEntries(
    ['office', 'slopes', 'wardrobe'].map((name) => [`${name}.heightmap.json`, exampleText(name)]),
  );
  vscode = await launchVSCode({
    files: {
      ...files,
      'bad.heightmap.json': '{ "cellSize": true }',
      'surveyed.heightmap.json': ROOM.replace('"by"', '"file": "survey.csv", "by"'),
      'survey.csv': '1,2,3',
      'endless.heightmap.json': writeMap(randomBoard(2, { squares: 12, side: 24, maxHeight: 40 })),
    },
    // On that board the published search does not end.
    settings: { 'rampwright.search': 'published', 'rampwright.timeLimit': 600 },
  });
});
// A toast hides itself after some seconds. The list keeps its messages.
beforeEach(() => palette(vscode.page, 'Notifications: Show Notifications'));
afterEach(async () => {
  await palette(vscode.page, 'Notifications: Clear All Notifications');
  await closeAllEditors(vscode.page);
});
afterAll(() => vscode?.close());

const told = (words) => notifications(vscode.page).filter({ hasText: words }).waitFor();

const openSolved = async (name) => (await openView(vscode, name)).getByText('in build order').waitFor();

/** Takes the name that the dialog proposes, unless another is given. */
async function exportAs(format, proposed, name = proposed) {
  await palette(vscode.page, 'Rampwright: Export Plan');
  await pick(vscode.page, format);
  await acceptPath(vscode, proposed, name);
}

async function exported(format, name) {
  await exportAs(format, name);
  await told(`Exported ${name}.`);
  return readFileSync(join(vscode.folder, name));
}

test('exports a sheet, a model, a graph and a picture of the view beside the map', async () => {
  await openSolved('office');
  const { issues } = await validateBytes(new Uint8Array(await exported('GLB', 'office.plan.glb')));
  expect(issues.numErrors).toBe(0);
  expect(String(await exported('GraphML', 'office.plan.graphml'))).toContain('round table');

  const { width, data, channels } = decode(await exported('PNG', 'office.plan.png'));
  const isOrange = (red, at) => at % channels === 0 && red > 150 && data[at + 2] < red / 2;
  expect(width).toBeGreaterThan(400);
  expect(data.filter(isOrange).length).toBeGreaterThan(200);

  expect(String(await exported('SVG', 'office.plan.svg'))).toContain('13 blocks');
  const notice = vscode.page.locator('.notification-list-item', { hasText: 'office.plan.svg' });
  await activate(notice.getByRole('button', { name: 'Open' }));
  await vscode.page.locator('.tab.active', { hasText: 'office.plan.svg' }).waitFor();
});

test('writes the mesh of a world beside it, and says when a plan is partial', async () => {
  await openSolved('slopes');
  expect(String(await exported('SDF', 'slopes.plan.sdf'))).toContain('<uri>slopes.plan.terrain.stl</uri>');
  expect(existsSync(join(vscode.folder, 'slopes.plan.terrain.stl'))).toBe(true);

  await openView(vscode, 'wardrobe');
  expect(String(await exported('CSV', 'wardrobe.plan.csv'))).toContain('wedge');
  await told('The plan is partial');
});

test('writes nothing for a broken map, or under the name of a map', async () => {
  const before = readdirSync(vscode.folder);
  await openFile(vscode.page, 'bad.heightmap.json');
  await (await webview(vscode.page)).getByText('cellSize').first().waitFor();
  await palette(vscode.page, 'Rampwright: Export Plan');
  await told('bad.heightmap.json has no plan to export');

  await openSolved('office');
  await exportAs('JSON', 'office.plan.json', 'other.heightmap.json');
  await told('other.heightmap.json is the name of a map');
  expect(readdirSync(vscode.folder)).toEqual(before);
});

test('writes nothing over the file that a map was imported from, or after a cancel', async () => {
  const before = readdirSync(vscode.folder);
  await openSolved('surveyed');
  await exportAs('CSV', 'surveyed.plan.csv', 'survey.csv');
  await vscode.page.locator('.quick-input-widget').getByText('already exists').waitFor();
  await vscode.page.keyboard.press('Enter');
  await told('survey.csv is, or is named as, the file that the map was imported from');
  expect(readFileSync(join(vscode.folder, 'survey.csv'), 'utf8')).toBe('1,2,3');

  await openFile(vscode.page, 'endless.heightmap.json');
  await exportAs('JSON', 'endless.plan.json');
  await vscode.page.locator('.statusbar').getByText('Exporting endless.plan.json').waitFor();
  await palette(vscode.page, 'Rampwright: Cancel');
  await told('cancelled, so endless.plan.json was not written');
  expect(readdirSync(vscode.folder)).toEqual(before);
});
