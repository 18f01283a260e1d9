import * as vscode from 'vscode';
import { EXTENSIONS } from '../../import/extensions.js';
import { fileNameOf, openDocumentAt } from '../documents.js';
import { plain, showError } from '../notify.js';
import { openPreview, type Preview } from './panel.js';

async function chooseSource(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: 'Import a Scan, Mesh or Image',
    openLabel: 'Import',
    defaultUri: vscode.workspace.workspaceFolders?.[0]?.uri,
    filters: { 'Scans, meshes, images and grids': Object.values(EXTENSIONS).flat(), 'All files': ['*'] },
  });
  return chosen?.[0];
}

function warnOfUnsaved(source: vscode.Uri): void {
  const warning = `${fileNameOf(source)} has unsaved changes. The preview leaves them out until you save them.`;
  void vscode.window.showWarningMessage(plain(warning));
}

export function registerImport(context: vscode.ExtensionContext): void {
  const previews = new Map<string, Preview>();

  async function importFile(clicked: unknown): Promise<void> {
    const source = clicked instanceof vscode.Uri ? clicked : await chooseSource();
    if (!source) return;
    if (source.scheme !== 'file')
      return showError(`${fileNameOf(source)} is not on a disk. Save a copy, and import that.`);
    if (openDocumentAt(source)?.isDirty) warnOfUnsaved(source);
    const open = previews.get(source.fsPath);
    if (open) return open.showAfresh();
    const preview = openPreview(context.extensionUri, source);
    previews.set(source.fsPath, preview);
    preview.panel.onDidDispose(() => previews.delete(source.fsPath));
  }

  context.subscriptions.push(vscode.commands.registerCommand('rampwright.import', importFile), {
    dispose: () => previews.forEach(({ panel }) => panel.dispose()),
  });
}
