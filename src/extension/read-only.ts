import * as vscode from 'vscode';
import { entryAt, isWriteProtected } from '../base/files.js';

/** VS Code tells extensions of no document that it is read-only, so this asks what the text editor asks. */
export async function isReadOnly(document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  if (document.isUntitled) return false;
  // Undefined: no file system, but a provider of fixed content.
  if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme)) return true;

  const settings = vscode.workspace.getConfiguration('files', uri);
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const matches = (glob: string) =>
    [glob, ...(folder ? [new vscode.RelativePattern(folder, glob)] : [])].some(
      (pattern) => vscode.languages.match({ pattern }, document) > 0,
    );
  const isListed = (key: string) =>
    Object.entries(settings.get<Record<string, boolean>>(key) ?? {}).some(([glob, isOn]) => isOn && matches(glob));
  if (isListed('readonlyInclude')) return !isListed('readonlyExclude');

  const entry = uri.scheme === 'file' && settings.get<boolean>('readonlyFromPermissions') && entryAt(uri.fsPath);
  if (entry && isWriteProtected(entry)) return !isListed('readonlyExclude');

  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return Boolean((stat?.permissions ?? 0) & vscode.FilePermission.Readonly);
}
