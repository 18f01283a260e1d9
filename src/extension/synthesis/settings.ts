import * as vscode from 'vscode';
import type { Settings } from '../../protocol/worker.js';

/** VS Code hands over whatever a settings file holds, so a value that makes no sense gives way to the default. */
export function settingsFor(uri: vscode.Uri): Settings {
  const configuration = vscode.workspace.getConfiguration('rampwright', uri);
  const timeLimit = Number(configuration.get('timeLimit'));
  return {
    timeLimit: timeLimit > 0 ? timeLimit : configuration.inspect<number>('timeLimit')!.defaultValue!,
    search: configuration.get('search') === 'published' ? 'published' : 'exact',
  };
}
