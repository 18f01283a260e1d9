// The section around the trade-off's chart. It keeps its height while the work goes on, so that the lists stay put.
import { computed } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { billText } from '../../src/model/pieces.js';
import { meetsGoal } from '../../src/model/plan.js';
import type { TradeOffScene } from '../../src/protocol/view.js';
import { Note, Section } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { lock } from '../state/editing.js';
import { runState, state } from '../state/state.js';
import { isChartInSight, stepInHand } from '../state/trade-off.js';
import { liftStock } from '../tools/plan-actions.js';
import { sentence } from '../words.js';
import { TradeOffChart } from './trade-off-chart.js';
import { type Proof, proofOf } from './trade-off-layout.js';
import { PROOF_WORDS, stepText, stockText } from './trade-off-words.js';

const stock = computed(() => stockText(state.editableMap.value?.goal.stock, state.terrain.value?.block));

let [hasHadStock, isPartial, isFree] = [false, false, true];

/** Between two plans there may be none, and the last one then decides. */
const standing = computed(() => {
  const plan = state.plan.value;
  // The chart is not to go from under the pointer when its stock is lifted.
  hasHadStock ||= stock.value !== '';
  if (plan) [isPartial, isFree] = [!meetsGoal(plan), meetsGoal(plan) && plan.blocks === 0];
  return hasHadStock || isPartial ? 'first' : isFree ? 'absent' : 'later';
});

export const leadsWithTradeOff = computed(() => standing.value === 'first');

function useSight() {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) => (isChartInSight.value = entries.at(-1)!.isIntersecting));
    observer.observe(ref.current!);
    return () => {
      observer.disconnect();
      isChartInSight.value = false;
    };
  }, []);
  return ref;
}

function whyNoChart(tradeOff?: TradeOffScene): string {
  if (runState.value === 'running') return 'It comes after the plan.';
  if (tradeOff?.state === 'failed') return `It could not be worked out. ${sentence(tradeOff.failure!)}`;
  if (runState.value !== 'done' || tradeOff?.state === 'cancelled') return 'It needs a synthesis that runs to its end.';
  if (tradeOff?.state !== 'done') return 'Working out what each number of blocks gains…';
  return 'No plan was found in which blocks reach more.';
}

const Key = ({ steps }: TradeOffScene) => (
  <ul class="key">
    {(Object.keys(PROOF_WORDS) as Proof[]).map(
      (proof) =>
        // That no blocks gain nothing needs no key.
        steps.slice(1).some((step) => proofOf(step) === proof) && (
          <li key={proof}>
            <span class={`sample ${proof}`} />
            {PROOF_WORDS[proof]}
          </li>
        ),
    )}
    <li>
      <span class="sample own" />
      this plan
    </li>
  </ul>
);

function Caption({ tradeOff, terrain }: { tradeOff: TradeOffScene; terrain: DrawnTerrain }) {
  const step = stepInHand.value;
  const bill = step && billText(step.bill, terrain.block);
  return (
    <div class="caption">
      <Key {...tradeOff} />
      {step && (
        <p aria-hidden="true">
          <b>{stepText(step, tradeOff.measure, terrain.unit)}</b>
          {bill && <small>{` · ${bill}`}</small>}
          <small class="proof">{sentence(PROOF_WORDS[proofOf(step)])}</small>
        </p>
      )}
    </div>
  );
}

function StockRow({ hasChart }: { hasChart: boolean }) {
  const hint = lock.value
    ? 'Point at a step to see its plan.'
    : 'Point at a step to see it; click to make it the stock.';
  return (
    <div class="actions spread stock-row">
      {stock.value ? (
        <>
          <p>
            Stock: <b>{stock.value}</b>
          </p>
          <Button disabled={lock.value !== undefined} onClick={liftStock}>
            Lift the stock
          </Button>
        </>
      ) : (
        hasChart && <Note>{hint}</Note>
      )}
    </div>
  );
}

const REMARKS = { running: 'improving…', done: '', cancelled: 'cut short', failed: 'cut short' };

function Body({ terrain }: { terrain: DrawnTerrain }) {
  const [tradeOff, isStale] = [state.tradeOff.value, state.isTradeOffStale.value];
  const hasChart = tradeOff !== undefined && tradeOff.steps.length > 1;
  const remark = hasChart && (isStale ? 'out of date' : REMARKS[tradeOff.state]);
  return (
    <Section
      class="trade-off"
      title={
        <>
          Trade-off
          {remark && <small>{remark}</small>}
        </>
      }
    >
      <div ref={useSight()} class="plot" data-state={isStale ? 'stale' : tradeOff?.state}>
        {hasChart ? (
          <>
            <TradeOffChart tradeOff={tradeOff} unit={terrain.unit} />
            <Caption tradeOff={tradeOff} terrain={terrain} />
          </>
        ) : (
          <Note>{whyNoChart(isStale ? undefined : tradeOff)}</Note>
        )}
      </div>
      <StockRow hasChart={hasChart} />
    </Section>
  );
}

export function TradeOff() {
  const terrain = state.terrain.value;
  return terrain && standing.value !== 'absent' ? <Body terrain={terrain} /> : null;
}
