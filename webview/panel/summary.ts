import { counted } from '../../src/base/text.js';
import { meetsGoal } from '../../src/plan/summary.js';
import type { Plan } from '../../src/plan/types.js';
import { describeProof, describeReach } from '../../src/plan/verdict.js';
import type { Report } from '../../src/protocol/view.js';
import { type Child, fill, fillIfChanged, html } from '../dom.js';
import { send } from '../host.js';
import { icon } from '../icons.js';
import { store } from '../state/state.js';
import { blocksText, numberText, timeText } from '../words.js';
import { button, figures } from './controls.js';

const STAGES = { terrain: 'Finding the regions', candidates: 'Finding the candidates', search: 'Searching' };
const WITHOUT_PLAN = {
  running: 'Working…',
  done: '',
  cancelled: 'Cancelled',
  empty: '',
  invalid: 'No plan',
  failed: 'No plan',
};

const tally = (count: number, one: string, many: string) => ({ [count === 1 ? one : many]: numberText(count) });

function meaningOf(plan: Plan, state: Report['state']): Child[] {
  const stop =
    { running: 'The search goes on.', cancelled: 'Cancelled before the proof.' }[state as string] ??
    'Time ran out before the proof.';
  return [`${describeReach(plan)} `, html('small', {}, describeProof(plan, stop))];
}

function progressRow(): HTMLElement {
  const words = html('span', { class: 'name' });
  const ring = html('vscode-progress-ring', { 'aria-label': 'Working' });
  const cancel = button('Cancel', () => send({ type: 'command', command: 'cancel' }));
  const again = button('Synthesize again', () => send({ type: 'command', command: 'synthesize' }));
  const row = html('div', { class: 'progress' });
  store.watch(['report'], ({ report }) => {
    const { state, progress } = report ?? {};
    const share = progress?.fraction === undefined ? '' : ` ${Math.round(100 * progress.fraction)}%`;
    const branches = progress?.stage === 'search' ? ` · ${counted(progress.branches, 'branch', 'branches')}` : share;
    words.textContent = progress ? STAGES[progress.stage] + branches : 'Reading the map';
    if (row.dataset.state === state) return;
    row.dataset.state = state;
    fill(
      row,
      ...(state === 'running' ? [ring, words, cancel] : state === 'cancelled' || state === 'failed' ? [again] : []),
    );
  });
  return row;
}

export function summary(): HTMLElement {
  const result = html('div', { role: 'status', class: 'result' });
  store.watch(['report', 'plan', 'terrain', 'isPlanStale'], ({ report, plan, terrain, isPlanStale }) => {
    const state = report?.state ?? 'running';
    const isSettled = !isPlanStale && state !== 'running';
    const tag = isPlanStale ? 'out of date' : isSettled ? plan?.status : 'best so far';
    const content = [
      html('p', { class: 'title', title: terrain?.name }, terrain?.name),
      html(
        'h1',
        {},
        html('span', {}, plan ? blocksText(plan.blocks) : WITHOUT_PLAN[state]),
        plan &&
          html(
            'span',
            { class: `tag ${isSettled ? plan.status : ''} ${isSettled && plan.warnings ? 'warned' : ''}` },
            isSettled && icon(meetsGoal(plan) && !plan.warnings ? 'check' : 'warning'),
            tag,
          ),
      ),
      plan &&
        html(
          'p',
          { class: 'meaning' },
          ...(isPlanStale ? ['This plan is for an earlier version.'] : meaningOf(plan, state)),
        ),
      plan &&
        figures({
          ...tally(plan.regions.length, 'region', 'regions'),
          ...tally(plan.stats.candidates, 'candidate', 'candidates'),
          // While the search goes on, these would be from when the plan was found.
          ...((isPlanStale || state !== 'running') && {
            ...tally(plan.stats.branches, 'branch', 'branches'),
            time: timeText(plan.stats.ms.total),
          }),
        }),
    ];
    // A screen reader reads a status out whenever it is written.
    fillIfChanged(result, ...content);
  });
  return html('header', {}, result, progressRow());
}
