// A map that has no file yet.
import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { fileNameOf, MAP_SUFFIX, openDocumentAt, tabsOf } from '../documents.js';
import { show } from './layout.js';

export interface Draft {
  stem: string;
  text: string;
}

/** A name that no file in the folder has, and no tab. */
async function unusedUri(stem: string, folder: vscode.Uri | undefined): Promise<vscode.Uri> {
  for (let copy = 1; ; copy++) {
    const name = `${stem}${copy > 1 ? `-${copy}` : ''}${MAP_SUFFIX}`;
    const file = folder && vscode.Uri.joinPath(folder, name);
    const uri = file?.with({ scheme: 'untitled' }) ?? vscode.Uri.from({ scheme: 'untitled', path: name });
    const exists = file && (await vscode.workspace.fs.stat(file).then(Boolean, () => false));
    if (!exists && !openDocumentAt(uri) && tabsOf(uri).length === 0) return uri;
  }
}

/** Save puts the draft in the workspace, or asks where if there is none. */
export async function openDraft({ stem, text }: Draft): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri;
  const uri = await unusedUri(stem, folder);
  // An untitled document that `openTextDocument` makes is saved at its path, unasked. One that an edit makes is not.
  if (folder) await vscode.workspace.openTextDocument(uri);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, new vscode.Position(0, 0), text);
  if (!(await vscode.workspace.applyEdit(edit))) throw new RampwrightError(`${fileNameOf(uri)} could not be made.`);
  await show(uri, 'view');
}
