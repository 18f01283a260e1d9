// The trade-off, and the step of it that is being looked at.
import { action, computed, effect, signal } from '@preact/signals';
import { meetsGoal, type Plan } from '../../src/model/plan.js';
import { countsWedges, limitingStock } from '../../src/model/stock.js';
import { placedOf } from '../../src/model/structure.js';
import { receive, send } from '../host.js';
import { commit } from './editing.js';
import { isScanningLattice, runState, state } from './state.js';
import { canWriteForExactSearch } from './upgrade.js';

/** The chart may be out of sight for this long before its work is given up. */
const GRACE_MS = 1500;

export const isChartInSight = signal(false);

/** From the first partial plan or stock on, so that the chart does not close under the pointer. */
export const leadsWithTradeOff = signal(false);

/** Steps come and go while the trade-off improves, so the one in hand is known by its blocks. */
const blocksInHand = signal<number>();
/** `awaited`: it is to be the stock when its plan has come. `written`: it is shown until the map's own plan has. */
const choice = signal<'awaited' | 'written'>();

export const isStepWritten = computed(() => choice.value === 'written');

export const stepInHand = computed(() =>
  state.tradeOff.value?.steps.findLast(({ blocks }) => blocks <= (blocksInHand.value ?? -1)),
);

export const endPreview = action((): void => {
  blocksInHand.value = undefined;
  choice.value = undefined;
  state.previewedPlan.value = undefined;
});

/** For when the pointer or the focus leaves the chart. */
export function leaveChart(): void {
  if (!choice.value) endPreview();
}

export const previewStep = action((blocks: number): void => {
  if (state.isTradeOffStale.value || choice.value === 'awaited' || blocks === blocksInHand.value) return;
  choice.value = undefined;
  blocksInHand.value = blocks;
});

/** It takes the place of any limits on blocks and wedges, which the plan may not keep to. */
function writeStock({ blocks, structures }: Plan): void {
  const stock = state.editableMap.value?.goal.stock;
  const isTotalAlone = !countsWedges(stock);
  if (isTotalAlone && stock?.total === blocks) return endPreview();
  choice.value = 'written';
  send({ type: 'keepPlacements', placements: structures.map(placedOf) });
  commit([
    isTotalAlone
      ? { kind: 'set', path: ['goal', 'stock', 'total'], value: blocks }
      : { kind: 'set', path: ['goal', 'stock'], value: { total: blocks } },
  ]);
}

export const chooseStep = action((): void => {
  const [step, plan] = [stepInHand.value, state.previewedPlan.value];
  if (!step || choice.value || !canWriteForExactSearch('A stock')) return;
  if (plan?.blocks === step.blocks) writeStock(plan);
  else choice.value = 'awaited';
});

/** One question is out at a time, so that a sweep of the pointer leaves no queue behind. */
function followSteps(): void {
  const asked = signal<{ key: string; isOpen: boolean }>();
  const wanted = computed(() => stepInHand.value && `${stepInHand.value.blocks} ${stepInHand.value.gain}`);
  effect(() => {
    const [key, last] = [wanted.value, asked.value];
    if (last?.isOpen) return;
    if (!key) asked.value = undefined;
    if (!key || key === last?.key) return;
    asked.value = { key, isOpen: true };
    send({ type: 'askStep', version: state.report.peek()!.version, blocks: stepInHand.peek()!.blocks });
  });
  receive('step', ({ plan }) => {
    const { key } = asked.value!;
    // After a preview that ended meanwhile, the same step must be asked for anew.
    asked.value = wanted.value ? { key, isOpen: false } : undefined;
    if (!wanted.value || isStepWritten.value) return;
    if (!plan) return endPreview();
    state.previewedPlan.value = plan;
    if (choice.value === 'awaited' && key === wanted.value) writeStock(plan);
  });
}

function watchWhileInSight(): void {
  let isWatched = false;
  const tell = (isWanted: boolean) => {
    if (isWanted !== isWatched) send({ type: 'watchTradeOff', isWatched: isWanted });
    isWatched = isWanted;
  };
  effect(() => {
    if (isChartInSight.value) return tell(true);
    const timer = setTimeout(() => tell(false), GRACE_MS);
    return () => clearTimeout(timer);
  });
}

export function followTradeOff(): void {
  effect(() => {
    const plan = state.plan.value;
    // An early plan of a search may be partial only for a moment.
    const isPartial = plan && !meetsGoal(plan) && (runState.value !== 'running' || isScanningLattice.value);
    if (isPartial || limitingStock(state.editableMap.value?.goal.stock)) leadsWithTradeOff.value = true;
  });
  watchWhileInSight();
  followSteps();
  receive('tradeOff', ({ version, tradeOff }) => {
    if (version !== state.report.value?.version) return;
    state.tradeOff.value = tradeOff;
    state.isTradeOffStale.value = false;
  });
  receive('edited', ({ refusal }) => refusal && endPreview());
  // A preview belongs to one text, but for that of a step which has just been written into it.
  state.isTradeOffStale.subscribe((isStale) => isStale && !isStepWritten.value && endPreview());
  state.plan.subscribe((plan) => plan && isStepWritten.value && endPreview());
  runState.subscribe((run) => run !== 'running' && isStepWritten.value && endPreview());
  state.selection.subscribe((selection) => selection && !selection.isCarriedOver && endPreview());
}
