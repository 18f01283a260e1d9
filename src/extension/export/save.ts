import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { writeTogether } from '../../base/files.js';
import type { Exported } from '../../export/formats.js';
import { checkTarget, checkTargetOnDisk } from '../../export/overwrite.js';
import { documentOfFile, fileNameOf, isSameUri, openDocumentAt } from '../documents.js';

/** The map that is exported, and the name of the file that it was imported from. */
export interface Origin {
  map: vscode.Uri;
  sourceName?: string;
}

async function checkUri(uri: vscode.Uri, { map, sourceName }: Origin, isCompanion: boolean): Promise<void> {
  // Its editor would go on showing the old text, and save that over the export.
  if ((uri.scheme === 'file' ? await documentOfFile(uri) : openDocumentAt(uri))?.isDirty) {
    throw new RampwrightError(
      `${fileNameOf(uri)} has unsaved changes, so nothing was written. Save or close it first.`,
    );
  }
  if (uri.scheme === 'file') {
    const mapPath = map.scheme === 'file' ? map.fsPath : undefined;
    return checkTargetOnDisk(uri.fsPath, { map: mapPath, sourceName }, isCompanion);
  }
  const head = await vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
  const isSource =
    head !== undefined && sourceName !== undefined && isSameUri(uri, vscode.Uri.joinPath(map, '..', sourceName));
  const label = fileNameOf(uri);
  checkTarget({ label, names: [label], head, isMap: isSameUri(uri, map), isSource, isCompanion }, sourceName);
}

/** Writes an export and its companion, or neither if one would replace an input or unsaved work. */
export async function saveExport(target: vscode.Uri, { content, companion }: Exported, origin: Origin): Promise<void> {
  const files = [{ uri: target, content }];
  if (companion)
    files.unshift({ uri: vscode.Uri.joinPath(target, '..', companion.fileName), content: companion.content });
  for (const { uri } of files) await checkUri(uri, origin, uri !== target);
  if (target.scheme === 'file') return writeTogether(files.map(({ uri, content }) => ({ path: uri.fsPath, content })));
  // A virtual file system has no rename that is sure to be atomic, but takes a file whole.
  for (const { uri, content } of files) await vscode.workspace.fs.writeFile(uri, content);
}
