import * as vscode from 'vscode';

export async function openManual(extensionUri: vscode.Uri, page = 'manual.md', heading = ''): Promise<void> {
  const uri = vscode.Uri.joinPath(extensionUri, 'dist/manual', page).with({ fragment: heading });
  await vscode.commands.executeCommand('markdown.showPreview', uri);
}
