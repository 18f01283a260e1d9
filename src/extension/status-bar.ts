import * as vscode from 'vscode';
import { activeUri } from './active-map.js';
import { isMap, openDocumentAt } from './documents.js';
import { plain } from './notify.js';
import type { SynthesisService } from './synthesis/service.js';
import { commandFor } from './text/state-command.js';
import { describeSynthesis, fittedToStatusBar } from './text/wording.js';

/** Shows the state of the map in the active tab. Asking for it is also what starts the synthesis of a map on open. */
export function registerStatusBar(service: SynthesisService): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('plan', vscode.StatusBarAlignment.Left);
  item.name = 'Rampwright';

  function update(): void {
    const uri = activeUri();
    const document = uri && openDocumentAt(uri);
    if (!document || !isMap(document)) return item.hide();
    const synthesis = service.get(document);
    const { icon, text } = describeSynthesis(synthesis);
    const cancel = { command: 'rampwright.cancel', tooltip: 'Cancel the synthesis', arguments: [uri] };
    const click = synthesis.state === 'running' ? cancel : commandFor(uri, synthesis);
    item.text = `$(${icon}) ${plain(fittedToStatusBar(text))}`;
    item.tooltip = `Rampwright: ${plain(text)}\n${click.tooltip}`;
    item.command = { ...click, title: 'Rampwright' };
    item.accessibilityInformation = { label: `Rampwright: ${text}` };
    item.show();
  }

  update();
  return vscode.Disposable.from(
    item,
    service.onDidChange(({ synthesis }) => synthesis && update()),
    vscode.window.tabGroups.onDidChangeTabs(update),
    vscode.window.tabGroups.onDidChangeTabGroups(update),
    vscode.workspace.onDidOpenTextDocument(update),
  );
}
