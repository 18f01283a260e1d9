import * as vscode from 'vscode';
import { DEFAULT_OPTIONS, SEARCHES } from '../../model/plan.js';
import type { Settings } from '../../protocol/worker.js';

/** VS Code hands over whatever a settings file holds, so a value that makes no sense gives way to the default. */
export function settingsFor(uri: vscode.Uri): Settings {
  const configuration = vscode.workspace.getConfiguration('rampwright', uri);
  const timeLimit = Number(configuration.get('timeLimit'));
  return {
    timeLimit: timeLimit > 0 ? timeLimit : configuration.inspect<number>('timeLimit')!.defaultValue!,
    search: SEARCHES.find((name) => name === configuration.get('search')) ?? DEFAULT_OPTIONS.search,
  };
}
