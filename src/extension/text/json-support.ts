import * as vscode from 'vscode';
import { MAP_LANGUAGE } from '../documents.js';

/** VS Code's JSON support gives maps their completion, but on its own it only wakes for languages of its own. */
export function wakeJsonSupport(): vscode.Disposable {
  const wakeFor = ({ languageId }: vscode.TextDocument) => {
    if (languageId === MAP_LANGUAGE) void vscode.extensions.getExtension('vscode.json-language-features')?.activate();
  };
  const wakeForEditors = (editors: readonly vscode.TextEditor[]) =>
    editors.forEach(({ document }) => wakeFor(document));
  wakeForEditors(vscode.window.visibleTextEditors);
  return vscode.window.onDidChangeVisibleTextEditors(wakeForEditors);
}
