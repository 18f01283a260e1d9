// Answers in the user's place. A test in the extension host can neither read a dialog nor press its buttons.
import type * as vscode from 'vscode';
import { intercept } from './support.js';

export function picks(label: string): void {
  intercept('showQuickPick', async (items: vscode.QuickPickItem[]) => items.find((item) => item.label === label));
}

/** Saves under the name that the dialog proposes, or as `target`. Gives the paths that are proposed from now on. */
export function savesAs(target?: vscode.Uri): string[] {
  const proposed: string[] = [];
  intercept('showSaveDialog', async ({ defaultUri }: vscode.SaveDialogOptions) => {
    proposed.push(defaultUri!.fsPath);
    return target ?? defaultUri;
  });
  return proposed;
}

/** Presses `button` wherever it is offered, and dismisses all else. Gives the messages that are shown from now on. */
export function readsMessages(button?: string): string[] {
  const messages: string[] = [];
  for (const name of ['showInformationMessage', 'showWarningMessage', 'showErrorMessage'] as const) {
    intercept(name, async (message: string, ...offers: unknown[]) => {
      messages.push(message);
      return offers.find((offer) => offer === button);
    });
  }
  return messages;
}
