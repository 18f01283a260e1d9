import assert from 'node:assert/strict';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { saveMap } from '../../src/extension/import/save.js';
import { stamped } from '../../src/extension/import/sources.js';
import { writeMapFile } from '../../src/extension/import/write.js';
import { MAX_EDITOR_BYTES } from '../../src/import/limits.js';
import { eventually, example, onDisk, openText, replace, run, tidyUp, writeFile } from './support.js';

const OLD = example('chair-pulled-out');
const NEW = example('chair-pushed-in');

describe('a saved import', () => {
  afterEach(tidyUp);

  it('is what an open map shows and saves from then on', async () => {
    const document = await openText(OLD);
    await writeMapFile(document.uri, Buffer.from(NEW));
    assert.deepEqual([document.getText(), onDisk(document.uri), document.isDirty], [NEW, NEW, false]);
  });

  it('replaces unsaved changes so that Undo brings them back', async () => {
    const document = await openText(OLD);
    await replace(document, '"seat"', '"stool"');
    const edited = document.getText();
    await writeMapFile(document.uri, Buffer.from(NEW));
    assert.deepEqual([document.getText(), onDisk(document.uri), document.isDirty], [NEW, NEW, false]);
    await run('undo');
    await eventually(() => assert.equal(document.getText(), edited));
  });

  it('is written though the editor of the deleted file holds the same text', async () => {
    const document = await openText(NEW);
    rmSync(document.uri.fsPath);
    await writeMapFile(document.uri, Buffer.from(NEW));
    assert.equal(onDisk(document.uri), NEW);
  });

  it('stays in the editor, and says so, if the file has changed under unsaved changes', async () => {
    const document = await openText(OLD);
    await replace(document, '"seat"', '"stool"');
    writeFileSync(document.uri.fsPath, 'theirs');
    await assert.rejects(writeMapFile(document.uri, Buffer.from(NEW)), /could not be saved/);
    assert.deepEqual([document.getText(), document.isDirty, onDisk(document.uri)], [NEW, true, 'theirs']);
  });

  it('leaves unsaved changes alone if it is too large for their editor', async () => {
    const document = await openText(OLD);
    await replace(document, '"seat"', '"stool"');
    await assert.rejects(writeMapFile(document.uri, Buffer.alloc(MAX_EDITOR_BYTES + 1)), /too large/);
    assert.deepEqual([document.getText().includes('"stool"'), onDisk(document.uri)], [true, OLD]);
  });

  it('leaves a map alone that the editor holds read-only', async () => {
    const files = vscode.workspace.getConfiguration('files');
    const document = await openText(OLD);
    chmodSync(document.uri.fsPath, 0o444);
    await files.update('readonlyFromPermissions', true, true);
    try {
      await assert.rejects(writeMapFile(document.uri, Buffer.from(NEW)), /is read-only/);
      assert.deepEqual([document.getText(), onDisk(document.uri)], [OLD, OLD]);
    } finally {
      await files.update('readonlyFromPermissions', undefined, true);
      chmodSync(document.uri.fsPath, 0o644);
    }
  });

  it('is refused once its source has changed', async () => {
    const source = await writeFile('1,2');
    const sources = [stamped(source.fsPath)];
    await vscode.workspace.fs.writeFile(source, Buffer.from('1,2,3'));
    await assert.rejects(saveMap(source, Buffer.from(NEW), sources), /has changed, so nothing was saved/);
  });
});
