// Going between a map's text and its 3D view.
import * as vscode from 'vscode';
import { tabsOf } from '../documents.js';
import { VIEW_TYPE } from '../editor/provider.js';

const EDITORS = { text: 'default', view: VIEW_TYPE };
type Side = keyof typeof EDITORS;

function tabsShowing(uri: vscode.Uri, side: Side): vscode.Tab[] {
  const editorOf = ({ input }: vscode.Tab) => (input instanceof vscode.TabInputCustom ? input.viewType : EDITORS.text);
  return tabsOf(uri).filter((tab) => editorOf(tab) === EDITORS[side]);
}

async function open(uri: vscode.Uri, side: Side, viewColumn: vscode.ViewColumn, preserveFocus = false): Promise<void> {
  await vscode.commands.executeCommand('vscode.openWith', uri, EDITORS[side], {
    viewColumn,
    preserveFocus,
    preview: false,
  });
}

/** Goes to the tab that is there, so that the camera or the cursor is where it was left. */
export function show(uri: vscode.Uri, side: Side): Promise<void> {
  const tabs = tabsShowing(uri, side);
  const tab = tabs.find(({ group }) => group.isActive) ?? tabs[0];
  return open(uri, side, tab?.group.viewColumn ?? vscode.ViewColumn.Active);
}

/** The text keeps the focus. The view goes beside it, unless it already has a group of its own. */
export async function showSideBySide(uri: vscode.Uri): Promise<void> {
  await show(uri, 'text');
  const textColumn = vscode.window.tabGroups.activeTabGroup.viewColumn;
  const apart = tabsShowing(uri, 'view').find(({ group }) => group.viewColumn !== textColumn);
  await open(uri, 'view', apart?.group.viewColumn ?? vscode.ViewColumn.Beside, true);
  const hidden = tabsShowing(uri, 'view').filter(({ group }) => group.viewColumn === textColumn);
  await vscode.window.tabGroups.close(hidden, true);
}

export const isViewShown = (uri: vscode.Uri): boolean => tabsShowing(uri, 'view').some(({ isActive }) => isActive);
