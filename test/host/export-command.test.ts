import { validateBytes } from 'gltf-validator';
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { activeUri } from '../../src/extension/active-map.js';
import { picks, readsMessages, savesAs } from './dialogs.js';
import {
  allTabs,
  configure,
  ENDLESS,
  eventually,
  example,
  intercept,
  inWorkspace,
  lens,
  onDisk,
  openText,
  run,
  tidyUp,
} from './support.js';

const workspaceFiles = () => readdirSync(inWorkspace('.').fsPath);

/** The commands act on the active tab, of which the extension host hears apart from the editor. */
async function openMap(text: string, stem: string): Promise<vscode.TextDocument> {
  const document = await openText(text, stem);
  await eventually(() => assert.equal(activeUri()?.fsPath, document.uri.fsPath));
  return document;
}

/** Exports the active map, and gives what the user is told. The dialog must propose `proposed`, beside the map. */
async function exportAs(format: string, proposed: string, name = proposed, button?: string): Promise<string> {
  picks(format);
  const paths = savesAs(inWorkspace(name));
  const messages = readsMessages(button);
  await run('rampwright.exportPlan');
  assert.deepEqual(paths, [inWorkspace(proposed).fsPath]);
  return messages.join('\n');
}

async function exported(format: string, name: string, button?: string): Promise<Buffer> {
  const told = await exportAs(format, name, name, button);
  assert.ok(told.startsWith(`Exported ${name}.`), told);
  return readFileSync(inWorkspace(name).fsPath);
}

describe('Export Plan', () => {
  afterEach(tidyUp);

  it('writes a model, a graph and a sheet beside the map, and offers to open the sheet', async () => {
    await openMap(example('office'), 'office');
    const { issues } = await validateBytes(new Uint8Array(await exported('GLB', 'office.plan.glb')));
    assert.equal(issues.numErrors, 0);
    assert.match(String(await exported('GraphML', 'office.plan.graphml')), /round table/);
    assert.match(String(await exported('SVG', 'office.plan.svg', 'Open')), /13 blocks/);
    await eventually(() => assert.ok(allTabs().some(({ label, isActive }) => isActive && label === 'office.plan.svg')));
  });

  it('writes the mesh of a world beside it', async () => {
    await openMap(example('slopes'), 'slopes');
    assert.match(String(await exported('SDF', 'slopes.plan.sdf')), /<uri>slopes\.plan\.terrain\.stl<\/uri>/);
    assert.ok(existsSync(inWorkspace('slopes.plan.terrain.stl').fsPath));
  });

  it('says when a plan is partial', async () => {
    await openMap(example('wardrobe'), 'wardrobe');
    assert.match(await exportAs('CSV', 'wardrobe.plan.csv'), /^Exported wardrobe\.plan\.csv\. The plan is partial/);
    assert.match(onDisk(inWorkspace('wardrobe.plan.csv')), /wedge/);
  });

  it('writes nothing for a broken map', async () => {
    await lens(await openMap('{ "cellSize": true }', 'bad'), /No plan/);
    const [before, messages] = [workspaceFiles(), readsMessages()];
    await run('rampwright.exportPlan');
    assert.match(messages.join(), /bad\.heightmap\.json has no plan to export/);
    assert.deepEqual(workspaceFiles(), before);
  });

  it('writes nothing under the name of a map', async () => {
    await openMap(example('stairs'), 'named');
    const before = workspaceFiles();
    const told = await exportAs('JSON', 'named.plan.json', 'other.heightmap.json');
    assert.match(told, /other\.heightmap\.json is the name of a map/);
    assert.deepEqual(workspaceFiles(), before);
  });

  it('writes nothing over the file that a map was imported from', async () => {
    const source = inWorkspace('measured.csv');
    writeFileSync(source.fsPath, '1,2,3');
    await openMap('{ "cellSize": 2, "size": [9, 9], "source": { "file": "measured.csv" } }', 'imported');
    const before = workspaceFiles();
    const told = await exportAs('CSV', 'imported.plan.csv', 'measured.csv');
    assert.match(told, /measured\.csv is, or is named as, the file that the map was imported from/);
    assert.deepEqual([onDisk(source), workspaceFiles()], ['1,2,3', before]);
  });

  it('shows that it waits for the search, and writes nothing after a cancel', async () => {
    await configure({ search: 'published', timeLimit: 600 });
    await openMap(ENDLESS, 'endless');
    const before = workspaceFiles();
    const { withProgress } = vscode.window;
    const shown: vscode.ProgressOptions[] = [];
    intercept('withProgress', (options: vscode.ProgressOptions, task: () => Promise<unknown>) => {
      shown.push(options);
      return withProgress(options, task);
    });
    const told = exportAs('JSON', 'endless.plan.json');
    const inStatusBar = { location: vscode.ProgressLocation.Window, title: 'Exporting endless.plan.json' };
    await eventually(() => assert.deepEqual(shown, [inStatusBar]));
    await run('rampwright.cancel');
    assert.match(await told, /cancelled, so endless\.plan\.json was not written/);
    assert.deepEqual(workspaceFiles(), before);
  });
});
