import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  example,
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

const CHAIR = example('chair-pulled-out');
const { Error: ERROR, Warning: WARNING } = vscode.DiagnosticSeverity;

const onlyDiagnostic = (document: vscode.TextDocument) =>
  eventually(() => {
    const diagnostics = ourDiagnostics(document);
    assert.equal(diagnostics.length, 1);
    return { ...diagnostics[0], marked: document.getText(diagnostics[0].range) };
  });

/** A floor with a plateau that is too high for a ramp to fit. */
const rows = Array.from({ length: 12 }, () => JSON.stringify([...Array(12).fill(0), ...Array(6).fill(99)]));
const PLATEAU = `{ "cellSize": 2, "heights": [\n${rows.join(',\n')}\n] }`;

describe('diagnostics', () => {
  afterEach(tidyUp);

  it('mark a wrong value, and go when it is mended', async () => {
    const document = await openText(CHAIR.replace('"height": 32', '"height": true'));
    const { marked, severity, message } = await onlyDiagnostic(document);
    assert.deepEqual([marked, severity], ['true', ERROR]);
    assert.match(message, /shapes\[1\]\.height/);
    await replace(document, 'true', '32');
    await lens(document, /optimal/);
    await eventually(() => assert.deepEqual(ourDiagnostics(document), []));
  });

  it('mark a goal point that is on no region', async () => {
    const document = await openText(
      example('wardrobe')
        .replace('"height": 180', '"height": null')
        .replace('"shapes"', '"goal": { "start": [30, 115] },\n"shapes"'),
    );
    const { marked, severity } = await onlyDiagnostic(document);
    assert.deepEqual([marked, severity], ['[30, 115]', ERROR]);
  });

  it('warn on the shape that is not reached, with the reason', async () => {
    const { marked, severity, message } = await onlyDiagnostic(await openText(example('wardrobe')));
    assert.match(marked, /^\{.*"wardrobe".*\}$/);
    assert.equal(severity, WARNING);
    assert.match(message, /wardrobe.* is not reached: .{10,}/);
  });

  it('warn on a cell of an unreached region that has no shape', async () => {
    assert.equal((await onlyDiagnostic(await openText(PLATEAU))).marked, '99');
  });

  it('warn on a goal point that is not reached', async () => {
    const goal = '"goal": { "reach": [[100, 10], [105, 55], [30, 115]] },';
    const document = await openText(example('wardrobe').replace('"shapes"', `${goal} "shapes"`));
    const marked = () => ourDiagnostics(document).map(({ range }) => document.getText(range));
    await eventually(() =>
      assert.deepEqual(
        marked().filter((text) => text.startsWith('[')),
        ['[30, 115]'],
      ),
    );
  });

  it('go when the map is closed', async () => {
    const document = await openText(example('wardrobe'));
    await onlyDiagnostic(document);
    await tidyUp();
    await eventually(() => assert.deepEqual(ourDiagnostics(document), []));
  });

  it('come with a quick fix for a misspelt key', async () => {
    const document = await openText(CHAIR.replace('"cellSize"', '"celSize"'));
    const { range } = await onlyDiagnostic(document);
    const actions = await run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range);
    await vscode.workspace.applyEdit(actions.find(({ title }) => title === 'Change to "cellSize"')!.edit!);
    assert.equal(document.getText(), CHAIR);
  });
});

describe('the text editor', () => {
  afterEach(tidyUp);

  it('completes keys from the schema, and shapes from snippets', async () => {
    const document = await openText(
      '{ "cellSize": 2, "robot": {  }, "blocks": {  }, "shapes": [{ "type": "stairs",  }] }',
    );
    const offers = (after: string, label: string) =>
      eventually(async () => {
        const { items } = await run<vscode.CompletionList>(
          'vscode.executeCompletionItemProvider',
          document.uri,
          rangeOfText(document, after).end,
        );
        assert.ok(
          items.some((item) => ((item.label as vscode.CompletionItemLabel).label ?? item.label) === label),
          label,
        );
      });
    await offers('"robot": { ', 'maxStep');
    await offers('"blocks": { ', 'maxStack');
    await offers('"stairs", ', 'steps');
    await replace(document, '{ "type": "stairs",  }', '');
    const { end } = rangeOfText(document, '"shapes": [');
    vscode.window.activeTextEditor!.selection = new vscode.Selection(end, end);
    await run('editor.action.insertSnippet', { name: 'Keep-out zone' });
    await eventually(() => assert.equal(JSON.parse(document.getText()).shapes[0].height, null));
  });

  it('flags no comment and no trailing comma', async () => {
    const document = await openText('// lab\n{ "cellSize": 2, /* cells */ "size": [9, 9,], "name": 5, }');
    // The wrong name shows that VS Code's own JSON checks have run.
    await eventually(() =>
      assert.ok(vscode.languages.getDiagnostics(document.uri).some(({ source }) => source !== 'Rampwright')),
    );
    const marked = vscode.languages.getDiagnostics(document.uri).map(({ range }) => document.getText(range));
    assert.deepEqual(new Set(marked), new Set(['5']));
  });

  it('lists shapes by name in the outline', async () => {
    const document = await openText(CHAIR.replace('"seat"', '"$(zap)"').replace('"table"', '" "'));
    const symbols = await run<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', document.uri);
    const shapes = symbols.filter(({ detail }) => detail === 'box').map(({ name }) => name);
    assert.deepEqual(shapes, ['shapes[0]', '$\u200B(zap)', 'chair back']);
  });

  it('tells on hover how a shape is reached, with names as plain text', async () => {
    const document = await openText(CHAIR.replace('"seat"', '"[x](command:a) <img>"'));
    await lens(document, /optimal/);
    const text = await hoverText(document, '"table"');
    assert.match(unescaped(text), /table: 8,400 cm² at 40 cm\. Reached from \[x\]\(command:a\) <img> with 1 block/);
    assert.doesNotMatch(text, /\[x\]|<img>/);
  });

  it('tells on hover over expect what was proved, and over a version-2 key what it means', async () => {
    const document = await openText(example('low-stacks'));
    await lens(document, /expect holds/);
    assert.match(unescaped(await hoverText(document, '"status"')), /best over .*placement.*column is 3 blocks high/);
    await eventually(async () => assert.match(await hoverText(document, '"maxStack"'), /Most pieces in a column/));
  });

  it('tells on hover where a cell lies', async () => {
    const document = await openText(PLATEAU);
    await lens(document, /Reaches 1 of 2 surfaces · 0 blocks · infeasible · \d+ branch/);
    assert.match(unescaped(await hoverText(document, '99')), /Row 0, column 12: x 25 cm, y 23 cm\.\s+In top at 99 cm/);
  });

  it('tells on hover what is beneath a cell, and lists labels and grids in the outline', async () => {
    const document = await openText(`{ "version": 2, "cellSize": 8, "labels": [{ "name": "desk", "point": [4, 4] }],
      "heights": [[40]], "overhangs": { "floor": [[0]], "underside": [[36]] } }`);
    await lens(document, /names 1 region/);
    assert.match(unescaped(await hoverText(document, '36')), /In desk: [^]*36 cm of room.*high enough/);
    const symbols = await run<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', document.uri);
    assert.ok(symbols.some(({ name }) => name === 'overhangs'));
    assert.ok(symbols.some(({ name, children }) => name === 'labels' && children[0]?.name === 'desk'));
  });
});
