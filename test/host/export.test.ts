import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { saveExport } from '../../src/extension/export/save.js';
import { replace, tidyUp, writeFile } from './support.js';

describe('an export', () => {
  afterEach(tidyUp);

  it('is not written under an editor that has unsaved changes', async () => {
    const map = await writeFile('{}');
    const target = map.with({ path: `${map.path}.csv` });
    await vscode.workspace.fs.writeFile(target, Buffer.from('old'));
    const { document } = await vscode.window.showTextDocument(target);
    await replace(document, 'old', 'mine');
    const save = () => saveExport(target, { content: Buffer.from('new'), notes: [] }, { map });
    await assert.rejects(save(), /has unsaved changes/);
    assert.equal(readFileSync(target.fsPath, 'utf8'), 'old');
    await document.save();
    await save();
    assert.equal(readFileSync(target.fsPath, 'utf8'), 'new');
  });
});
