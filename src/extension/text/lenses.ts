import * as vscode from 'vscode';
import type { RevealTarget } from '../../protocol/view.js';
import type { TermPlace } from '../../protocol/worker.js';
import { removeCommand } from '../commands/remove-items.js';
import { canUpgrade, upgradeCommand } from '../commands/upgrade.js';
import { MAP_SELECTOR } from '../documents.js';
import { plain } from '../notify.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { IDLE_WORDS } from './idle-items.js';
import { LensPlaces } from './lens-places.js';
import { arrivalsByShape, describeArrivals, isMissed } from './shape-results.js';
import { commandFor, revealCommand } from './state-command.js';
import { TermResults } from './term-results.js';
import { describeMismatches, describeSynthesis } from './wording.js';

/** VS Code waits for a pause in the refreshes before it asks for lenses, so progress must leave it one. */
const PROGRESS_INTERVAL_MS = 700;
const PENDING: vscode.Command = { title: '…', command: '' };

/** A lens drops an ordinary space after an icon. */
const withIcon = (icon: string, text: string) => `$(${icon})\u00A0${plain(text)}`;

function statusCommands(uri: vscode.Uri, synthesis: Synthesis): vscode.Command[] {
  const { icon, text } = describeSynthesis(synthesis);
  const { state } = synthesis;
  const status = { ...commandFor(uri, synthesis), title: withIcon(icon, text) };
  if (state === 'running') return [status, { title: 'Cancel', command: 'rampwright.cancel', arguments: [uri] }];
  if (state !== 'cancelled' && state !== 'failed') return [status];
  return [status, { title: 'Synthesize', command: 'rampwright.synthesize', arguments: [uri] }];
}

function expectCommands(uri: vscode.Uri, { state, map, plan }: Synthesis): vscode.Command[] {
  if (state !== 'done' || !map || !plan) return [];
  const tooltip = 'Writes this result into "expect", which makes the map a test';
  const record = (title: string) => ({ title, tooltip, command: 'rampwright.recordExpectation', arguments: [uri] });
  if (Object.keys(map.expect ?? {}).length === 0) return [record('Record as expected')];
  const mismatches = describeMismatches(map.expect!, plan);
  if (mismatches.length === 0) return [{ title: withIcon('pass', 'expect holds'), command: '' }];
  return [
    { title: withIcon('error', `expect fails: ${mismatches.join('; ')}`), command: '' },
    record('Record this result'),
  ];
}

function shapeCommands(uri: vscode.Uri, { plan, textPlaces }: Synthesis): (shape: number) => vscode.Command {
  if (!plan || !textPlaces) return () => PENDING;
  const arrivalsAt = arrivalsByShape(plan, textPlaces);
  return (shape) => {
    const arrivals = arrivalsAt(shape);
    const missed = arrivals.find(({ region }) => isMissed(region))?.region;
    const entry = arrivals.find(({ by }) => by)?.by;
    let target: RevealTarget = { kind: 'shape', index: shape };
    if (missed) target = { kind: 'region', index: missed.id };
    else if (entry) target = { kind: 'structure', index: entry.structure };
    const cost = describeArrivals(shape, arrivals);
    const title = missed ? withIcon('warning', cost) : plain(cost);
    return { ...revealCommand(uri, target), title, ...(missed?.why && { tooltip: missed.why }) };
  };
}

function termCommands(uri: vscode.Uri, synthesis: Synthesis): (term: TermPlace) => vscode.Command[] {
  const results = TermResults.of(synthesis);
  if (!results) return () => [PENDING];
  return (term) => {
    const { line, isWarning, target = { kind: 'plan' }, idle } = results.at(term);
    const result = { ...revealCommand(uri, target), title: isWarning ? withIcon('warning', line) : plain(line) };
    if (!idle) return [result];
    const removal = removeCommand(uri, synthesis, idle.list, idle.indices);
    // A cause can be longer than the window is wide.
    if (term.index !== undefined) return [{ ...removal, title: 'Remove' }, result];
    const { one, many } = IDLE_WORDS[idle.list];
    return [result, { ...removal, title: idle.indices.length > 1 ? `Remove those ${many}` : `Remove that ${one}` }];
  };
}

export function registerLenses(service: SynthesisService): vscode.Disposable {
  const places = new LensPlaces();
  const changes = new vscode.EventEmitter<void>();
  let lastRefresh = 0;
  let delayedRefresh: NodeJS.Timeout | undefined;

  function refresh(delayMs: number): void {
    clearTimeout(delayedRefresh);
    delayedRefresh = setTimeout(() => {
      lastRefresh = Date.now();
      changes.fire();
    }, delayMs);
  }

  async function provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const { uri } = document;
    const synthesis = service.get(document);
    const { top, expect, shapes, terms } = places.of(document, synthesis.outline);
    const at = (offset: number) => (command: vscode.Command) => {
      const position = document.positionAt(offset);
      return new vscode.CodeLens(new vscode.Range(position, position), command);
    };
    const ofShape = shapeCommands(uri, synthesis);
    const ofTerm = termCommands(uri, synthesis);
    const ofExpect = expectCommands(uri, synthesis);
    // Every lens is placed before the wait, in which the text may change.
    const upgrade = at(top)(upgradeCommand(uri));
    const lenses = [
      ...statusCommands(uri, synthesis).map(at(top)),
      ...(expect !== undefined && ofExpect.length === 0 ? [PENDING] : ofExpect).map(at(expect ?? top)),
      ...shapes.map((offset, shape) => at(offset)(ofShape(shape))),
      ...terms.flatMap((term) => ofTerm(term).map(at(term.offset))),
    ];
    return (await canUpgrade(document, synthesis)) ? [...lenses, upgrade] : lenses;
  }

  return vscode.Disposable.from(
    new vscode.Disposable(() => clearTimeout(delayedRefresh)),
    places,
    changes,
    service.onDidChange(({ synthesis }) => {
      if (synthesis)
        refresh(
          synthesis.progress && synthesis.state === 'running'
            ? Math.max(0, lastRefresh + PROGRESS_INTERVAL_MS - Date.now())
            : 0,
        );
    }),
    // These settings can make a map read-only.
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('files') && refresh(0)),
    vscode.languages.registerCodeLensProvider(MAP_SELECTOR, {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses,
    }),
  );
}
