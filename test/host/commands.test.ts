import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  allTabs,
  click,
  configure,
  ENDLESS,
  eventually,
  example,
  extension,
  lens,
  openText,
  replace,
  run,
  tidyUp,
  writeFile,
} from './support.js';

const CHAIR = example('chair-pulled-out');

const kindOf = ({ input }: vscode.Tab) => (input instanceof vscode.TabInputCustom ? '3D' : 'text');
const showsInGroups = (...kinds: string[]) =>
  eventually(() =>
    assert.deepEqual(
      vscode.window.tabGroups.all.map(({ activeTab }) => activeTab && kindOf(activeTab)),
      kinds,
    ),
  );

/** Runs a command, and accepts the first item of the quick pick that it opens. */
async function acceptingFirst(command: PromiseLike<unknown>): Promise<void> {
  let isDone = false;
  void command.then(() => (isDone = true));
  await eventually(async () => {
    if (!isDone) await run('workbench.action.acceptSelectedQuickOpenItem');
    assert.ok(isDone);
  });
}

describe('commands', () => {
  afterEach(tidyUp);

  it('are all registered', async () => {
    await extension.activate();
    const registered = await vscode.commands.getCommands();
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(registered.filter((id) => id.startsWith('rampwright.')).sort(), declared.sort());
  });

  it('go between 3D, text, and both side by side', async () => {
    await run('vscode.open', await writeFile(CHAIR));
    await showsInGroups('3D');
    await run('rampwright.showText');
    await showsInGroups('text');
    await run('rampwright.showView');
    await showsInGroups('3D');
    await run('rampwright.showSideBySide');
    await showsInGroups('text', '3D');
    await run('rampwright.showSideBySide');
    await showsInGroups('text', '3D');
    assert.equal(allTabs().length, 2);
  });

  it('keep unsaved changes when the view moves beside the text', async () => {
    const document = await openText(CHAIR);
    await replace(document, '"seat"', '"stool"');
    await run('rampwright.showView');
    await showsInGroups('3D');
    await run('rampwright.showSideBySide');
    await showsInGroups('text', '3D');
    assert.ok(document.isDirty && document.getText().includes('"stool"'));
  });

  it('cancel a search and start it again', async () => {
    await configure({ search: 'published', timeLimit: 600 });
    const document = await openText(ENDLESS);
    await lens(document, /Searching… .*branch/);
    await run('rampwright.cancel');
    await lens(document, /Cancelled · \d+ blocks/);
    await click(await lens(document, /^Synthesize$/));
    await lens(document, /^Cancel$/);
  });

  it('follow a change of the time limit', async () => {
    await configure({ search: 'published', timeLimit: 600 });
    const document = await openText(ENDLESS);
    await lens(document, /Searching…/);
    await configure({ search: 'published', timeLimit: 0.5 });
    await lens(document, /^\$\(watch\).*(unknown|feasible)/);
  });

  it('open a new map in 3D, under a name that no file has', async () => {
    await writeFile(CHAIR, 'room');
    await acceptingFirst(run('rampwright.newMap'));
    await showsInGroups('3D');
    const document = await vscode.workspace.openTextDocument((allTabs()[0].input as vscode.TabInputCustom).uri);
    assert.match(document.uri.path, /room-2\.heightmap\.json$/);
    await lens(document, /0 blocks · optimal/);
  });

  it('keep a new map through an undo too many, before and after it is saved', async () => {
    const shownDocument = () => vscode.workspace.openTextDocument((allTabs()[0].input as vscode.TabInputCustom).uri);
    async function undoTooMuch(document: vscode.TextDocument): Promise<void> {
      const { version } = document;
      const text = document.getText();
      await run('undo');
      await eventually(() => assert.deepEqual([document.version > version, document.getText()], [true, text]));
    }
    await acceptingFirst(run('rampwright.openExample'));
    await showsInGroups('3D');
    const draft = await shownDocument();
    const first = draft.getText();
    await replace(draft, '"name"', '"_name"');
    await run('undo');
    await eventually(() => assert.equal(draft.getText(), first));
    await undoTooMuch(draft);
    await run('redo');
    await eventually(() => assert.match(draft.getText(), /"_name"/));

    await run('workbench.action.files.save');
    await eventually(async () => assert.equal((await shownDocument()).isUntitled, false));
    await undoTooMuch(await shownDocument());
  });

  it('keep a new map that they did not open, as after a reload', async () => {
    const draft = await vscode.workspace.openTextDocument(vscode.Uri.parse('untitled:restored.heightmap.json'));
    const editor = await vscode.window.showTextDocument(draft);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), CHAIR));
    const { version } = draft;
    await run('undo');
    await eventually(() => assert.deepEqual([draft.version > version, draft.getText()], [true, CHAIR]));
  });

  it('start a map in an empty file, but never over text', async () => {
    const document = await openText('\n');
    await acceptingFirst(click(await lens(document, /Start a map/)));
    await lens(document, /0 blocks · optimal/);
    await replace(document, 'Empty room', 'Mine');
    await acceptingFirst(run('rampwright.newMap', document.uri));
    assert.match(document.getText(), /Mine/);
  });

  it('leave a diff of two maps to the text editor', async function () {
    // A VS Code without this setting shows two 3D views, and gives an extension no say in it.
    if (!vscode.workspace.getConfiguration('workbench').has('diffEditorAssociations')) this.skip();
    await run('vscode.diff', await writeFile(CHAIR), await writeFile(example('chair-pushed-in')));
    await eventually(() => assert.ok(allTabs()[0].input instanceof vscode.TabInputTextDiff));
  });
});
