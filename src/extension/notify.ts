import * as vscode from 'vscode';
import { messageOf } from '../base/errors.js';

const ZERO_WIDTH_SPACE = '\u200B';

/**
 * Keeps users' text from becoming an icon, `$(zap)`, or a link, `[x](command:…)`. Labels and notifications have no
 * escape that works in all of them, so the syntax is broken with a character that does not show.
 */
export const plain = (text: string): string => text.replace(/([$\]])\(/g, `$1${ZERO_WIDTH_SPACE}(`);

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(plain(messageOf(error)));
}
