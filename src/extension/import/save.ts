import { existsSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { isSameFile } from '../../base/files.js';
import type { SourceFile } from '../../protocol/import.js';
import { documentOfFile, fileNameOf, MAP_SUFFIX } from '../documents.js';
import { plain } from '../notify.js';
import { changedAmong } from './sources.js';
import { writeMapFile } from './write.js';

function chooseFile(source: vscode.Uri): Thenable<vscode.Uri | undefined> {
  const { dir, name } = parse(source.fsPath);
  return vscode.window.showSaveDialog({
    title: 'Save the Map',
    defaultUri: vscode.Uri.file(join(dir, name + MAP_SUFFIX)),
  });
}

const withSuffix = (uri: vscode.Uri): vscode.Uri =>
  uri.path.endsWith(MAP_SUFFIX) ? uri : uri.with({ path: uri.path.replace(/(\.heightmap|\.json)$/i, '') + MAP_SUFFIX });

const agreesToReplace = async (question: string, detail?: string): Promise<boolean> =>
  Boolean(await vscode.window.showWarningMessage(plain(question), { modal: true, detail }, 'Replace'));

/** The dialog asks before replacing the file that it returns, but knows nothing of a suffix that we add, or of edits. */
async function mayReplace(target: vscode.Uri, wasAsked: boolean): Promise<boolean> {
  const name = fileNameOf(target);
  if ((await documentOfFile(target))?.isDirty) {
    const question = `${name} has unsaved changes. Replace them with the import?`;
    return agreesToReplace(question, 'Undo in the map brings them back.');
  }
  return wasAsked || !existsSync(target.fsPath) || agreesToReplace(`${name} already exists. Replace it?`);
}

function refuseIfChanged(sources: SourceFile[]): void {
  const changed = changedAmong(sources);
  if (changed)
    throw new RampwrightError(`${basename(changed.path)} has changed, so nothing was saved. Check the new preview.`);
}

/** Asks where to save a map, and writes it. Gives the file to show, or undefined if the user backs out. */
export async function saveMap(
  source: vscode.Uri,
  map: Uint8Array,
  sources: SourceFile[],
): Promise<vscode.Uri | undefined> {
  refuseIfChanged(sources);
  const chosen = await chooseFile(source);
  if (!chosen) return undefined;
  if (chosen.scheme !== 'file') throw new RampwrightError('A map can be saved only on the disk that its source is on.');
  const target = withSuffix(chosen);
  if (sources.some(({ path }) => isSameFile(path, target.fsPath)))
    throw new RampwrightError(`The import reads ${fileNameOf(target)}, so nothing was saved. Choose another name.`);
  if (!(await mayReplace(target, target === chosen))) return undefined;
  // A dialog can stay open for any length of time.
  refuseIfChanged(sources);
  return writeMapFile(target, map);
}
