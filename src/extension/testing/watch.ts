import * as vscode from 'vscode';
import { MAP_SUFFIX } from '../documents.js';
import type { TestList } from './test-list.js';

/** Folders come in bursts, as in a checkout, and one scan finds them all. */
const SCAN_DELAY_MS = 200;
/** The watcher can be deaf: to excluded folders, network drives and, on Linux, the subfolders of one that was moved in. */
const POLL_MS = 3000;
const BUSY_FOLDERS = /(^|\/)(node_modules|\.git)(\/|$)/;

const isFolder = (uri: vscode.Uri): Thenable<boolean> =>
  vscode.workspace.fs.stat(uri).then(
    ({ type }) => Boolean(type & vscode.FileType.Directory),
    () => false,
  );

/** Keeps the list and its results in step with the files, the open texts and the settings. */
export function watchTests(list: TestList): vscode.Disposable {
  let delayedScan: NodeJS.Timeout | undefined;
  let isPolling = false;
  const poll = setInterval(() => {
    if (isPolling) return;
    isPolling = true;
    void list.checkResults().finally(() => (isPolling = false));
  }, POLL_MS);

  function scanSoon(): void {
    delayedScan ??= setTimeout(() => {
      delayedScan = undefined;
      void list.scan();
    }, SCAN_DELAY_MS);
  }

  async function follow(uri: vscode.Uri): Promise<void> {
    if (BUSY_FOLDERS.test(vscode.workspace.asRelativePath(uri, false))) return;
    if (uri.path.endsWith(MAP_SUFFIX)) void list.inspect(uri);
    else if (list.knowsMapsAt(uri) || (await isFolder(uri))) scanSoon();
  }

  // A folder that is moved or deleted is reported alone, without its files, so a pattern for maps would miss it.
  const watcher = vscode.workspace.createFileSystemWatcher('**');
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(follow),
    watcher.onDidChange(follow),
    watcher.onDidDelete(follow),
    vscode.workspace.onDidChangeWorkspaceFolders(scanSoon),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) list.invalidate(document.uri);
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      for (const { uri } of list.tests) if (change.affectsConfiguration('rampwright', uri)) list.invalidate(uri!);
    }),
    new vscode.Disposable(() => clearTimeout(delayedScan)),
    new vscode.Disposable(() => clearInterval(poll)),
  );
}
