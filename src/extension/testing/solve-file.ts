import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { MAP_LIMITS } from '../../map/limits.js';
import { fileNameOf, openDocumentAt, partsOf } from '../documents.js';
import { settingsFor } from '../synthesis/settings.js';
import { advance, startOf, type Synthesis } from '../synthesis/synthesis.js';
import type { WorkerLink } from '../synthesis/worker-link.js';

/** Gives a worker a map as the user sees it: with its unsaved changes if it is open, else from the disk. */
export async function sendMap(link: WorkerLink, uri: vscode.Uri): Promise<void> {
  const document = openDocumentAt(uri);
  if (document) {
    const { version } = document;
    if (!(await link.sendText(partsOf(document), () => document.version === version))) await sendMap(link, uri);
    return;
  }
  if ((await vscode.workspace.fs.stat(uri)).size > MAP_LIMITS.fileBytes) {
    throw new RampwrightError(`${fileNameOf(uri)} is over the limit of ${MAP_LIMITS.fileBytes / 2 ** 20} MB.`);
  }
  link.sendFile(await vscode.workspace.fs.readFile(uri));
}

/** Solves a map afresh, apart from any editor. */
export async function solveFile(
  link: WorkerLink,
  uri: vscode.Uri,
  token: vscode.CancellationToken,
): Promise<Synthesis> {
  await sendMap(link, uri);
  let synthesis = startOf(0);
  let cancellation: vscode.Disposable | undefined;
  return new Promise<Synthesis>((resolve) => {
    const fail = (cause: string) =>
      resolve(advance(synthesis, { type: 'failed', message: `The worker stopped: ${cause}.` }));
    if (!link.isAlive) return fail('it could not start');
    link.onDeath = fail;
    cancellation = token.onCancellationRequested(() => resolve(advance(synthesis, { type: 'aborted' })));
    link.run(settingsFor(uri), (event) => {
      synthesis = advance(synthesis, event);
      if (synthesis.state !== 'running') resolve(synthesis);
    });
  }).finally(() => cancellation?.dispose());
}
