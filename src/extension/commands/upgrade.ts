import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { LATEST_MAP_VERSION } from '../../model/settings.js';
import { fileNameOf } from '../documents.js';
import { plain, showError } from '../notify.js';
import { isReadOnly } from '../read-only.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { openManual } from './manual.js';

const CHANGES =
  'The rules are stricter, so that columns stand, and every placement is tried. The plan, and so "expect", may change.';

export const upgradeCommand = (uri: vscode.Uri): vscode.Command => ({
  title: `Upgrade to version ${LATEST_MAP_VERSION}`,
  tooltip: CHANGES,
  command: 'rampwright.upgradeMap',
  arguments: [uri],
});

/** Whether to offer the upgrade. */
export const canUpgrade = async (document: vscode.TextDocument, { map }: Synthesis): Promise<boolean> =>
  map !== undefined && map.version < LATEST_MAP_VERSION && !(await isReadOnly(document));

/** A notification without a button is cut off after one line. */
async function tellOfUpgrade(name: string, extensionUri: vscode.Uri): Promise<void> {
  const message = `${name} is now version ${LATEST_MAP_VERSION}. ${CHANGES} Undo takes it back.`;
  if (await vscode.window.showInformationMessage(plain(message), 'Compare the Versions'))
    await openManual(extensionUri, 'map-format.md', 'version-1');
}

/** Changes `version` and nothing else. What the new rules refuse then shows as an error. */
export async function upgradeMap(
  service: SynthesisService,
  document: vscode.TextDocument,
  extensionUri: vscode.Uri,
): Promise<void> {
  const { map, version } = await service.read(document);
  const name = fileNameOf(document.uri);
  if (!map) throw new RampwrightError(`${name} could not be read as a map, so it was not upgraded.`);
  if (map.version === LATEST_MAP_VERSION)
    return void vscode.window.showInformationMessage(plain(`${name} is version ${LATEST_MAP_VERSION} already.`));
  if (!(await service.edit(document, version, [{ kind: 'set', path: ['version'], value: LATEST_MAP_VERSION }])))
    throw new RampwrightError(`${name} has changed, so it was not upgraded.`);
  tellOfUpgrade(name, extensionUri).catch(showError);
}
