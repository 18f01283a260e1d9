import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { Importer } from '../../src/extension/import/importer.js';
import { saveMap } from '../../src/extension/import/save.js';
import type { ImportOptions } from '../../src/import/options.js';
import type { FromImportView, ImportState, ToImportView } from '../../src/protocol/import.js';
import { ROOM, scan, STEPS } from '../unit/import/scenes.js';
import * as write from '../unit/import/writers.js';
import { readsMessages, savesAs } from './dialogs.js';
import {
  allTabs,
  eventually,
  example,
  extension,
  intercept,
  inWorkspace,
  lens,
  onDisk,
  openText,
  replace,
  run,
  tidyUp,
  writeFile,
} from './support.js';

const SCALE = { cellSize: '2cm', heightRange: '0m:0.24m' };
/** The page ignores the answer, because it counts its own requests from 1. */
const TEST_REQUEST = 0;

function sourceFile(name: string, content: string | Uint8Array): vscode.Uri {
  writeFileSync(inWorkspace(name).fsPath, content);
  return inWorkspace(name);
}

/** Runs Import. The real page opens; the test hears what it is told, and can speak in its place. */
async function openPreview(source?: vscode.Uri) {
  const { createWebviewPanel } = vscode.window;
  const messages = new vscode.EventEmitter<FromImportView>();
  let state: ImportState | undefined;
  // The page asks once when it loads and once for each refresh. A slow one can get several refreshes for one change.
  let pageRequests = 1;
  intercept('createWebviewPanel', (...args: Parameters<typeof createWebviewPanel>) => {
    const panel = createWebviewPanel(...args);
    const { webview } = panel;
    const post = webview.postMessage.bind(webview);
    webview.onDidReceiveMessage((message: FromImportView) => messages.fire(message));
    Object.assign(webview, {
      onDidReceiveMessage: messages.event,
      postMessage(message: ToImportView) {
        if (message.type === 'refresh') pageRequests++;
        const isLatest = message.type === 'state' && [TEST_REQUEST, pageRequests].includes(message.request);
        state = isLatest ? message.state : undefined;
        return post(message);
      },
    });
    return panel;
  });
  await run('rampwright.import', source);

  const reaches = (pattern: RegExp) =>
    eventually(() => assert.match(`${state?.phase} ${state?.phase === 'ready' ? state.notes : ''}`, pattern));
  return {
    reaches,
    save: () => messages.fire({ type: 'save' }),
    async convert(options: ImportOptions) {
      messages.fire({ type: 'convert', request: TEST_REQUEST, options });
      await reaches(/^ready/);
    },
  };
}

const showsSaved = (map: vscode.Uri) =>
  eventually(() => {
    const { input, isDirty } = vscode.window.tabGroups.activeTabGroup.activeTab!;
    assert.ok(input instanceof vscode.TabInputCustom);
    assert.deepEqual([input.uri.fsPath, isDirty], [map.fsPath, false]);
    assert.ok(!allTabs().some(({ label }) => label.startsWith('Import ')));
  });

describe('Import', () => {
  afterEach(tidyUp);

  it('asks for a file, and replaces a map only when the user agrees', async () => {
    const image = sourceFile('steps.png', write.png(STEPS));
    const map = await writeFile('mine', 'steps');
    let firstFolder: string | undefined;
    intercept('showOpenDialog', async ({ defaultUri }: vscode.OpenDialogOptions) => {
      firstFolder = defaultUri?.fsPath;
      return [image];
    });
    const preview = await openPreview();
    assert.equal(firstFolder, inWorkspace('.').fsPath);
    await preview.reaches(/^unscaled/);
    await preview.convert(SCALE);

    const proposed = savesAs(inWorkspace('steps.json'));
    const questions = readsMessages();
    assert.equal(await saveMap(image, Buffer.from('theirs'), []), undefined);
    assert.deepEqual([questions, onDisk(map)], [['steps.heightmap.json already exists. Replace it?'], 'mine']);

    readsMessages('Replace');
    preview.save();
    await showsSaved(map);
    assert.deepEqual(proposed, [map.fsPath, map.fsPath]);
    assert.match(onDisk(map), /"heightRange": "0cm:24cm"/);
    await lens(await vscode.workspace.openTextDocument(map), /\d+ blocks?\b/);
  });

  it('follows its file, and replaces unsaved changes only when the user agrees', async () => {
    const old = example('chair-pulled-out');
    const document = await openText(old, 'survey');
    await replace(document, '"seat"', '"stool"');
    const grid = sourceFile('survey.csv', write.rowsText(STEPS, ','));
    const preview = await openPreview(grid);
    await preview.reaches(/^unscaled/);
    await preview.convert(SCALE);
    sourceFile('survey.csv', write.rowsText(STEPS.flatMap((row, y) => row.map((_, x) => [x / 50, y / 50, 0]))));
    await preview.reaches(/^ready .*2,400 points/);

    const proposed = savesAs(inWorkspace('survey.json'));
    const questions = readsMessages();
    assert.equal(await saveMap(grid, Buffer.from('theirs'), []), undefined);
    assert.match(questions.join(), /^survey\.heightmap\.json has unsaved changes/);
    assert.deepEqual([onDisk(document.uri), document.isDirty], [old, true]);

    readsMessages('Replace');
    preview.save();
    await showsSaved(document.uri);
    assert.deepEqual(proposed, [document.uri.fsPath, document.uri.fsPath]);
    assert.match(onDisk(document.uri), /"file": "survey\.csv"/);
  });

  it('can be cancelled in the real worker, and started again', async () => {
    const points = scan(ROOM);
    const { fsPath } = sourceFile('room.xyz', write.rowsText(points));
    const states: ImportState[] = [];
    const importer = new Importer(join(extension.extensionPath, 'dist', 'import-worker.js'), fsPath, (state) => {
      states.push(state);
      if (states.length === 1) importer.cancel();
    });
    try {
      importer.convert({});
      await eventually(() =>
        assert.deepEqual(
          states.map(({ phase }) => phase),
          ['working', 'cancelled'],
        ),
      );
      importer.convert({ ceiling: '1m' });
      const read = `${points.length.toLocaleString('en-US')} points`;
      await eventually(() =>
        assert.ok(states.some((state) => state.phase === 'ready' && state.notes[0].includes(read))),
      );
    } finally {
      importer.dispose();
    }
  });
});
