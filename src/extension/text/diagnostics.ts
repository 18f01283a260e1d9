import * as vscode from 'vscode';
import { describePath } from '../../base/json-path.js';
import type { Diagnostic } from '../../map/diagnostics.js';
import { regionName } from '../../plan/explain/region-names.js';
import type { TextSpan } from '../../protocol/worker.js';
import { removeCommand } from '../commands/remove-items.js';
import { canUpgrade, upgradeCommand } from '../commands/upgrade.js';
import { isSnapshot, MAP_SELECTOR, rangeOf } from '../documents.js';
import { isReadOnly } from '../read-only.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { IDLE_WORDS, idleItemsOf, type IdleList } from './idle-items.js';
import { isMissed } from './shape-results.js';
import { TERM_PATHS } from './term-paths.js';
import { describeMismatches } from './wording.js';

const MAX_UNREACHED = 100;
const { Error: ERROR, Warning: WARNING } = vscode.DiagnosticSeverity;

interface Finding {
  message: string;
  place?: TextSpan;
  replacement?: Diagnostic['replacement'];
  severity: vscode.DiagnosticSeverity;
}

function planFindings({ state, plan, map, outline, textPlaces }: Synthesis): Finding[] {
  if (state !== 'done' || !plan || !outline) return [];
  const missed = plan.regions.filter(isMissed).sort((a, b) => b.area - a.area);
  const findings = missed.slice(0, MAX_UNREACHED).map((region): Finding => ({
    message: `${regionName(plan, region.id)} is not reached: ${region.why}`,
    place: region.shape === undefined ? textPlaces?.cells[region.id] : outline.shapes[region.shape],
    severity: WARNING,
  }));
  if (missed.length > MAX_UNREACHED) {
    const message = `${missed.length - MAX_UNREACHED} smaller regions are not reached either. goal.minArea leaves small ones out.`;
    findings.push({ message, severity: WARNING });
  }
  plan.points?.forEach(({ region, reached }, index) => {
    const why = plan.regions[region].why ?? `a structure cuts it off from the rest of ${regionName(plan, region)}`;
    if (!reached)
      findings.push({ message: `This point is not reached: ${why}`, place: outline.reach[index], severity: WARNING });
  });
  findings.push(...(textPlaces?.warnings ?? []).map((warning) => ({ ...warning, severity: WARNING })));
  const mismatches = describeMismatches(map?.expect ?? {}, plan);
  if (mismatches.length > 0) {
    const place = outline.keys.find(({ key }) => key === 'expect');
    findings.push({ message: `expect fails: ${mismatches.join('; ')}`, place, severity: WARNING });
  }
  return findings;
}

function findingsOf(synthesis: Synthesis): Finding[] {
  const { diagnostics = [], failure, map } = synthesis;
  return [
    ...diagnostics.map((diagnostic) => ({ ...diagnostic, severity: ERROR })),
    ...(failure ? [{ message: failure, severity: ERROR }] : []),
    ...(map?.warnings ?? []).map((warning) => ({ ...warning, severity: WARNING })),
    ...planFindings(synthesis),
  ];
}

function diagnosticOf(document: vscode.TextDocument, { outline }: Synthesis, finding: Finding): vscode.Diagnostic {
  const range = rangeOf(document, finding.place ?? { offset: outline?.start ?? 0, length: 1 });
  return Object.assign(new vscode.Diagnostic(range, finding.message, finding.severity), { source: 'Rampwright' });
}

function quickFixes(document: vscode.TextDocument, synthesis: Synthesis, range: vscode.Range): vscode.CodeAction[] {
  return findingsOf(synthesis).flatMap((finding) => {
    if (finding.replacement === undefined) return [];
    const diagnostic = diagnosticOf(document, synthesis, finding);
    if (!diagnostic.range.intersection(range)) return [];
    const fix = new vscode.CodeAction(`Change to ${finding.replacement}`, vscode.CodeActionKind.QuickFix);
    fix.diagnostics = [diagnostic];
    fix.isPreferred = true;
    fix.edit = new vscode.WorkspaceEdit();
    fix.edit.replace(document.uri, diagnostic.range, finding.replacement);
    return [fix];
  });
}

/** On the line of `version`, or of the opening brace if there is none, and on each key that waits for the upgrade. */
async function upgradeFixes(document: vscode.TextDocument, synthesis: Synthesis, range: vscode.Range) {
  const { map, outline } = synthesis;
  if (!map || !outline) return [];
  const diagnostics = map.warnings
    .filter(({ needsUpgrade }) => needsUpgrade)
    .map((warning) => diagnosticOf(document, synthesis, { ...warning, severity: WARNING }))
    .filter((diagnostic) => diagnostic.range.intersection(range));
  const { line } = document.positionAt(outline.keys.find(({ key }) => key === 'version')?.offset ?? outline.start);
  const isAtVersion = range.start.line <= line && line <= range.end.line;
  if (!(isAtVersion || diagnostics.length > 0) || !(await canUpgrade(document, synthesis))) return [];
  const command = upgradeCommand(document.uri);
  const title = `${command.title}: stricter rules, and every placement tried`;
  return [Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), { command, diagnostics })];
}

/** Anywhere in an idle item, since its warning may mark no more than a brace. */
function removalFixes(document: vscode.TextDocument, synthesis: Synthesis, range: vscode.Range, list: IdleList) {
  const idle = idleItemsOf(synthesis, list);
  const item = synthesis.outline?.terms.find(
    (term) => term.key === list && idle.has(term.index ?? -1) && rangeOf(document, term).intersection(range),
  );
  if (item?.index === undefined) return [];
  const diagnostics = findingsOf(synthesis)
    .filter(({ message }) => message === idle.get(item.index!))
    .map((finding) => diagnosticOf(document, synthesis, finding));
  const { many, fault } = IDLE_WORDS[list];
  const fix = (title: string, indices: number[]) =>
    Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), {
      command: { ...removeCommand(document.uri, synthesis, list, indices), title },
      diagnostics,
    });
  return [
    fix(`Remove ${describePath([...TERM_PATHS[list], item.index])}`, [item.index]),
    ...(idle.size > 1 ? [fix(`Remove all ${many} that ${fault}`, [...idle.keys()])] : []),
  ];
}

export function registerDiagnostics(service: SynthesisService): vscode.Disposable {
  async function provideCodeActions(document: vscode.TextDocument, range: vscode.Range) {
    const synthesis = await service.read(document);
    const fixes = quickFixes(document, synthesis, range);
    const removals = (['built', 'skip'] as const).flatMap((list) => removalFixes(document, synthesis, range, list));
    if (removals.length > 0 && !(await isReadOnly(document))) fixes.push(...removals);
    return [...fixes, ...(await upgradeFixes(document, synthesis, range))];
  }

  const collection = vscode.languages.createDiagnosticCollection('rampwright');
  return vscode.Disposable.from(
    collection,
    service.onDidChange(({ document, synthesis }) => {
      // The old side of a diff cannot be mended, so it has no place in Problems.
      if (!synthesis || isSnapshot(document)) return collection.delete(document.uri);
      if (synthesis.state === 'running' && synthesis.progress) return;
      collection.set(
        document.uri,
        findingsOf(synthesis).map((finding) => diagnosticOf(document, synthesis, finding)),
      );
    }),
    vscode.languages.registerCodeActionsProvider(
      MAP_SELECTOR,
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}
