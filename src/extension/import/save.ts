import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import { fileNameOf, MAP_SUFFIX } from '../documents.js';
import { plain } from '../notify.js';

/** The dialog asks before replacing the file that it returns, but knows nothing of a suffix that we add. */
async function chooseTarget(source: vscode.Uri): Promise<vscode.Uri | undefined> {
  const { dir, name } = parse(source.fsPath);
  const chosen = await vscode.window.showSaveDialog({
    title: 'Save the Map',
    defaultUri: vscode.Uri.file(join(dir, name + MAP_SUFFIX)),
  });
  if (chosen && chosen.scheme !== 'file')
    throw new RampwrightError('A map can be saved only on the disk that its source is on.');
  if (!chosen || chosen.path.endsWith(MAP_SUFFIX)) return chosen;
  const target = chosen.with({ path: chosen.path.replace(/(\.heightmap|\.json)$/i, '') + MAP_SUFFIX });
  if (!existsSync(target.fsPath)) return target;
  const question = plain(`${fileNameOf(target)} already exists. Replace it?`);
  return (await vscode.window.showWarningMessage(question, { modal: true }, 'Replace')) ? target : undefined;
}

/** Asks where to save a map and writes it. Gives undefined if the user backs out. */
export async function saveMap(source: vscode.Uri, map: Uint8Array): Promise<vscode.Uri | undefined> {
  const target = await chooseTarget(source);
  if (target) await writeAtomically(target.fsPath, map);
  return target;
}
