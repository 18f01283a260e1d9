import * as vscode from 'vscode';
import type { Diagnostic } from '../../map/diagnostics.js';
import { regionName } from '../../plan/explain/region-names.js';
import type { TextSpan } from '../../protocol/worker.js';
import { isSnapshot, MAP_SELECTOR, rangeOf } from '../documents.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { isMissed } from './shape-results.js';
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

export function registerDiagnostics(service: SynthesisService): vscode.Disposable {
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
      { provideCodeActions: async (document, range) => quickFixes(document, await service.read(document), range) },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}
