import { createHash, type Hash, subtle } from 'node:crypto';
import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { MAP_LIMITS } from '../../map/limits.js';
import { fileNameOf, openDocumentAt, partsOf } from '../documents.js';
import { settingsFor } from '../synthesis/settings.js';
import { advance, startOf, type Synthesis } from '../synthesis/synthesis.js';
import type { WorkerLink } from '../synthesis/worker-link.js';

function* hashing(parts: Iterable<string>, hash: Hash): Generator<string> {
  for (const part of parts) {
    hash.update(part);
    yield part;
  }
}

/** Gives a worker a map: its unsaved text if it has any, else the file. Resolves to a digest of what was sent. */
export async function sendMap(link: WorkerLink, uri: vscode.Uri): Promise<string> {
  const document = openDocumentAt(uri);
  if (document?.isDirty) {
    const { version } = document;
    const hash = createHash('sha256');
    const isSent = await link.sendText(hashing(partsOf(document), hash), () => document.version === version);
    return isSent ? hash.digest('hex') : sendMap(link, uri);
  }
  if ((await vscode.workspace.fs.stat(uri)).size > MAP_LIMITS.fileBytes) {
    throw new RampwrightError(`${fileNameOf(uri)} is over the limit of ${MAP_LIMITS.fileBytes / 2 ** 20} MB.`);
  }
  const bytes = await vscode.workspace.fs.readFile(uri);
  link.sendFile(bytes);
  return Buffer.from(await subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)).toString('hex');
}

/** Solves the map that was sent, afresh and apart from any editor. */
export function solveSent(link: WorkerLink, uri: vscode.Uri, token: vscode.CancellationToken): Promise<Synthesis> {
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
