import * as vscode from 'vscode';
import { EXTENSIONS } from '../../import/extensions.js';
import { fileNameOf } from '../documents.js';
import { showError } from '../notify.js';
import { openPreview } from './panel.js';

async function chooseSource(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: 'Import a Scan, Mesh or Image',
    openLabel: 'Import',
    defaultUri: vscode.workspace.workspaceFolders?.[0]?.uri,
    filters: { 'Scans, meshes, images and grids': Object.values(EXTENSIONS).flat(), 'All files': ['*'] },
  });
  return chosen?.[0];
}

export function registerImport(context: vscode.ExtensionContext): void {
  const previews = new Map<string, vscode.WebviewPanel>();

  async function importFile(clicked: unknown): Promise<void> {
    const source = clicked instanceof vscode.Uri ? clicked : await chooseSource();
    if (!source) return;
    if (source.scheme !== 'file')
      return showError(`${fileNameOf(source)} is not on a disk. Save a copy, and import that.`);
    const open = previews.get(source.fsPath);
    if (open) return open.reveal();
    const panel = openPreview(context.extensionUri, source);
    previews.set(source.fsPath, panel);
    panel.onDidDispose(() => previews.delete(source.fsPath));
  }

  context.subscriptions.push(vscode.commands.registerCommand('rampwright.import', importFile), {
    dispose: () => previews.forEach((panel) => panel.dispose()),
  });
}
