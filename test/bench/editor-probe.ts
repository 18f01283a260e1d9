// Runs inside the extension host, for editor.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { lens, tidyUp, writeFile } from '../host/support.js';

const SETTLE_MS = 3000;

/** From the moment that VS Code has handed over the text: the view opens, gets its scenes, and follows an edit. */
async function longestHold(text: string): Promise<number> {
  const document = await vscode.workspace.openTextDocument(await writeFile(text));
  const solved = () => lens(document, /^(?!.*…).* blocks · /).then(() => sleep(SETTLE_MS));
  await sleep(SETTLE_MS);
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await vscode.commands.executeCommand('vscode.openWith', document.uri, 'rampwright.editor');
  await solved();
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(0, 1), ' ');
  await vscode.workspace.applyEdit(edit);
  await solved();
  delays.disable();
  await document.save();
  await tidyUp();
  return delays.max / 1e6;
}

/** On few cores the thread also waits for the rest of VS Code. This shows how long, with no map open. */
async function holdWithoutMaps(content: string): Promise<number> {
  const document = await vscode.workspace.openTextDocument({ content });
  await sleep(SETTLE_MS);
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  const editor = await vscode.window.showTextDocument(document);
  await sleep(SETTLE_MS);
  await editor.edit((edit) => edit.insert(new vscode.Position(0, 1), ' '));
  await sleep(SETTLE_MS);
  delays.disable();
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  return delays.max / 1e6;
}

export async function run(): Promise<void> {
  const texts: string[] = JSON.parse(readFileSync(`${__filename}.json`, 'utf8'));
  const holds = [await holdWithoutMaps(texts.at(-1)!)];
  for (const text of texts) holds.push(await longestHold(text));
  writeFileSync(`${__filename}.json`, JSON.stringify(holds));
}
