import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import * as vscode from 'vscode';
import { SynthesisService } from '../../src/extension/synthesis/service.js';
import { WorkerPool } from '../../src/extension/synthesis/worker-pool.js';
import { runTests } from '../../src/extension/testing/run.js';
import { TestList } from '../../src/extension/testing/test-list.js';
import { watchTests } from '../../src/extension/testing/watch.js';
import { configure, eventually, extension, replace, tidyUp } from './support.js';

const PLAIN = '{ "cellSize": 2, "size": [9, 9] }';
const TEST = '{ "cellSize": 2, "size": [9, 9],\n"expect": { "blocks": 0 } }';

// The Test Explorer cannot be read from here, so these tests have a list of their own.
describe('the list of tests', () => {
  const workspace = vscode.workspace.workspaceFolders![0].uri.fsPath;
  let root: string;
  let pool: WorkerPool;
  let service: SynthesisService;
  let list: TestList;
  let outdated: string[];
  let resources: vscode.Disposable;

  const nameOf = ({ uri }: vscode.TestItem) =>
    relative(root, uri!.fsPath).replaceAll('\\', '/').replace('.heightmap.json', '');
  const ourTests = () => list.tests.filter((test) => !nameOf(test).startsWith('..'));
  const lists = (...names: string[]) => eventually(() => assert.deepEqual(ourTests().map(nameOf).sort(), names));
  const labels = () =>
    ourTests()
      .map(({ label }) => label)
      .sort();
  const outdates = (...names: string[]) => eventually(() => assert.deepEqual(outdated.toSorted(), names));

  function write(name: string, content: string | Uint8Array, folder = root): vscode.Uri {
    const path = join(folder, `${name}.heightmap.json`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return vscode.Uri.file(path);
  }

  async function open(uri: vscode.Uri): Promise<vscode.TextDocument> {
    const { document } = await vscode.window.showTextDocument(uri);
    await service.settled(document);
    return document;
  }

  async function runAll(): Promise<Record<string, string>> {
    const states: Record<string, string> = {};
    const notes = ['enqueued', 'started', 'passed', 'failed', 'errored', 'skipped'].map((state) => [
      state,
      (test: vscode.TestItem) => (states[nameOf(test)] = state),
    ]);
    const { token } = new vscode.CancellationTokenSource();
    await runTests(pool, list, { ...Object.fromEntries(notes), token, appendOutput() {}, end() {} }, ourTests());
    return states;
  }

  beforeEach(async () => {
    root = mkdtempSync(join(workspace, 'tests-'));
    outdated = [];
    pool = new WorkerPool(join(extension.extensionPath, 'dist', 'worker.js'));
    service = new SynthesisService(pool);
    const controller = vscode.tests.createTestController('rampwright-under-test', 'Under test');
    const invalidateTestResults = (test: vscode.TestItem) => void outdated.push(nameOf(test));
    list = new TestList({ ...controller, invalidateTestResults }, pool);
    const following = service.onDidChange((change) => list.followSynthesis(change));
    resources = vscode.Disposable.from(watchTests(list), following, service, pool, controller);
    // The watcher takes a moment to reach a new folder.
    await eventually(() => assert.ok(list.knowsMapsAt(write('probe', PLAIN))));
  });

  afterEach(async () => {
    await tidyUp();
    resources.dispose();
    rmSync(root, { recursive: true });
  });

  it('follows a folder that is renamed, deleted or moved in, though a map of it is open', async () => {
    const first = write('old/deep/a', TEST);
    write('old/b', TEST);
    await list.scan();
    await lists('old/b', 'old/deep/a');
    await open(first);
    renameSync(join(root, 'old'), join(root, 'new'));
    await lists('new/b', 'new/deep/a');
    rmSync(join(root, 'new', 'deep'), { recursive: true });
    await lists('new/b');

    const outside = mkdtempSync(join(workspace, '..', 'outside-'));
    write('deep/c', TEST, outside);
    renameSync(outside, join(root, 'guest'));
    await lists('guest/deep/c', 'new/b');
    renameSync(join(root, 'new'), outside);
    await lists('guest/deep/c');
    rmSync(outside, { recursive: true });

    // On Linux the watcher says nothing of this.
    await runAll();
    write('guest/deep/c', TEST.replace('0 }', '10 }'));
    await outdates('guest/deep/c');
  });

  it('has as errors the maps that the command line cannot read', async () => {
    write('misspelt', TEST.replace('expect', 'expcet'));
    write('unclosed', PLAIN.slice(0, -1));
    write('empty', '');
    write('code-page', Buffer.from(TEST.replace('{', '{ "name": "é",'), 'latin1'));
    write('holds', TEST);
    write('plain', PLAIN);
    write('node_modules/theirs', TEST);
    await list.scan();
    const errors = ['misspelt', 'unclosed', 'empty', 'code-page'].map((name) => [name, 'errored']);
    assert.deepEqual(await runAll(), { ...Object.fromEntries(errors), holds: 'passed' });
  });

  it('keeps a test whose "expect" is misspelt while it is open', async () => {
    const document = await open(write('a', TEST));
    await lists('a');
    await replace(document, 'expect', 'expcet');
    await service.settled(document);
    await list.scan();
    assert.deepEqual(await runAll(), { a: 'errored' });
  });

  it('outdates a result when the file, the text or a setting changes, and only then', async () => {
    const [, edited, touched] = ['closed', 'edited', 'touched'].map((name) => write(name, TEST));
    await list.scan();
    const document = await open(edited);
    await runAll();
    await list.inspect(write('touched', TEST));
    write('closed', TEST.replace('0 }', '1 }'));
    await outdates('closed');
    assert.deepEqual(labels(), ['closed (outdated)', 'edited', 'touched']);
    await replace(document, '9, 9', '9, 8');
    await outdates('closed', 'edited');
    await configure({ timeLimit: 5 });
    await outdates('closed', 'edited', 'touched');

    await runAll();
    assert.deepEqual(labels(), ['closed', 'edited', 'touched']);
    outdated = [];
    await document.save();
    await list.inspect(edited);
    rmSync(touched.fsPath);
    await outdates('touched');
  });
});
