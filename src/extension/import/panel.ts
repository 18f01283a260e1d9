import * as vscode from 'vscode';
import { MAX_EDITOR_BYTES } from '../../import/limits.js';
import type { FromImportView, ToImportView } from '../../protocol/import.js';
import { show } from '../commands/layout.js';
import { fileNameOf } from '../documents.js';
import { loadPage } from '../editor/page.js';
import { plain, showError } from '../notify.js';
import { Importer } from './importer.js';
import { saveMap } from './save.js';
import { changedAmong } from './sources.js';

/** The files are polled, because they may lie outside the workspace, behind a link or on a network drive. */
const POLL_MS = 1000;

export interface Preview {
  panel: vscode.WebviewPanel;
  /** Brings the preview to the front, with what the file holds now. */
  showAfresh(): void;
}

async function openSaved(target: vscode.Uri, bytes: number): Promise<void> {
  if (bytes <= MAX_EDITOR_BYTES) return show(target, 'view');
  const warning = `${fileNameOf(target)} was saved, but is over the 50 MB that VS Code hands to extensions. Solve it with "rampwright solve".`;
  void vscode.window.showWarningMessage(plain(warning));
}

/** Opens the preview of a file's import. Nothing is written until the user saves. */
export function openPreview(extensionUri: vscode.Uri, source: vscode.Uri): Preview {
  const file = fileNameOf(source);
  const panel = vscode.window.createWebviewPanel(
    'rampwright.import',
    plain(`Import ${file}`),
    vscode.ViewColumn.Active,
    { retainContextWhenHidden: true },
  );
  const post = (message: ToImportView) => void panel.webview.postMessage(message);
  let request = 0;
  const script = vscode.Uri.joinPath(extensionUri, 'dist', 'import-worker.js').fsPath;
  const importer = new Importer(script, source.fsPath, (state) => post({ type: 'state', request, file, state }));

  function followSources(): void {
    if (panel.visible && changedAmong(importer.sources)) post({ type: 'refresh' });
  }
  const poll = setInterval(followSources, POLL_MS);
  panel.onDidChangeViewState(followSources);

  async function save(): Promise<void> {
    const { map, sources } = importer;
    const target = map && (await saveMap(source, map, sources));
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
    clearInterval(poll);
    listener.dispose();
    importer.dispose();
  });
  loadPage(panel.webview, extensionUri, 'import');
  return {
    panel,
    showAfresh() {
      panel.reveal();
      post({ type: 'refresh' });
    },
  };
}
