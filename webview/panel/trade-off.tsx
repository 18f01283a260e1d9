// The section around the trade-off's chart. It keeps its height while the work goes on, so that the lists stay put.
import { computed } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Unit } from '../../src/model/units.js';
import type { TradeOffScene } from '../../src/protocol/view.js';
import { Icon } from '../controls/icon.js';
import { Note, Section } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { lock } from '../state/editing.js';
import { runState, state } from '../state/state.js';
import { isChartInSight, leadsWithTradeOff, stepInHand } from '../state/trade-off.js';
import { liftStock } from '../tools/plan-actions.js';
import { sentence } from '../words.js';
import { TradeOffChart } from './trade-off-chart.js';
import { type Proof, proofOf } from './trade-off-layout.js';
import { PROOF_WORDS, proofText, stepText, stockText } from './trade-off-words.js';

const stock = computed(() => stockText(state.editableMap.value?.goal.stock, state.terrain.value?.block));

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
    <li>
      <span class="sample own" />
      this plan
    </li>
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
  </ul>
);

function Caption({ tradeOff, unit }: { tradeOff: TradeOffScene; unit: Unit }) {
  const step = stepInHand.value;
  return (
    <div class="caption">
      <Key {...tradeOff} />
      {step && (
        <p aria-hidden="true">
          <b>{stepText(step, tradeOff.measure, unit)}</b>
          <small>{sentence(proofText(step))}</small>
        </p>
      )}
    </div>
  );
}

const StockRow = () => (
  <>
    <p>
      Stock: <b>{stock.value}</b>
    </p>
    <Button disabled={lock.value !== undefined} onClick={liftStock}>
      Lift the stock
    </Button>
  </>
);

const charted = computed(() => ((state.tradeOff.value?.steps.length ?? 0) > 1 ? state.tradeOff.value : undefined));

function Body({ unit }: { unit: Unit }) {
  const [tradeOff, isStale] = [charted.value, state.isTradeOffStale.value];
  const hint = lock.value ? 'Point at a step to preview it.' : 'Point to preview; click to set the stock.';
  return (
    <>
      <div ref={useSight()} class="plot" data-state={isStale ? 'stale' : state.tradeOff.value?.state}>
        {tradeOff ? (
          <>
            <TradeOffChart tradeOff={tradeOff} unit={unit} />
            <Caption tradeOff={tradeOff} unit={unit} />
          </>
        ) : (
          <Note>{whyNoChart(isStale ? undefined : state.tradeOff.value)}</Note>
        )}
      </div>
      <div class="actions spread stock-row">{stock.value ? <StockRow /> : tradeOff && <Note>{hint}</Note>}</div>
    </>
  );
}

function remarkFor(isOpen: boolean): string | undefined {
  const tradeOff = charted.value;
  if (!isOpen) return 'what fewer blocks gain';
  if (!tradeOff) return undefined;
  if (state.isTradeOffStale.value) return 'out of date';
  if (tradeOff.state === 'running') return 'improving…';
  if (tradeOff.state !== 'done') return 'cut short';
  return tradeOff.steps.every(({ proved }) => proved) ? undefined : 'time ran out';
}

export function TradeOff() {
  const unit = state.terrain.value?.unit;
  const isOpen = state.isTradeOffOpen.value ?? leadsWithTradeOff.value;
  const title = (
    <button type="button" aria-expanded={isOpen} onClick={() => (state.isTradeOffOpen.value = !isOpen)}>
      Trade-off
      <Icon name="next" />
      <small>{remarkFor(isOpen)}</small>
    </button>
  );
  return (
    <Section class="trade-off" title={title}>
      {isOpen && unit && <Body unit={unit} />}
    </Section>
  );
}
