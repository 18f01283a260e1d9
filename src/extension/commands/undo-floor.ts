import * as vscode from 'vscode';
import { activeUri } from '../active-map.js';
import { isSameUri, lengthOf, MAP_SUFFIX } from '../documents.js';

/**
 * Keeps Undo from emptying a new map. VS Code takes the first text of a named document only as an edit, and has no way
 * to drop that from the history, so the step is redone at once. Writing the text anew would cost the user their Redo.
 */
function keepFirstText(document: vscode.TextDocument): void {
  /** How often the user has emptied the text, in the steps that are not undone. Undo may go back to those. */
  let clearings = 0;
  let wasEmpty = false;

  function followChange({ document: changed, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (changed !== document || contentChanges.length === 0) return;
    const isEmpty = lengthOf(document) === 0;
    if (reason !== vscode.TextDocumentChangeReason.Undo) clearings += Number(isEmpty);
    else if (wasEmpty) clearings--;
    else if (isEmpty && clearings === 0 && isSameUri(activeUri(), document.uri))
      void vscode.commands.executeCommand('redo');
    wasEmpty = isEmpty;
  }

  /** Saving a draft makes an empty file and gives it the text, again as an edit. */
  function followSave(saved: vscode.TextDocument): void {
    const isCopy = lengthOf(saved) === lengthOf(document) && saved.getText() === document.getText();
    if (document.isUntitled && isCopy) keepFirstText(saved);
  }

  const listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(followChange),
    vscode.workspace.onDidSaveTextDocument(followSave),
    vscode.workspace.onDidCloseTextDocument((closed) => closed === document && closed.isClosed && listeners.dispose()),
  );
}

/** Covers every unsaved new map, also one that a reload brings back. */
export function registerUndoFloor(): vscode.Disposable {
  // A document is reported as opened again when its language changes.
  const covered = new WeakSet<vscode.TextDocument>();
  const cover = (document: vscode.TextDocument) => {
    if (!document.isUntitled || !document.uri.path.endsWith(MAP_SUFFIX) || covered.has(document)) return;
    covered.add(document);
    keepFirstText(document);
  };
  vscode.workspace.textDocuments.forEach(cover);
  return vscode.workspace.onDidOpenTextDocument(cover);
}
