import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { counted, sentence } from '../../base/text.js';
import { EXPORT_FORMATS, type Exported, type ExportFormat } from '../../export/formats.js';
import { meetsGoal, type Plan } from '../../model/plan.js';
import { describeShortage } from '../../plan/explain/terms.js';
import { activeMap } from '../active-map.js';
import { isViewShown } from '../commands/layout.js';
import { fileNameOf } from '../documents.js';
import type { MapEditor } from '../editor/provider.js';
import { plain, showError } from '../notify.js';
import type { SynthesisService } from '../synthesis/service.js';
import { saveExport } from './save.js';

const CHOICES = { ...EXPORT_FORMATS, png: { name: 'PNG', holds: 'a picture of the 3D view as it is now' } };
type Choice = keyof typeof CHOICES;

/** The formats that VS Code itself can show. */
const VIEWABLE: Choice[] = ['svg', 'csv', 'json', 'sdf', 'graphml', 'png'];

async function chooseFormat({ uri }: vscode.TextDocument): Promise<Choice | undefined> {
  const items = Object.entries(CHOICES).map(([format, { name, holds }]) => ({
    format: format as Choice,
    label: name,
    description: format === 'png' && !isViewShown(uri) ? 'a picture of the 3D view; open that first' : holds,
  }));
  const title = plain(`Export the plan of ${fileNameOf(uri)}`);
  return (await vscode.window.showQuickPick(items, { title, placeHolder: 'Format', matchOnDescription: true }))?.format;
}

async function chooseTarget({ uri }: vscode.TextDocument, format: Choice): Promise<vscode.Uri | undefined> {
  // `.plan` keeps the export apart from the scan or model that the map was imported from.
  const fileName = `${fileNameOf(uri).replace(/(\.heightmap)?\.json$/i, '')}.plan.${format}`;
  const isSaved = uri.scheme !== 'untitled' && vscode.workspace.fs.isWritableFileSystem(uri.scheme);
  const folder = isSaved
    ? vscode.Uri.joinPath(uri, '..')
    : (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir()));
  return vscode.window.showSaveDialog({
    title: `Export as ${CHOICES[format].name}`,
    defaultUri: vscode.Uri.joinPath(folder, fileName),
    filters: { [CHOICES[format].name]: [format] },
    saveLabel: 'Export',
  });
}

function caveatsOf(plan: Plan): string[] {
  const [first, ...rest] = plan.warnings ?? [];
  return [
    meetsGoal(plan) ? '' : 'The plan is partial: it does not meet the goal.',
    describeShortage(plan),
    plan.proved ? '' : 'The search stopped before its proof.',
    first ? sentence(first.message) : '',
    rest.length > 0 ? `The plan has ${counted(rest.length, 'more warning')}.` : '',
  ].filter(Boolean);
}

/** The worker holds the terrain and makes the bytes. An edit on the way starts the wait again, and a cancel ends it. */
async function render(
  service: SynthesisService,
  document: vscode.TextDocument,
  format: ExportFormat,
  target: vscode.Uri,
): Promise<Exported | undefined> {
  for (;;) {
    const wasRunning = service.get(document).state === 'running';
    const { state, version, plan } = await service.settled(document);
    if (wasRunning && state === 'cancelled') return undefined;
    if (!plan || document.isClosed) throw noPlan(document, state === 'invalid');
    const request = { format, fileName: fileNameOf(target) };
    const exported = await service.ask(document, version, { kind: 'export', ask: request });
    if (exported) return { ...exported, notes: [...caveatsOf(plan), ...exported.notes] };
    if (document.version === version) throw noPlan(document, false);
  }
}

function noPlan({ uri }: vscode.TextDocument, hasErrors: boolean): RampwrightError {
  const remedy = hasErrors ? 'Mend its errors first.' : 'Run Synthesize first.';
  return new RampwrightError(`${fileNameOf(uri)} has no plan to export. ${remedy}`);
}

async function announce(target: vscode.Uri, format: Choice, notes: string[]): Promise<void> {
  const hints = format === 'html' ? ['Open it in a browser to print it.'] : [];
  const message = plain([`Exported ${fileNameOf(target)}.`, ...hints, ...notes].join(' '));
  const actions = VIEWABLE.includes(format) ? ['Open'] : [];
  if (await vscode.window.showInformationMessage(message, ...actions)) {
    await vscode.commands.executeCommand('vscode.open', target, vscode.ViewColumn.Beside);
  }
}

async function exportFrom(service: SynthesisService, editor: MapEditor, document: vscode.TextDocument): Promise<void> {
  if (service.get(document).state === 'invalid') throw noPlan(document, true);
  const format = await chooseFormat(document);
  if (!format) return;
  // Taken before the dialog, so that a missing view is reported at once.
  const picture = format === 'png' ? await editor.capturePng(document.uri) : undefined;
  const target = await chooseTarget(document, format);
  if (!target) return;
  const progress = { location: vscode.ProgressLocation.Window, title: plain(`Exporting ${fileNameOf(target)}`) };
  const notes = await vscode.window.withProgress(progress, async () => {
    const exported =
      format === 'png' ? { content: picture!, notes: [] } : await render(service, document, format, target);
    if (!exported) return undefined;
    const { map } = await service.read(document);
    await saveExport(target, exported, { map: document.uri, sourceName: map?.sourceName });
    return exported.notes;
  });
  if (notes) announce(target, format, notes).catch(showError);
  else
    void vscode.window.showInformationMessage(
      plain(`The synthesis was cancelled, so ${fileNameOf(target)} was not written.`),
    );
}

export const registerExport = (service: SynthesisService, editor: MapEditor): vscode.Disposable =>
  vscode.commands.registerCommand('rampwright.exportPlan', (uri?: unknown) =>
    activeMap(uri)
      .then((document) => exportFrom(service, editor, document))
      .catch(showError),
  );
