import { posix } from 'node:path';
import * as vscode from 'vscode';
import { fileNameOf, isSnapshot, MAP_GLOB, MAP_SUFFIX, openDocumentAt } from '../documents.js';
import { plain } from '../notify.js';
import type { SynthesisChange } from '../synthesis/service.js';
import type { WorkerPool } from '../synthesis/worker-pool.js';
import { sendMap } from './solve-file.js';

/** The stamp of a file, which differs after a change. Undefined if there is no such file. */
async function stampOf(uri: vscode.Uri): Promise<string | undefined> {
  try {
    const { type, size, mtime, ctime } = await vscode.workspace.fs.stat(uri);
    return type & vscode.FileType.Directory ? undefined : [size, mtime, ctime].join();
  } catch (error) {
    return (error as vscode.FileSystemError).code === 'NoPermissions' ? 'unreadable' : undefined;
  }
}

/** The maps that are tests: those that have `expect`, and those that cannot be read. It knows which results are old. */
export class TestList {
  /** Every map that has been looked at, test or not. */
  private readonly maps = new Map<string, { uri: vscode.Uri; line?: number; stamp?: string }>();
  /** The version of each open map that was last looked at. */
  private readonly openVersions = new Map<string, number>();
  /** A digest of the text that each result came from, until the result is outdated. */
  private readonly results = new Map<string, string | undefined>();
  private readonly outdated = new Set<string>();
  private queue = Promise.resolve();

  constructor(
    private readonly controller: Pick<vscode.TestController, 'items' | 'createTestItem' | 'invalidateTestResults'>,
    private readonly pool: WorkerPool,
  ) {}

  get tests(): vscode.TestItem[] {
    return [...this.controller.items].map(([, test]) => test);
  }

  knowsMapsAt(fileOrFolder: vscode.Uri): boolean {
    const id = fileOrFolder.toString();
    return this.maps.has(id) || [...this.maps.keys()].some((known) => known.startsWith(`${id}/`));
  }

  /** Brings the whole list up to date. Only the files that have changed are read. */
  async scan(): Promise<void> {
    const found = await vscode.workspace.findFiles(MAP_GLOB, '**/node_modules/**');
    const known = [...this.maps.values()].map(({ uri }) => uri);
    const uris = new Map([...known, ...found].map((uri) => [uri.toString(), uri]));
    await Promise.all([...uris.values()].map((uri) => this.inTurn(() => this.update(uri, false))));
  }

  /** Looks whether the files that have a current result are still the same. */
  async checkResults(): Promise<void> {
    const tests = this.tests.filter(({ id, uri }) => this.results.has(id) && !openDocumentAt(uri!)?.isDirty);
    await Promise.all(tests.map(({ uri }) => this.inTurn(() => this.update(uri!, false))));
  }

  /** Reads a map that may have come, changed or gone. */
  inspect(uri: vscode.Uri): Promise<void> {
    return this.inTurn(() => this.update(uri, true));
  }

  /** An open map has been read already, by its synthesis. */
  followSynthesis({ document, synthesis }: SynthesisChange): void {
    const { uri } = document;
    const id = uri.toString();
    if (document.isUntitled || isSnapshot(document)) return;
    if (!synthesis) {
      this.openVersions.delete(id);
      // Its unsaved changes may have been thrown away.
      return void this.inspect(uri);
    }
    const { isRead, state, version, outline, map } = synthesis;
    if ((!isRead && state !== 'empty') || this.openVersions.get(id) === version) return;
    this.openVersions.set(id, version);
    const expect = outline?.keys.find(({ key }) => key === 'expect');
    const line = expect && document.positionAt(expect.offset).line;
    if (expect || map) void this.inTurn(async () => ((await stampOf(uri)) ? this.list(uri, line) : this.forget(uri)));
    // A map does not become a test for being unreadable between two keystrokes.
    else if (!document.isDirty) void this.inspect(uri);
  }

  noteQueued(test: vscode.TestItem): void {
    this.results.delete(test.id);
    this.outdated.delete(test.id);
    test.label = this.labelOf(test.uri!);
  }

  /** `digest` is that of the text that is being solved, or undefined if there was none to be had. */
  noteRun(test: vscode.TestItem, digest: string | undefined): void {
    this.results.set(test.id, digest);
  }

  /** Marks the last result as outdated. */
  invalidate(uri: vscode.Uri): void {
    const test = this.controller.items.get(uri.toString());
    if (!test || !this.results.delete(test.id)) return;
    this.outdated.add(test.id);
    test.label = this.labelOf(uri);
    this.controller.invalidateTestResults(test);
  }

  /** VS Code's own mark of an outdated pass is a slightly paler tick, which still reads as a pass. */
  private labelOf(uri: vscode.Uri): string {
    return plain(fileNameOf(uri).replace(MAP_SUFFIX, '')) + (this.outdated.has(uri.toString()) ? ' (outdated)' : '');
  }

  /** Files wait their turn, so that a checkout of a thousand maps needs one worker. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(work).catch(console.error));
  }

  private async update(uri: vscode.Uri, mustRead: boolean): Promise<void> {
    const id = uri.toString();
    const isOurs = this.openVersions.has(id) || vscode.workspace.getWorkspaceFolder(uri);
    const stamp = isOurs && (await stampOf(uri));
    if (!stamp) return this.forget(uri);
    const known = this.maps.get(id);
    if (!mustRead && known?.stamp === stamp) return this.list(uri, known.line, stamp);

    const isOfFile = !openDocumentAt(uri)?.isDirty;
    const { digest, line } = await this.read(uri);
    this.list(uri, line, isOfFile ? stamp : undefined);
    // By content, since VS Code saves before a run, and the news of that save comes after the run has begun.
    if (digest !== this.results.get(id)) this.invalidate(uri);
  }

  private async read(uri: vscode.Uri): Promise<{ digest?: string; line?: number }> {
    return this.pool.lend(async (link) => {
      const digest = await sendMap(link, uri).catch(() => undefined);
      return { digest, line: digest ? await link.ask({ kind: 'expectLine', ask: null }).catch(() => 0) : 0 };
    });
  }

  private list(uri: vscode.Uri, line: number | undefined, stamp?: string): void {
    const id = uri.toString();
    const { controller } = this;
    this.maps.set(id, { uri, line, stamp });
    if (line === undefined) return this.unlist(uri);
    const test = controller.items.get(id) ?? controller.createTestItem(id, this.labelOf(uri), uri);
    const folder = posix.dirname(vscode.workspace.asRelativePath(uri));
    // Undefined would leave the old description in the Test Explorer.
    test.description = folder === '.' ? '' : plain(folder);
    test.range = new vscode.Range(line, 0, line, 0);
    controller.items.add(test);
  }

  /** VS Code shows the last result again if a test of the same name comes back. */
  private unlist(uri: vscode.Uri): void {
    this.invalidate(uri);
    this.controller.items.delete(uri.toString());
  }

  private forget(uri: vscode.Uri): void {
    this.maps.delete(uri.toString());
    this.unlist(uri);
  }
}
