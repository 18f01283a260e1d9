import * as vscode from 'vscode';
import type { MapEdit } from '../../map/edit.js';
import type { RevealTarget } from '../../protocol/view.js';
import { activeMap } from '../active-map.js';
import type { MapEditor } from '../editor/provider.js';
import { showError } from '../notify.js';
import type { SynthesisService } from '../synthesis/service.js';
import { REVEAL_COMMAND } from '../text/state-command.js';
import { isViewShown, show, showSideBySide } from './layout.js';
import { openManual } from './manual.js';
import { newMap, openExample } from './new-map.js';
import { recordExpectation } from './record.js';
import { REMOVE_COMMAND, removeItems } from './remove-items.js';
import { upgradeMap } from './upgrade.js';
import { walkthroughCommands } from './walkthrough.js';

export function registerCommands(
  { extensionUri }: vscode.ExtensionContext,
  service: SynthesisService,
  editor: MapEditor,
): vscode.Disposable {
  const onMap = (action: (document: vscode.TextDocument) => unknown) => async (uri?: unknown) =>
    action(await activeMap(uri));
  const commands: Record<string, (...args: never[]) => Promise<unknown>> = {
    'rampwright.synthesize': onMap((document) => service.synthesize(document)),
    'rampwright.cancel': onMap((document) => service.cancel(document)),
    'rampwright.recordExpectation': onMap((document) => recordExpectation(service, document)),
    'rampwright.upgradeMap': onMap((document) => upgradeMap(service, document, extensionUri)),
    'rampwright.showText': onMap(({ uri }) => show(uri, 'text')),
    'rampwright.showView': onMap(({ uri }) => show(uri, 'view')),
    'rampwright.showSideBySide': onMap(({ uri }) => showSideBySide(uri)),
    'rampwright.newMap': (emptyFile?: unknown) => newMap(extensionUri, emptyFile),
    'rampwright.openExample': () => openExample(extensionUri),
    'rampwright.openManual': () => openManual(extensionUri),
    ...walkthroughCommands(service),
    [REMOVE_COMMAND]: (uri: vscode.Uri, version: number, edits: MapEdit[]) => removeItems(service, uri, version, edits),
    [REVEAL_COMMAND]: async (uri: vscode.Uri, target: RevealTarget) => {
      if (!isViewShown(uri)) await showSideBySide(uri);
      editor.reveal(uri, target);
    },
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, (...args: never[]) => run(...args).catch(showError)),
    ),
  );
}
