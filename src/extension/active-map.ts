import * as vscode from 'vscode';
import { RampwrightError } from '../base/errors.js';
import { fileNameOf, isMap, MAP_SUFFIX, uriOfTab } from './documents.js';

/** The file in the active tab, whether it shows as text or in 3D. */
export function activeUri(): vscode.Uri | undefined {
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  return activeTab && uriOfTab(activeTab);
}

/** The map that a command is meant for: the one that its caller names, else the one in the active tab. */
export async function activeMap(named?: unknown): Promise<vscode.TextDocument> {
  const uri = named instanceof vscode.Uri ? named : activeUri();
  if (!uri) throw new RampwrightError(`Open a *${MAP_SUFFIX} file first.`);
  const document = await vscode.workspace.openTextDocument(uri);
  if (!isMap(document)) throw new RampwrightError(`${fileNameOf(uri)} is not a *${MAP_SUFFIX} file.`);
  return document;
}
