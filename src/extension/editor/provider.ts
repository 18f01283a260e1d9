import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import type { RevealTarget } from '../../protocol/view.js';
import { fileNameOf, isSameUri, openDocumentAt, tabsOf } from '../documents.js';
import { showError } from '../notify.js';
import type { SynthesisService } from '../synthesis/service.js';
import { MapView } from './map-view.js';
import { loadPage } from './page.js';

export const VIEW_TYPE = 'rampwright.editor';

export interface MapEditor {
  /** Selects something in every 3D view of a map, or in the next one that opens. */
  reveal(uri: vscode.Uri, target: RevealTarget): void;
  capturePng(uri: vscode.Uri): Promise<Uint8Array>;
}

/** An edit can land after its tab has closed. VS Code then adds a tab that, until it is shown, passes for saved. */
async function showIfUnsaved(uri: vscode.Uri): Promise<void> {
  const document = openDocumentAt(uri);
  if (!document?.isDirty || document.isUntitled || tabsOf(uri).some(({ isDirty }) => isDirty)) return;
  await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, { preview: false });
}

export function registerEditor(context: vscode.ExtensionContext, service: SynthesisService): MapEditor {
  const views = new Set<MapView>();
  const viewsOf = (uri: vscode.Uri) => [...views].filter(({ document }) => isSameUri(document.uri, uri));
  let awaited: { uri: vscode.Uri; target: RevealTarget } | undefined;

  const provider: vscode.CustomTextEditorProvider = {
    resolveCustomTextEditor(document, panel) {
      const view = new MapView(document, panel, service);
      views.add(view);
      panel.onDidDispose(() => {
        views.delete(view);
        view
          .close()
          .then(() => showIfUnsaved(document.uri))
          .catch(showError);
      });
      loadPage(panel.webview, context.extensionUri, 'main');
      if (awaited && isSameUri(awaited.uri, document.uri)) view.reveal(awaited.target);
      awaited = undefined;
    },
  };
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider, { supportsMultipleEditorsPerDocument: true }),
  );

  return {
    reveal(uri, target) {
      const open = viewsOf(uri);
      awaited = open.length === 0 ? { uri, target } : undefined;
      for (const view of open) view.reveal(target);
    },
    async capturePng(uri) {
      const visible = viewsOf(uri).filter(({ panel }) => panel.visible);
      const png = await (visible.find(({ panel }) => panel.active) ?? visible[0])?.capture();
      if (!png) throw new RampwrightError(`A picture needs a 3D view that shows ${fileNameOf(uri)}. Open one first.`);
      return png;
    },
  };
}
