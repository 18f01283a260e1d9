import { posix } from 'node:path';
import * as vscode from 'vscode';
import { fileNameOf, isSnapshot, MAP_GLOB, MAP_SUFFIX } from '../documents.js';
import { plain } from '../notify.js';
import type { SynthesisChange, SynthesisService } from '../synthesis/service.js';
import type { WorkerPool } from '../synthesis/worker-pool.js';
import { runTests } from './run.js';
import { sendMap } from './solve-file.js';

/** Lists each map that has `expect` in the Test Explorer. */
export function registerTests(service: SynthesisService, pool: WorkerPool): vscode.Disposable {
  const controller = vscode.tests.createTestController('rampwright', 'Rampwright');
  let watcher: vscode.FileSystemWatcher | undefined;
  let inspections = Promise.resolve();

  function list(uri: vscode.Uri, expectLine: number | undefined): void {
    const id = uri.toString();
    if (expectLine === undefined) return controller.items.delete(id);
    const test =
      controller.items.get(id) ?? controller.createTestItem(id, plain(fileNameOf(uri).replace(MAP_SUFFIX, '')), uri);
    const folder = posix.dirname(vscode.workspace.asRelativePath(uri));
    test.description = folder === '.' ? undefined : plain(folder);
    test.range = new vscode.Range(expectLine, 0, expectLine, 0);
    controller.items.add(test);
  }

  /** Files wait their turn, so that a checkout of a thousand maps needs one worker. One that is gone is no test. */
  function inspect(uri: vscode.Uri): Promise<void> {
    const findExpect = () =>
      pool.lend(async (link) => {
        await sendMap(link, uri);
        return link.ask({ kind: 'expectLine', ask: null });
      });
    inspections = inspections
      .then(findExpect)
      .catch(() => undefined)
      .then((line) => list(uri, line));
    return inspections;
  }

  async function discover(): Promise<void> {
    if (!watcher) {
      watcher = vscode.workspace.createFileSystemWatcher(MAP_GLOB);
      watcher.onDidCreate(inspect);
      watcher.onDidChange(inspect);
      watcher.onDidDelete((uri) => list(uri, undefined));
    }
    const found = await vscode.workspace.findFiles(MAP_GLOB, '**/node_modules/**');
    const uris = new Map(
      [...found, ...[...controller.items].map(([, test]) => test.uri!)].map((uri) => [uri.toString(), uri]),
    );
    await Promise.all([...uris.values()].map(inspect));
  }

  function followDocument({ document, synthesis }: SynthesisChange): void {
    if (document.isUntitled || isSnapshot(document)) return;
    const test = controller.items.get(document.uri.toString());
    // Its unsaved changes may have been thrown away.
    if (!synthesis)
      return void (vscode.workspace.getWorkspaceFolder(document.uri)
        ? inspect(document.uri)
        : list(document.uri, undefined));
    if (test && !synthesis.isRead && document.isDirty) controller.invalidateTestResults(test);
    if (!synthesis.outline || synthesis.progress) return;
    const expect = synthesis.outline.keys.find(({ key }) => key === 'expect');
    list(document.uri, expect && document.positionAt(expect.offset).line);
  }

  controller.resolveHandler = discover;
  controller.refreshHandler = discover;
  controller.createRunProfile(
    'Solve',
    vscode.TestRunProfileKind.Run,
    async (request) => {
      if (!request.include && !watcher) await discover();
      const chosen = request.include ?? [...controller.items].map(([, test]) => test);
      await runTests(
        pool,
        controller.createTestRun(request),
        chosen.filter((test) => !request.exclude?.includes(test)),
      );
    },
    true,
  );

  return vscode.Disposable.from(
    controller,
    service.onDidChange(followDocument),
    vscode.workspace.onDidChangeWorkspaceFolders(() => watcher && discover()),
    new vscode.Disposable(() => watcher?.dispose()),
  );
}
