// What the record of a search says.
import { counted } from '../../src/base/text.js';
import type { Plan } from '../../src/model/plan.js';
import { regionName } from '../../src/plan/explain/region-names.js';
import type { AnalysisScene, SceneBranch, SceneConflict } from '../../src/protocol/view.js';
import { numberText, stripName } from '../words.js';

export function outcomeText({ points }: Plan, { outcome, missed = 0 }: SceneBranch): string {
  return {
    conflict: 'These structures cannot all stand.',
    plan: 'These structures fit together and meet the goal: a plan.',
    'partial plan': `These structures fit together, but miss ${counted(missed, points ? 'point' : 'required region')}.`,
    pruned: 'Nothing in this branch can beat the best plan so far, so it is dropped.',
    'dead end': 'What is left in this branch cannot link the regions.',
  }[outcome];
}

export function branchesRemark(plan?: Plan, search?: AnalysisScene): string {
  if (!search) return 'The branches come when the search has ended.';
  const [recorded, total] = [search.branches.length, plan?.stats.branches ?? 0];
  if (recorded === 0) return 'The search needed no branch.';
  const which =
    recorded < total
      ? `the first ${numberText(recorded)} of ${numberText(total)} branches`
      : counted(recorded, 'branch', 'branches');
  return `See what was tried in ${which}.`;
}

export function conflictRow(plan: Plan, { kind, region, strips, culpritCount, branch, times }: SceneConflict) {
  const others = culpritCount > strips.length ? [`${culpritCount - strips.length} more`] : [];
  const names = [...strips.map((strip) => stripName(plan, strip)), ...others].join('\nand ');
  const value = `branch ${branch + 1}${times > 1 ? ` and ${numberText(times - 1)} more` : ''}`;
  if (kind === 'collision') return { name: 'Collision', value, note: names };
  return { name: `Split of ${regionName(plan, region!)}`, value, note: names && `by ${names}` };
}

/** Why the list of conflicts is shorter than the number that the search met, or seems to repeat itself. */
export function conflictsRemark(plan: Plan, { conflicts }: AnalysisScene): string {
  const { stats } = plan;
  if (stats.conflicts === 0) return 'The search met none.';
  const recorded = conflicts.reduce((sum, { times }) => sum + times, 0);
  const wordings = conflicts.map((conflict) => conflictRow(plan, conflict)).map(({ name, note }) => name + note);
  const reasons = [
    recorded < stats.conflicts && `Only the first ${numberText(recorded)} were recorded.`,
    conflicts.length < recorded && 'One that it met again is listed once.',
    new Set(wordings).size < conflicts.length && 'Rows that read alike are for other placements.',
  ].filter(Boolean);
  return reasons.length > 0 ? [`The search met ${counted(stats.conflicts, 'conflict')}.`, ...reasons].join(' ') : '';
}
