import type * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import type { MapEdit } from '../../map/edit.js';
import { fileNameOf, openDocumentAt } from '../documents.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { type IdleList, removalsFrom } from '../text/idle-items.js';

/** Only lenses and quick fixes run it. */
export const REMOVE_COMMAND = '_rampwright.removeItems';

export const removeCommand = (
  uri: vscode.Uri,
  synthesis: Synthesis,
  list: IdleList,
  indices: number[],
): Omit<vscode.Command, 'title'> => ({
  command: REMOVE_COMMAND,
  arguments: [uri, synthesis.version, removalsFrom(synthesis, list, indices)],
});

/** In a later version of the text, an index may name another item. */
export async function removeItems(service: SynthesisService, uri: vscode.Uri, version: number, edits: MapEdit[]) {
  const document = openDocumentAt(uri);
  if (!document || !(await service.edit(document, version, edits)))
    throw new RampwrightError(`${fileNameOf(uri)} has changed, so nothing was removed.`);
}
