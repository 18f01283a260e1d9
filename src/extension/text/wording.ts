// The words that lenses, hovers, the outline, the status bar and tests share. Users' names in them are not yet escaped.
import { counted } from '../../base/text.js';
import type { Expectation } from '../../map/schema.js';
import { meetsGoal, type Plan } from '../../model/plan.js';
import { blockSizeOf, Rules } from '../../model/rules.js';
import { describeLength } from '../../model/units.js';
import { checkExpectation } from '../../plan/expect.js';
import { boundsOf, describeProof, describeTallest, summaryLine } from '../../plan/explain/summary.js';
import { describeStanding, describeStock } from '../../plan/explain/terms.js';
import type { Cell, MapSettings } from '../../protocol/worker.js';
import type { Synthesis } from '../synthesis/synthesis.js';

const STAGES = {
  terrain: 'Finding regions',
  candidates: 'Trying ramps',
  search: 'Searching',
  lattice: 'Trying every placement',
};

function describeProgress({ progress, plan, map }: Synthesis): string {
  if (!progress) return 'Synthesizing…';
  const { stage, fraction, branches, lowerBound } = progress;
  const line = (...facts: string[]) => `${STAGES[stage]}… ${facts.join(' · ')}`.trimEnd();
  const best = plan ? [`best so far ${counted(plan.blocks, 'block')}`] : [];
  if (stage !== 'search') return line(...(fraction === undefined ? [] : [`${Math.floor(fraction * 100)}%`]), ...best);
  const bounds =
    map?.version !== 1
      ? boundsOf({ lowerBound, latticeBound: plan?.latticeBound })
      : lowerBound > 0
        ? [`bound ${lowerBound}`]
        : [];
  return line(...best, ...bounds, counted(branches, 'branch', 'branches'));
}

/** A partial plan is what most scans get, and no fault. */
function iconOf(plan: Plan): string {
  if (!plan.proved) return 'watch';
  if (plan.warnings || plan.regions.length === 0) return 'warning';
  return meetsGoal(plan) ? 'pass' : 'pie-chart';
}

/** One line on where a synthesis stands, and the name of an icon for it. */
export function describeSynthesis(synthesis: Synthesis): { icon: string; text: string } {
  const { state, plan, diagnostics = [] } = synthesis;
  switch (state) {
    case 'running':
      return { icon: 'sync', text: describeProgress(synthesis) };
    case 'done':
      return { icon: iconOf(plan!), text: summaryLine(plan!) };
    case 'cancelled':
      return { icon: 'debug-stop', text: plan ? `Cancelled · ${summaryLine(plan)}` : 'Cancelled' };
    case 'empty':
      return { icon: 'new-file', text: 'Start a map…' };
    case 'invalid':
      return { icon: 'error', text: `No plan · ${counted(diagnostics.length, 'error')}` };
    case 'failed':
      return { icon: 'error', text: synthesis.failure! };
  }
}

/** VS Code cuts an item of the status bar off at two fifths of the window: about so many characters on a laptop. */
const STATUS_BAR_ROOM = 80;

/** The leading facts of such a line that fit the status bar. Each is whole, so that no claim loses its scope. */
export function fittedToStatusBar(line: string): string {
  const facts = line.split(' · ');
  while (facts.length > 1 && facts.join(' · ').length > STATUS_BAR_ROOM) facts.pop();
  return facts.join(' · ');
}

/** What was proved of a plan, its tallest column, the stock that it takes and what stands. Empty until the synthesis has ended with one. */
export function describeResult({ state, plan }: Synthesis): string {
  if (!plan || state === 'running') return '';
  const block = plan.settings && blockSizeOf(plan.settings.blocks);
  const terms = [describeStock(plan, block), describeStanding(plan, block)];
  return [describeProof(plan), describeTallest(plan.structures), ...terms].filter(Boolean).join(' ');
}

/** The space under a cell's top, and whether the robot fits. */
export function describeBeneath(map: MapSettings, { floor, underside }: NonNullable<Cell['beneath']>): string {
  const [room, from, to] = [underside - floor, floor, underside].map((length) => describeLength(length, map.unit));
  const fit = new Rules(map).isRoofed(floor, underside) ? 'high enough' : 'too low';
  return `Beneath it: ${room} of room, from ${from} to ${to}, ${fit} for the robot.`;
}

/** Each way in which a plan differs from what was expected, such as "blocks is 17, not 15". */
export const describeMismatches = (expect: Expectation, plan: Plan): string[] =>
  checkExpectation(expect, plan).map(({ key, expected, actual }) => `${key} is ${actual}, not ${expected}`);
