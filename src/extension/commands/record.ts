import type * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import type { MapEdit } from '../../map/edit.js';
import { expectationOf } from '../../plan/expect.js';
import { fileNameOf } from '../documents.js';
import type { SynthesisService } from '../synthesis/service.js';

/** Writes the current result into `expect`, key by key, so that comments in it stay. */
export async function recordExpectation(service: SynthesisService, document: vscode.TextDocument): Promise<void> {
  const { state, version, plan } = await service.settled(document);
  const name = fileNameOf(document.uri);
  if (state !== 'done' || !plan) throw new RampwrightError(`${name} has no finished plan to record.`);
  const edits = Object.entries(expectationOf(plan)).map(([key, value]): MapEdit => ({
    kind: 'set',
    path: ['expect', key],
    value,
  }));
  if (!(await service.edit(document, version, edits)))
    throw new RampwrightError(`${name} has changed, so nothing was recorded.`);
}
