import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import { decodeText } from '../../base/text.js';
import { MAX_EDITOR_BYTES } from '../../import/limits.js';
import { documentOfFile, fileNameOf, replaceText } from '../documents.js';
import { isReadOnly } from '../read-only.js';

/**
 * Writes a map, and gives the file to show. An open map is changed through its document: VS Code would go on showing
 * the old text after a write to the disk, and save that over the new.
 */
export async function writeMapFile(target: vscode.Uri, map: Uint8Array): Promise<vscode.Uri> {
  const name = fileNameOf(target);
  const document = await documentOfFile(target);
  const fitsEditor = map.length <= MAX_EDITOR_BYTES;
  if (document?.isDirty && !fitsEditor)
    throw new RampwrightError(`The import is too large for the editor of ${name}. Close that, or choose another name.`);
  if (!document || !fitsEditor) {
    await writeAtomically(target.fsPath, map);
    return target;
  }
  if (await isReadOnly(document)) throw new RampwrightError(`${name} is read-only, so nothing was saved.`);
  await replaceText(document, decodeText(map));
  // Save skips a text that has not changed, even if its file has changed or gone.
  if (!document.isDirty) await writeAtomically(target.fsPath, map);
  else if (!(await document.save()))
    throw new RampwrightError(`${name} could not be saved. Its editor holds the import.`);
  return document.uri;
}
