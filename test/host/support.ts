import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { randomBoard } from '../../src/map/generate.js';
import { writeMap } from '../../src/map/write.js';

const PATIENCE_MS = 60_000;

export const extension = vscode.extensions.getExtension('rampwright.rampwright')!;
export const run = vscode.commands.executeCommand;

export const example = (name: string): string =>
  readFileSync(join(extension.extensionPath, 'media', 'examples', `${name}.heightmap.json`), 'utf8');

/** A map that the published search does not finish, so that a test can catch it at work. */
export const ENDLESS = writeMap(randomBoard(2, { squares: 12, side: 24, maxHeight: 40 }));

/** Repeats a check until it passes. The wait only bounds a failure; no test depends on how long a step takes. */
export async function eventually<T>(check: () => T | PromiseLike<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(25);
    }
  }
}

export const inWorkspace = (name: string): vscode.Uri =>
  vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);

export const onDisk = ({ fsPath }: vscode.Uri): string => readFileSync(fsPath, 'utf8');

/** Each test file is bundled with a copy of this module, so a counter would give a name twice. */
export async function writeFile(content: string | Uint8Array, stem = `map-${randomUUID()}`): Promise<vscode.Uri> {
  const uri = inWorkspace(`${stem}.heightmap.json`);
  await vscode.workspace.fs.writeFile(uri, typeof content === 'string' ? Buffer.from(content) : content);
  return uri;
}

export async function openText(content: string | Uint8Array, stem?: string): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(await writeFile(content, stem));
  await vscode.window.showTextDocument(document, { preview: false });
  return document;
}

export function rangeOfText(document: vscode.TextDocument, text: string): vscode.Range {
  const offset = document.getText().indexOf(text);
  assert.ok(offset >= 0, `the document has no ${text}`);
  return new vscode.Range(document.positionAt(offset), document.positionAt(offset + text.length));
}

export async function replace(document: vscode.TextDocument, old: string, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOfText(document, old), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export const lensesOf = ({ uri }: vscode.TextDocument) => run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);

export const titlesOf = async (document: vscode.TextDocument): Promise<string[]> =>
  (await lensesOf(document)).map(({ command }) => command!.title);

/** Waits for a lens whose title matches. */
export const lens = (document: vscode.TextDocument, title: RegExp): Promise<vscode.CodeLens> =>
  eventually(async () => {
    const lenses = await lensesOf(document);
    const found = lenses.find(({ command }) => title.test(command!.title));
    assert.ok(found, `no lens matches ${title}: ${lenses.map(({ command }) => command!.title).join(' | ')}`);
    return found;
  });

export const click = ({ command }: vscode.CodeLens) => run(command!.command, ...(command!.arguments ?? []));

export const ourDiagnostics = ({ uri }: vscode.TextDocument): vscode.Diagnostic[] =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Rampwright');

export async function hoverText(document: vscode.TextDocument, at: string): Promise<string> {
  const hovers = await run<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    rangeOfText(document, at).start,
  );
  return hovers.flatMap(({ contents }) => contents.map((part) => (part as vscode.MarkdownString).value)).join('\n');
}

export const unescaped = (markdown: string): string => markdown.replaceAll('\\', '');

/** Sets Rampwright's settings; those left out go back to their defaults. */
export async function configure(settings: { search?: string; timeLimit?: number }): Promise<void> {
  const configuration = vscode.workspace.getConfiguration('rampwright');
  for (const key of ['search', 'timeLimit'] as const) {
    if (configuration.inspect(key)!.globalValue !== settings[key]) await configuration.update(key, settings[key], true);
  }
}

export const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);

const replaced: (() => void)[] = [];

/** Replaces a function of `vscode.window` until `tidyUp`. The extension and its tests share that object. */
export function intercept<K extends keyof typeof vscode.window>(name: K, standIn: (...args: never[]) => unknown): void {
  const original = vscode.window[name];
  replaced.push(() => Object.assign(vscode.window, { [name]: original }));
  Object.assign(vscode.window, { [name]: standIn });
}

export async function tidyUp(): Promise<void> {
  while (replaced.length > 0) replaced.pop()!();
  await eventually(async () => {
    while (allTabs().some(({ isDirty }) => isDirty)) await run('workbench.action.revertAndCloseActiveEditor');
    await run('workbench.action.closeAllGroups');
    assert.equal(allTabs().length, 0);
  });
  await configure({});
}
