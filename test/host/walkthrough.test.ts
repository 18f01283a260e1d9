import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { allTabs, eventually, extension, lens, run, tidyUp, writeFile } from './support.js';

const BARE = '{ "cellSize": 2, "size": [20, 20] }';

function press(id: string): PromiseLike<unknown> {
  const { description } = extension.packageJSON.contributes.walkthroughs[0].steps.find((step) => step.id === id);
  return run(/\(command:(.+)\)/.exec(description)![1]);
}

/** The real page takes the focus some time after it opens, with no event to wait for. */
async function openStandIn(): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(), { preview: false });
}

const shownText = () =>
  eventually(() => {
    const editor = vscode.window.activeTextEditor;
    assert.equal(editor?.viewColumn, vscode.ViewColumn.Two);
    return editor.document;
  });

describe('the walkthrough', () => {
  afterEach(tidyUp);

  it('shows the lens that it speaks of, beside itself', async () => {
    await run('vscode.open', await writeFile(BARE), { preview: false });
    await openStandIn();
    await press('record');
    await lens(await shownText(), /^Record as expected$/);
  });

  it('makes a test of a map that has no expect', async () => {
    const uri = await writeFile(BARE);
    await run('vscode.open', uri, { preview: false });
    await openStandIn();
    await press('test');
    const { expect } = JSON.parse(String(await vscode.workspace.fs.readFile(uri)));
    assert.deepEqual(expect, { status: 'optimal', regions: 1, blocks: 0 });
  });

  it('offers an example when no map is open', async () => {
    await openStandIn();
    void press('record');
    await eventually(async () => {
      await run('workbench.action.acceptSelectedQuickOpenItem');
      assert.ok(allTabs().length > 1);
    });
    await lens(await shownText(), /expect holds/);
  });
});
