import { counted } from '../../src/base/text.js';
import { describeTallestColumn, standingOf } from '../../src/model/pieces.js';
import { meetsGoal, type Plan } from '../../src/model/plan.js';
import { describeArea } from '../../src/model/units.js';
import { describeProof, describeReach, gainOf, headlineOf } from '../../src/plan/explain/summary.js';
import { describeCost, describeShortage, describeStock } from '../../src/plan/explain/terms.js';
import type { Report } from '../../src/protocol/view.js';
import { Icon } from '../controls/icon.js';
import { Figures } from '../controls/parts.js';
import { Button, ProgressRing } from '../controls/toolkit-controls.js';
import { send } from '../host.js';
import { runState, state } from '../state/state.js';
import { isSkipped, numberText, timeText } from '../words.js';
import { taglineOf } from './verdict.js';

const STAGES = {
  terrain: 'Finding the regions',
  candidates: 'Finding the candidates',
  search: 'Searching',
  lattice: 'Trying every placement',
};
const WITHOUT_PLAN = {
  running: 'Working…',
  done: '',
  cancelled: 'Cancelled',
  empty: '',
  invalid: 'No plan',
  failed: 'No plan',
};

/** Why a plan may lack its proof. */
const WITHOUT_PROOF: Partial<Record<Report['state'], string>> = {
  running: 'The search goes on.',
  cancelled: 'Cancelled before the proof.',
};

const tally = (count: number, one: string, many: string) => ({ [count === 1 ? one : many]: numberText(count) });

function Tag({ plan }: { plan: Plan }) {
  if (state.isPlanStale.value) return <span class="tag">out of date</span>;
  if (runState.value === 'running') return <span class="tag">best so far</span>;
  const { word, tone, meaning } = taglineOf(plan);
  return (
    <span class={`tag ${tone} ${plan.warnings ? 'warned' : ''}`} title={meaning}>
      <Icon name={plan.warnings ? 'warning' : meetsGoal(plan) ? 'check' : 'partial'} />
      {word}
    </span>
  );
}

/** What the headline of a partial plan leaves unsaid. */
function describeRest(plan: Plan): string {
  const { gained, wanted } = gainOf(plan);
  const skipped = plan.regions.filter(isSkipped).length;
  const sentences = [
    !plan.points && wanted > gained && `Leaves out ${describeArea(wanted - gained, plan.unit)}.`,
    describeShortage(plan),
    skipped > 0 && `${counted(skipped, 'region is', 'regions are')} skipped.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function Meaning({ plan }: { plan: Plan }) {
  if (state.isPlanStale.value) return <p class="meaning">This plan is for an earlier version.</p>;
  const block = state.terrain.value?.block;
  return (
    <p class="meaning">
      {meetsGoal(plan) || plan.regions.length === 0 ? describeReach(plan) : describeRest(plan)}{' '}
      <span class="stock">{describeStock(plan, block) || null}</span>{' '}
      <span class="tallest">{block && describeTallestColumn(plan, block)}</span>{' '}
      <small>
        {!meetsGoal(plan) && runState.value !== 'running' && `Status: ${plan.status}. `}
        {describeProof(plan, WITHOUT_PROOF[runState.value] ?? 'Time ran out before the proof.')}
      </small>
    </p>
  );
}

const figuresOf = ({ regions, stats }: Plan, hasEnded: boolean) => ({
  ...tally(regions.length, 'region', 'regions'),
  ...tally(stats.candidates, 'candidate', 'candidates'),
  // While the search goes on, these would be from when the plan was found.
  ...(hasEnded && { ...tally(stats.branches, 'branch', 'branches'), time: timeText(stats.ms.total) }),
});

/** It breaks at its comma, if it must. */
const Gain = ({ plan }: { plan: Plan }) => (
  <span class="gain">
    {headlineOf(plan)
      .split(/(?<=, )/)
      .map((part) => (
        <span>{part}</span>
      ))}
  </span>
);

const Cost = ({ plan }: { plan: Plan }) => (
  <span class={standingOf(plan.structures).length > 0 ? 'more' : undefined}>{describeCost(plan)}</span>
);

function Result() {
  const [plan, name] = [state.plan.value, state.terrain.value?.name];
  return (
    <div role="status" class="result">
      <p class="title" title={name}>
        {name}
      </p>
      <h1 class={plan && !meetsGoal(plan) ? 'partial' : undefined}>
        {plan && !meetsGoal(plan) && <Gain plan={plan} />}
        {plan ? <Cost plan={plan} /> : <span>{WITHOUT_PLAN[runState.value]}</span>}
        {plan && <Tag plan={plan} />}
      </h1>
      {plan && <Meaning plan={plan} />}
      {plan && <Figures of={figuresOf(plan, state.isPlanStale.value || runState.value !== 'running')} />}
    </div>
  );
}

function progressText(progress: Report['progress']): string {
  if (!progress) return 'Reading the map';
  const { stage, branches, fraction } = progress;
  if (stage === 'search') return `${STAGES.search} · ${counted(branches, 'branch', 'branches')}`;
  return fraction === undefined ? STAGES[stage] : `${STAGES[stage]} ${Math.round(100 * fraction)}%`;
}

function Progress() {
  const report = state.report.value;
  return (
    <div class="progress" data-state={report?.state}>
      {report?.state === 'running' && (
        <>
          <ProgressRing aria-label="Working" />
          <span class="name">{progressText(report.progress)}</span>
          <Button onClick={() => send({ type: 'command', command: 'cancel' })}>Cancel</Button>
        </>
      )}
      {(report?.state === 'cancelled' || report?.state === 'failed') && (
        <Button onClick={() => send({ type: 'command', command: 'synthesize' })}>Synthesize again</Button>
      )}
    </div>
  );
}

export const Summary = () => (
  <>
    <Result />
    <Progress />
  </>
);
