import * as vscode from 'vscode';
import { RampwrightError } from '../base/errors.js';
import { isSameFile } from '../base/files.js';
import type { TextSpan } from '../protocol/worker.js';

export const MAP_SUFFIX = '.heightmap.json';
export const MAP_LANGUAGE = 'heightmap';
export const MAP_GLOB = `**/*${MAP_SUFFIX}`;
export const MAP_SELECTOR: vscode.DocumentSelector = [{ language: MAP_LANGUAGE }, { pattern: MAP_GLOB }];

const PART_LENGTH = 2 ** 20;

export const isMap = (document: vscode.TextDocument): boolean => vscode.languages.match(MAP_SELECTOR, document) > 0;

/** Such as an old version of a file, from git. */
export const isSnapshot = ({ uri }: vscode.TextDocument): boolean =>
  vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false;

export const fileNameOf = ({ path }: vscode.Uri): string => path.slice(path.lastIndexOf('/') + 1);

export const isSameUri = (a: vscode.Uri | undefined, b: vscode.Uri): boolean => a?.toString() === b.toString();

export const openDocumentAt = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => isSameUri(document.uri, uri));

export const rangeOf = (document: vscode.TextDocument, { offset, length }: TextSpan): vscode.Range =>
  new vscode.Range(document.positionAt(offset), document.positionAt(offset + length));

export const lengthOf = (document: vscode.TextDocument): number =>
  document.offsetAt(new vscode.Position(document.lineCount, 0));

/** As one step of undo. */
export async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, { offset: 0, length: lengthOf(document) }), text);
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new RampwrightError(`${fileNameOf(document.uri)} could not be changed.`);
}

/** A document's text in at least one part, none of which takes long to join or copy. */
export function* partsOf(document: vscode.TextDocument): Generator<string> {
  const length = lengthOf(document);
  for (let offset = 0; offset === 0 || offset < length; offset += PART_LENGTH) {
    yield document.getText(rangeOf(document, { offset, length: PART_LENGTH }));
  }
}

/** The file of a text tab or a custom editor's tab. Diffs have none. */
export const uriOfTab = ({ input }: vscode.Tab): vscode.Uri | undefined =>
  input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;

export const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);

export const tabsOf = (uri: vscode.Uri): vscode.Tab[] => allTabs().filter((tab) => isSameUri(uriOfTab(tab), uri));

/** The document that VS Code holds of a file, under whatever name. One with unsaved changes comes first. */
export async function documentOfFile(file: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const isTheFile = (uri?: vscode.Uri) => uri?.scheme === 'file' && isSameFile(uri.fsPath, file.fsPath);
  // After a reload, a tab can have unsaved changes before it has a document.
  const unsaved = allTabs()
    .filter(({ isDirty }) => isDirty)
    .map(uriOfTab)
    .find(isTheFile);
  if (unsaved) return vscode.workspace.openTextDocument(unsaved);
  const documents = vscode.workspace.textDocuments.filter(({ uri }) => isTheFile(uri));
  return documents.find(({ isDirty }) => isDirty) ?? documents[0];
}
