import * as vscode from 'vscode';
import { cellCentre } from '../../model/grid.js';
import type { Plan, PlanRegion } from '../../model/plan.js';
import { describeLength } from '../../model/units.js';
import { regionName } from '../../plan/explain/region-names.js';
import { describeReach } from '../../plan/explain/summary.js';
import type { Cell, TermPlace, TextSpan } from '../../protocol/worker.js';
import { MAP_SELECTOR, rangeOf } from '../documents.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { arrivalsByShape, describeArrival } from './shape-results.js';
import { TermResults } from './term-results.js';
import { describeBeneath, describeResult } from './wording.js';

const MAX_REGIONS = 12;

/** Plain paragraphs: names are users' text. A bare address would still become a link, unless its colon is escaped. */
function hoverOf(paragraphs: string[], range: vscode.Range): vscode.Hover {
  const escape = (text: string) => text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
  return new vscode.Hover(new vscode.MarkdownString(paragraphs.map(escape).join('\n\n')), range);
}

function describeRegion(plan: Plan, region: PlanRegion): string {
  const { unit } = plan;
  const area = Number(region.area.toPrecision(4)).toLocaleString('en-US', { maximumFractionDigits: 6 });
  return `${regionName(plan, region.id)}: ${area} ${unit}² at ${describeLength(region.height, unit)}.`;
}

function shapeHover(document: vscode.TextDocument, { plan, textPlaces, outline }: Synthesis, shape: number) {
  if (!plan || !textPlaces) return undefined;
  const arrivals = arrivalsByShape(plan, textPlaces)(shape).slice(0, MAX_REGIONS);
  const paragraphs = arrivals.map(
    (arrival) => `${describeRegion(plan, arrival.region)} ${describeArrival(plan, arrival)}`,
  );
  const none =
    'No region lies on the middle of this shape: it is covered, keep-out, too steep or too small for the robot.';
  return hoverOf(paragraphs.length > 0 ? paragraphs : [none], rangeOf(document, outline!.shapes[shape]));
}

function resultHover(document: vscode.TextDocument, synthesis: Synthesis, span: TextSpan) {
  const result = describeResult(synthesis);
  return result ? hoverOf([describeReach(synthesis.plan!), result], rangeOf(document, span)) : undefined;
}

function termHover(document: vscode.TextDocument, synthesis: Synthesis, term: TermPlace) {
  const sentences = TermResults.of(synthesis)?.at(term).sentences.filter(Boolean) ?? [];
  return sentences.length > 0 ? hoverOf(sentences, rangeOf(document, term)) : undefined;
}

function describeGround(plan: Plan | undefined, { region, isWall }: Cell): string[] {
  if (region < 0) return [isWall ? 'A wall.' : 'In no region.'];
  return plan ? [`In ${describeRegion(plan, plan.regions[region])}`] : [];
}

async function cellHover(
  service: SynthesisService,
  document: vscode.TextDocument,
  synthesis: Synthesis,
  offset: number,
) {
  const { map, plan, version } = synthesis;
  const cell = map && (await service.ask(document, version, { kind: 'cell', ask: offset }));
  if (!cell) return undefined;
  const [x, y] = cellCentre(map, cell.row * map.columns + cell.column).map((at) => describeLength(at, map.unit));
  const place = `Row ${cell.row}, column ${cell.column}: x ${x}, y ${y}.`;
  const beneath = cell.beneath ? [describeBeneath(map, cell.beneath)] : [];
  return hoverOf([place, ...describeGround(plan, cell), ...beneath], rangeOf(document, cell.span));
}

export const registerHovers = (service: SynthesisService): vscode.Disposable =>
  vscode.languages.registerHoverProvider(MAP_SELECTOR, {
    provideHover(document, position) {
      const synthesis = service.get(document);
      const at = document.offsetAt(position);
      const holds = ({ offset, length }: TextSpan) => at >= offset && at < offset + length;
      const shape = synthesis.outline?.shapes.findIndex(holds) ?? -1;
      if (shape >= 0) return shapeHover(document, synthesis, shape);
      const term = synthesis.outline?.terms.findLast(holds);
      if (term) return termHover(document, synthesis, term);
      const property = synthesis.outline?.keys.find(holds);
      if (property?.key === 'expect') return resultHover(document, synthesis, property);
      const isInGrid = synthesis.outline?.grids.some(holds);
      // Asking after a cancel or a failure would start the synthesis again.
      const hasWorker = synthesis.state === 'running' || synthesis.state === 'done';
      return isInGrid && hasWorker ? cellHover(service, document, synthesis, at) : undefined;
    },
  });
