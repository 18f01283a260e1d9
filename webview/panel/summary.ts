import { counted } from '../../src/base/text.js';
import { meetsGoal } from '../../src/plan/summary.js';
import type { Plan } from '../../src/plan/types.js';
import type { Report } from '../../src/protocol/view.js';
import { fill, fillIfChanged, html } from '../dom.js';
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

/** What the status means for this plan, for somebody who has not read the manual. */
function meaningOf({ status, regions, points, lowerBound, blocks, proved }: Plan, state: Report['state']): string {
  const targets = points?.length ? points : regions.filter((region) => region.required);
  const noun = points?.length ? 'point' : targets.length < regions.length ? 'required region' : 'region';
  const goal =
    targets.length === 1
      ? `the ${noun}`
      : `${targets.length === 2 ? 'both' : `all ${numberText(targets.length)}`} ${noun}s`;
  const reached = `${numberText(targets.filter((target) => target.reached).length)} of ${numberText(targets.length)}`;
  const stop =
    { running: 'The search goes on.', cancelled: 'Cancelled before the proof.' }[state as string] ??
    'Time ran out before the proof.';
  if (regions.length === 0) return 'The robot can stand nowhere on this map.';
  switch (status) {
    case 'optimal':
      return blocks === 0 ? 'The robot needs no help here.' : `The fewest that reach ${goal}.`;
    case 'feasible':
      return `Reaches ${goal}; at least ${numberText(lowerBound)} are needed. ${stop}`;
    case 'infeasible':
      return `No plan reaches ${goal}. This partial one reaches ${reached}${proved ? ', and none does better' : ''}.`;
    case 'unknown':
      return `This partial plan reaches ${reached} ${noun}s. ${stop}`;
  }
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
  store.watch(['report', 'plan', 'ground', 'isPlanStale'], ({ report, plan, ground, isPlanStale }) => {
    const state = report?.state ?? 'running';
    const isSettled = !isPlanStale && state !== 'running';
    const tag = isPlanStale ? 'out of date' : isSettled ? plan?.status : 'best so far';
    const content = [
      html('p', { class: 'title', title: ground?.name }, ground?.name),
      html(
        'h1',
        {},
        html('span', {}, plan ? blocksText(plan.blocks) : WITHOUT_PLAN[state]),
        plan &&
          html(
            'span',
            { class: `tag ${isSettled ? plan.status : ''}` },
            isSettled && icon(meetsGoal(plan) ? 'check' : 'warning'),
            tag,
          ),
      ),
      plan &&
        html('p', { class: 'meaning' }, isPlanStale ? 'This plan is for an earlier version.' : meaningOf(plan, state)),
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
