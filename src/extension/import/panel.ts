import * as vscode from 'vscode';
import { MAX_EDITOR_BYTES } from '../../import/limits.js';
import type { FromImportView, ToImportView } from '../../protocol/import.js';
import { show } from '../commands/layout.js';
import { fileNameOf } from '../documents.js';
import { loadPage } from '../editor/page.js';
import { plain, showError } from '../notify.js';
import { Importer } from './importer.js';
import { saveMap } from './save.js';

async function openSaved(target: vscode.Uri, bytes: number): Promise<void> {
  if (bytes <= MAX_EDITOR_BYTES) return show(target, 'view');
  const warning = `${fileNameOf(target)} was saved, but is over the 50 MB that VS Code hands to extensions. Solve it with "rampwright solve".`;
  void vscode.window.showWarningMessage(plain(warning));
}

/** Opens the preview of a file's import. Nothing is written until the user saves. */
export function openPreview(extensionUri: vscode.Uri, source: vscode.Uri): vscode.WebviewPanel {
  const file = fileNameOf(source);
  const panel = vscode.window.createWebviewPanel(
    'rampwright.import',
    plain(`Import ${file}`),
    vscode.ViewColumn.Active,
    { retainContextWhenHidden: true },
  );
  let request = 0;
  const script = vscode.Uri.joinPath(extensionUri, 'dist', 'import-worker.js').fsPath;
  const importer = new Importer(script, source.fsPath, (state) => {
    void panel.webview.postMessage({ request, file, state } satisfies ToImportView);
  });

  async function save(): Promise<void> {
    const { map } = importer;
    const target = map && (await saveMap(source, map));
    if (!target) return;
    await openSaved(target, map.length);
    panel.dispose();
  }

  const listener = panel.webview.onDidReceiveMessage((message: FromImportView) => {
    if (message.type === 'convert') {
      request = message.request;
      importer.convert(message.options);
    } else if (message.type === 'cancel') importer.cancel();
    else if (message.type === 'save') save().catch(showError);
    else panel.dispose();
  });
  panel.onDidDispose(() => {
    listener.dispose();
    importer.dispose();
  });
  loadPage(panel.webview, extensionUri, 'import');
  return panel;
}
