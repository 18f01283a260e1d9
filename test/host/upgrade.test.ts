import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { readsMessages } from './dialogs.js';
import {
  click,
  eventually,
  example,
  lens,
  openText,
  ourDiagnostics,
  rangeOfText,
  run,
  tidyUp,
  titlesOf,
} from './support.js';

const STAIRS = example('stairs');
const OLD = STAIRS.replace('"version": 2,', '"version": 1, // as measured');
const UPGRADE = /^Upgrade to version 2/;

async function upgradeFixAt(document: vscode.TextDocument, text: string): Promise<vscode.CodeAction | undefined> {
  const range = rangeOfText(document, text);
  const actions = await run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range);
  return actions.find(({ title }) => UPGRADE.test(title));
}

async function assertNoOffer(document: vscode.TextDocument): Promise<void> {
  await lens(document, /expect holds/);
  assert.ok(!(await titlesOf(document)).some((title) => UPGRADE.test(title)));
  assert.equal(await upgradeFixAt(document, '"version"'), undefined);
}

describe('the upgrade', () => {
  afterEach(tidyUp);

  it('is offered quietly, takes one click and one undo, and says what changes', async () => {
    const messages = readsMessages();
    const document = await openText(OLD);
    await lens(document, /15 blocks · optimal · \d+ branch/);
    assert.ok(await upgradeFixAt(document, '"version"'));
    assert.equal(await upgradeFixAt(document, '"cellSize"'), undefined);
    assert.deepEqual([vscode.languages.getDiagnostics(document.uri), messages], [[], []]);

    await click(await lens(document, UPGRADE));
    assert.equal(document.getText(), OLD.replace('"version": 1', '"version": 2'));
    assert.match(messages.join(), /is now version 2\. .*stricter.*every placement.*"expect"/);
    await lens(document, /15 blocks · optimal over .* · tallest column 2/);
    await assertNoOffer(document);
    await run('undo');
    await eventually(() => assert.equal(document.getText(), OLD));
  });

  it('is the quick fix of a version-2 key, and then shows what version 2 refuses', async () => {
    readsMessages();
    const text = STAIRS.replace('"shapes"', '"blocks": { "width": 6 },\n  "shapes"');
    const document = await openText(text.replace('  "version": 2,\n', ''));
    await eventually(() => assert.match(ourDiagnostics(document)[0].message, /blocks.width is a version-2 key/));
    assert.ok(await upgradeFixAt(document, '{'));
    const { command } = (await upgradeFixAt(document, '"width"'))!;
    await run(command!.command, ...command!.arguments!);
    assert.equal(document.getText(), text);
    await eventually(() => {
      const [{ severity, message, range }] = ourDiagnostics(document);
      assert.deepEqual([severity, document.getText(range)], [vscode.DiagnosticSeverity.Error, '6']);
      assert.match(message, /robot.width .* blocks.width/);
    });
  });

  it('is not offered in a read-only map, and its command changes none', async () => {
    const messages = readsMessages();
    const files = vscode.workspace.getConfiguration('files');
    await files.update('readonlyInclude', { '**/archived.*': true }, true);
    try {
      const document = await openText(OLD, 'archived');
      await assertNoOffer(document);
      await run('rampwright.upgradeMap');
      assert.deepEqual([document.getText(), messages], [OLD, ['archived.heightmap.json is read-only.']]);
    } finally {
      await files.update('readonlyInclude', undefined, true);
    }
  });

  it('leaves a version-2 map and an unreadable one as they are, and says why', async () => {
    const messages = readsMessages();
    for (const text of [STAIRS, OLD.replace('"size"', '"size')]) {
      const document = await openText(text);
      await run('rampwright.upgradeMap', document.uri);
      assert.equal(document.getText(), text);
    }
    assert.match(messages.join('\n'), /is version 2 already\.\n.*so it was not upgraded\.$/);
  });
});
