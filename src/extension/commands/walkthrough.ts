// The walkthrough's buttons. It is itself the active tab, and a new user may have no map yet.
import * as vscode from 'vscode';
import { allTabs, isSameUri, MAP_SUFFIX, uriOfTab } from '../documents.js';
import type { SynthesisService } from '../synthesis/service.js';
import { show } from './layout.js';
import { recordExpectation } from './record.js';

const { executeCommand } = vscode.commands;

/** Of the maps in tabs, one that shows, else the one that was opened last. */
async function mapAtHand(): Promise<vscode.TextDocument | undefined> {
  const rank = (uri: vscode.Uri) => vscode.workspace.textDocuments.findIndex((open) => isSameUri(open.uri, uri));
  const [best] = allTabs()
    .flatMap((tab) => {
      const uri = uriOfTab(tab);
      return uri?.path.endsWith(MAP_SUFFIX) ? [{ uri, shows: Number(tab.isActive) }] : [];
    })
    .sort((a, b) => b.shows - a.shows || rank(b.uri) - rank(a.uri));
  return best && vscode.workspace.openTextDocument(best.uri);
}

/** Shows the text of the map at hand, or of an example. Gives nothing if the user chooses none. */
async function showSomeText(): Promise<vscode.TextDocument | undefined> {
  if (!(await mapAtHand())) await executeCommand('rampwright.openExample');
  const document = await mapAtHand();
  if (document) await show(document.uri, 'text');
  return document;
}

/** The Test Explorer lists only maps that have `expect` and are saved. */
async function saveAsTest(service: SynthesisService): Promise<void> {
  const document = await showSomeText();
  if (!document) return;
  const { map } = await service.read(document);
  if (Object.keys(map?.expect ?? {}).length === 0) await recordExpectation(service, document);
  if (await vscode.workspace.save(document.uri)) await executeCommand('workbench.view.testing.focus');
}

/** A walkthrough that is covered loses its place. Its own `toSide:` links stop working once its pane is narrow. */
const beside = (action: () => PromiseLike<unknown>) => async () => {
  const isFirst = vscode.window.tabGroups.activeTabGroup.viewColumn === vscode.ViewColumn.One;
  await executeCommand(`workbench.action.focus${isFirst ? 'Second' : 'First'}EditorGroup`);
  await action();
};

export const walkthroughCommands = (service: SynthesisService): Record<string, () => Promise<void>> => ({
  '_rampwright.walkthrough.plan': beside(() => executeCommand('rampwright.openExample')),
  '_rampwright.walkthrough.edit': beside(() => executeCommand('rampwright.newMap')),
  '_rampwright.walkthrough.record': beside(showSomeText),
  '_rampwright.walkthrough.test': beside(() => saveAsTest(service)),
  '_rampwright.walkthrough.import': beside(() => executeCommand('rampwright.import')),
});
