import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { readsMessages } from './dialogs.js';
import {
  click,
  eventually,
  hoverText,
  lens,
  openText,
  ourDiagnostics,
  rangeOfText,
  replace,
  run,
  tidyUp,
  unescaped,
} from './support.js';

const wedgeAt = (x: number, y: number) =>
  `{ "blocks": 1, "direction": [1, 0], "start": [${x - 8}, ${y}], "end": [${x + 8}, ${y}], "columns": [{ "center": [${x}, ${y}], "ground": 0, "pieces": 1, "top": "wedgeDown" }] }`;
const [MOVED, STANDING, GONE] = [wedgeAt(84, 20), wedgeAt(44, 20), wedgeAt(84, 60)];
const MAP = `{
  "version": 2,
  "cellSize": 4,
  "size": [40, 30],
  "goal": { "skip": [[20, 100], [120, 20]], "stock": { "total": 5 } },
  "keepClear": [{ "type": "cylinder", "name": "dock", "center": [140, 100], "radius": 10 }],
  "shapes": [
    { "type": "box", "name": "step", "center": [20, 20], "size": [40, 40], "height": 8 },
    { "type": "box", "name": "ledge", "center": [20, 100], "size": [40, 40], "height": 64 }
  ],
  "built": [
    ${MOVED},
    // since Monday
    ${STANDING},
    ${GONE}
  ]
}`;
const WITHOUT_MOVED = MAP.replace(`    ${MOVED},\n`, '');

async function opened(stem?: string): Promise<vscode.TextDocument> {
  const document = await openText(MAP, stem);
  await eventually(() => assert.equal(ourDiagnostics(document).length, 3));
  return document;
}

async function removalsAt(document: vscode.TextDocument, text: string): Promise<vscode.Command[]> {
  const range = rangeOfText(document, text);
  const actions = await run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range);
  return actions.filter(({ title }) => title.startsWith('Remove')).map(({ command }) => command!);
}

const apply = ({ command, arguments: args }: vscode.Command) => run(command, ...args!);

describe('built, keepClear, skip and stock', () => {
  afterEach(tidyUp);

  it('have warnings at their idle items, which a quick fix removes in one step of undo', async () => {
    const document = await opened();
    const [moved] = ourDiagnostics(document);
    assert.match(moved.message, /^built\[0\] no longer fits.*one region/);
    assert.ok(rangeOfText(document, MOVED).contains(moved.range));
    assert.deepEqual(await removalsAt(document, '[44, 20]'), []);

    const [one, all] = await removalsAt(document, '[84, 20]');
    assert.deepEqual([one.title, all.title], ['Remove built[0]', 'Remove all entries that no longer fit']);
    await apply(all);
    assert.equal(document.getText(), WITHOUT_MOVED.replace(`,\n    ${GONE}`, ''));
    await run('undo');
    await eventually(() => assert.equal(document.getText(), MAP));

    await lens(document, /1 point has no effect/);
    const fixes = await removalsAt(document, '[120, 20]');
    assert.equal(fixes.length, 1);
    await apply(fixes[0]);
    assert.equal(document.getText(), MAP.replace(', [120, 20]', ''));
  });

  it('lose nothing to a fix that was made for older text', async () => {
    const messages = readsMessages();
    const document = await opened('moved-on');
    const [stale] = await removalsAt(document, '[84, 20]');
    await click(await lens(document, /^Remove$/));
    await apply(stale);
    assert.deepEqual(
      [document.getText(), messages],
      [WITHOUT_MOVED, ['moved-on.heightmap.json has changed, so nothing was removed.']],
    );
  });

  it('have lenses, hovers and an outline, and a recorded result counts nothing that stands', async () => {
    const document = await opened();
    const { range } = await lens(document, /^stands as structure 1/);
    assert.deepEqual(range.start, rangeOfText(document, STANDING).start);
    await lens(document, /^takes 0 of 5 blocks$/);
    assert.match(unescaped(await hoverText(document, '[20, 100]')), /Skips ledge, 1,600 cm²/);
    assert.match(unescaped(await hoverText(document, '"dock"')), /may drive here/);

    await replace(document, '"dock"', '"charger"');
    const symbols = await run<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', document.uri);
    const under = (section: string) =>
      symbols
        .find(({ name, kind }) => name === section && kind === vscode.SymbolKind.Namespace)!
        .children.map(({ name }) => name);
    assert.deepEqual(['goal', 'keepClear', 'built'].map(under), [
      ['skip', 'stock'],
      ['charger'],
      ['built[0]', 'built[1]', 'built[2]'],
    ]);

    await click(await lens(document, /^Record as expected$/));
    assert.match(document.getText(), /"expect": { "status": "optimal", "regions": 3, "blocks": 0 }/);
  });
});
