import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  allTabs,
  click,
  eventually,
  example,
  lens,
  lensesOf,
  onDisk,
  openText,
  rangeOfText,
  replace,
  run,
  tidyUp,
  titlesOf,
} from './support.js';

const CHAIR = example('chair-pulled-out');
const OPTIMAL = /^\$\(pass\)\s17 blocks · optimal over [a-z ]+ · tallest column 4 · \d+ branch/;

describe('lenses', () => {
  afterEach(tidyUp);

  it('give the plan at the top and its cost above each shape, with no 3D view open', async () => {
    const document = await openText(CHAIR);
    assert.equal((await lens(document, OPTIMAL)).range.start.line, 0);
    const lenses = await lensesOf(document);
    const costs = ['table', 'seat', 'chair back'].map((name) => {
      const { line } = rangeOfText(document, `"name": "${name}"`).start;
      return lenses.find(({ range }) => range.start.line === line)!.command!.title;
    });
    assert.equal(costs[0], '1 block · reached from seat');
    assert.equal(
      costs.reduce((sum, title) => sum + parseInt(title), 0),
      17,
    );
    assert.ok(allTabs().every(({ input }) => input instanceof vscode.TabInputText));
  });

  it('sum the structures of a shape with several regions', async () => {
    await lens(await openText(example('stairs')), /^15 blocks in 5 structures$/);
  });

  it('tell the treads of stairs apart by their height', async () => {
    const shapes = [
      { type: 'stairs', name: 'steps', center: [60, 20], size: [80, 40], height: 16, steps: 2 },
      { type: 'box', name: 'deck', center: [120, 20], size: [40, 40], height: 24 },
    ];
    const document = await openText(JSON.stringify({ cellSize: 2, size: [70, 20], shapes }, null, 2));
    await lens(document, /^1 block · reached from steps \(16 cm\)$/);
  });

  it('name the region that a shape is only a part of', async () => {
    const document = await openText(example('slopes'));
    await lens(document, /optimal/);
    const [gentle, upperDeck, steep] = (await titlesOf(document)).slice(1);
    assert.match(gentle, /^part of .* · the robot starts here$/);
    assert.deepEqual([upperDeck, steep], [gentle, 'no region on top']);
  });

  it('never show the old plan for new text', async () => {
    const document = await openText(CHAIR);
    await lens(document, OPTIMAL);
    await replace(document, '"height": 56', '"height": 40');
    const result = await eventually(async () => {
      const [top] = await titlesOf(document);
      assert.match(top, /optimal/);
      return top;
    });
    assert.doesNotMatch(result, OPTIMAL);
  });

  it('keep their lines while the text is half typed', async () => {
    const document = await openText(CHAIR);
    await lens(document, OPTIMAL);
    const linesOf = async () => (await lensesOf(document)).map(({ range }) => range.start.line);
    const before = await linesOf();
    await replace(document, '"cellSize": 2,', '"cellSize": 2,\n  "rob');
    await lens(document, /No plan · 1 error/);
    assert.deepEqual(
      await linesOf(),
      before.map((line) => line && line + 1),
    );
    assert.deepEqual(new Set((await titlesOf(document)).slice(1)), new Set(['…']));
  });

  it('say whether expect holds, and record the result in one click and one undo', async () => {
    const wrong = CHAIR.replace('"blocks": 17', '/* by hand */ "blocks": 15');
    const document = await openText(wrong);
    await lens(document, /expect fails: blocks is 17, not 15/);
    await click(await lens(document, /^Record this result$/));
    assert.equal(document.getText(), wrong.replace('"blocks": 15', '"blocks": 17'));
    await lens(document, /expect holds/);
    await run('undo');
    await eventually(() => assert.equal(document.getText(), wrong));
  });

  it('record a result that saving writes', async () => {
    const document = await openText(CHAIR.replace('"blocks": 17', '"blocks": 16'));
    await lens(document, /expect fails: blocks is 17, not 16/);
    await click(await lens(document, /^Record this result$/));
    await lens(document, /expect holds/);
    await vscode.workspace.saveAll();
    assert.equal(onDisk(document.uri), CHAIR);
  });

  it('offer to make a test of a map that is none', async () => {
    const document = await openText(CHAIR.replace(/,\s*"expect": .*/, ''));
    await click(await lens(document, /^Record as expected$/));
    assert.equal(document.getText(), CHAIR);
  });

  it('record nothing in a map that a setting makes read-only', async () => {
    const text = CHAIR.replace(/,\s*"expect": .*/, '');
    const files = vscode.workspace.getConfiguration('files');
    await files.update('readonlyInclude', { '**/locked.*': true }, true);
    try {
      const document = await openText(text, 'locked');
      await click(await lens(document, /^Record as expected$/));
      assert.equal(document.getText(), text);
    } finally {
      await files.update('readonlyInclude', undefined, true);
    }
  });

  it('open the 3D view beside the text on a click', async () => {
    const document = await openText(CHAIR);
    await click(await lens(document, /from seat/));
    await eventually(() => {
      const shown = vscode.window.tabGroups.all.map(({ activeTab }) => activeTab!.input!.constructor);
      assert.deepEqual(shown, [vscode.TabInputText, vscode.TabInputCustom]);
    });
  });

  it('show a name as it is, never as an icon', async () => {
    const { command } = await lens(await openText(CHAIR.replace('"seat"', '"$(zap)"')), /from .*zap/);
    assert.doesNotMatch(command!.title, /\$\(/);
  });

  it('give the same plan for a file with a byte-order mark, UTF-16, CRLF, comments and trailing commas', async () => {
    const messy = `\uFEFF// lab\n${CHAIR}`.replace('17 }', '17, },').replace('"cm"', '"CM"').replace('40 }', '"40" }');
    await lens(await openText(Buffer.from(messy.replaceAll('\n', '\r\n'), 'utf16le'), '地図 é'), OPTIMAL);
  });
});
