// What each number of blocks gains, as a staircase. It is a slider too: the step in hand is previewed on the map.
import { computed, useSignal } from '@preact/signals';
import type { TargetedMouseEvent } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Unit } from '../../src/model/units.js';
import { gainOf } from '../../src/plan/explain/summary.js';
import type { SceneStep, TradeOffScene } from '../../src/protocol/view.js';
import { allowanceOf } from '../../src/search/cost.js';
import { state } from '../state/state.js';
import { chooseStep, endPreview, leaveChart, previewStep, stepInHand } from '../state/trade-off.js';
import { numberText } from '../words.js';
import { CHART_HEIGHT, type Layout, layOut, proofOf } from './trade-off-layout.js';
import { proofText, stepText } from './trade-off-words.js';

const USUAL_WIDTH = 288;
/** Dots need this many pixels a step. */
const ROOM_FOR_A_DOT = 9;

const Axes = ({ layout: { left, right, top, bottom, x, ...layout } }: { layout: Layout }) => (
  <g class="axes">
    {layout.gainTicks.map(({ value, y }) => (
      <>
        <line class={value === 0 ? 'base' : ''} x1={left} x2={right} y1={y} y2={y} />
        <text class="end" x={left - 6} y={y + 3.5}>
          {numberText(value)}
        </text>
      </>
    ))}
    {layout.blockTicks.map((blocks) => (
      <>
        <line class="base" x1={x(blocks)} x2={x(blocks)} y1={bottom} y2={bottom + 3} />
        <text class="middle" x={x(blocks)} y={bottom + 14}>
          {numberText(blocks)}
        </text>
      </>
    ))}
    <text x={0} y={top - 11}>
      {layout.gainTitle}
    </text>
    <text x={0} y={bottom + 14}>
      blocks
    </text>
  </g>
);

function Staircase({ layout: { left, right, x, y, runs }, steps }: { layout: Layout; steps: SceneStep[] }) {
  const dotted = steps.length * ROOM_FOR_A_DOT <= right - left ? steps : [];
  return (
    <g>
      {runs.map(({ proof, area }) => (
        <path class={`area ${proof}`} d={area} />
      ))}
      {runs.map(({ proof, line }) => (
        <path class={`line ${proof}`} d={line} />
      ))}
      {dotted.map((step) => (
        <circle class={`dot ${proofOf(step)}`} cx={x(step.blocks)} cy={y(step.gain)} r={2.5} />
      ))}
    </g>
  );
}

/** The most blocks that the stock allows, if it sets such a limit. */
function StockLine({ layout: { right, top, bottom, x } }: { layout: Layout }) {
  const { goal, blocks: kinds } = state.editableMap.value!;
  const most = allowanceOf({ ...goal.stock, wedges: goal.stock?.wedges ?? (kinds.wedges ? Infinity : 0) }).total;
  if (most === Infinity) return null;
  const at = x(most);
  const isNearEnd = at > right - 36;
  return (
    <g class="stock">
      <rect x={at} y={top} width={right - at} height={bottom - top} />
      <line x1={at} x2={at} y1={top} y2={bottom} />
      <text class={isNearEnd ? 'end' : ''} x={at + (isNearEnd ? -8 : 8)} y={bottom - 5}>
        stock
      </text>
    </g>
  );
}

const ownStep = computed(() => {
  const plan = state.plan.value;
  return (
    plan && { blocks: plan.blocks, gain: plan.points?.filter(({ reached }) => reached).length ?? gainOf(plan).gained }
  );
});

function OwnPlan({ layout: { x, y } }: { layout: Layout }) {
  const own = ownStep.value;
  return own ? <path class="own" d={`M${x(own.blocks)} ${y(own.gain) - 5.5}l5.5 5.5l-5.5 5.5l-5.5 -5.5z`} /> : null;
}

const Cursor = ({ layout: { left, bottom, x, y }, step }: { layout: Layout; step: SceneStep }) => (
  <g class="cursor">
    <path d={`M${left} ${y(step.gain)}H${x(step.blocks)}V${bottom}`} />
    <circle cx={x(step.blocks)} cy={y(step.gain)} r={4.5} />
  </g>
);

function useWidth() {
  const ref = useRef<HTMLDivElement>(null);
  const width = useSignal(USUAL_WIDTH);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => (width.value = ref.current?.clientWidth || width.value));
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, []);
  return [ref, width.value] as const;
}

function steer(event: KeyboardEvent, steps: SceneStep[], from: SceneStep): void {
  const [at, page] = [steps.indexOf(from), Math.ceil(steps.length / 10)];
  const moves = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: page, PageDown: -page };
  const move = { ...moves, Home: -Infinity, End: Infinity }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (move) previewStep(steps[Math.max(0, Math.min(steps.length - 1, at + move))].blocks);
  else if (event.key === 'Enter' || event.key === ' ') chooseStep();
  else if (event.key === 'Escape') endPreview();
  else return;
  event.preventDefault();
}

export function TradeOffChart({ tradeOff, unit }: { tradeOff: TradeOffScene; unit: Unit }) {
  const { steps, measure } = tradeOff;
  const [ref, width] = useWidth();
  const own = ownStep.value;
  const layout = useMemo(() => layOut(tradeOff, unit, width, own), [tradeOff, unit, width, own]);
  const inHand = stepInHand.value;
  // The keys set out from the map's own plan.
  const current = inHand ?? steps.findLast(({ blocks }) => blocks <= (state.plan.value?.blocks ?? 0)) ?? steps[0];
  const point = ({ clientX, currentTarget }: TargetedMouseEvent<HTMLElement>) =>
    previewStep(layout.stepNear(clientX - currentTarget.getBoundingClientRect().left).blocks);
  useLayoutEffect(() => endPreview, []);
  return (
    <div
      ref={ref}
      class="chart"
      role="slider"
      tabIndex={0}
      aria-label="Blocks to preview"
      aria-description="Enter makes them the stock."
      aria-valuemin={0}
      aria-valuemax={steps.at(-1)!.blocks}
      aria-valuenow={current.blocks}
      aria-valuetext={`${stepText(current, measure, unit)}, ${proofText(current)}`}
      onPointerMove={point}
      onClick={(event) => {
        point(event);
        chooseStep();
      }}
      onPointerLeave={leaveChart}
      onBlur={leaveChart}
      onKeyDown={(event) => steer(event, steps, current)}
    >
      <svg width={width} height={CHART_HEIGHT} aria-hidden="true">
        <Axes layout={layout} />
        <Staircase layout={layout} steps={steps} />
        <StockLine layout={layout} />
        <OwnPlan layout={layout} />
        {inHand && <Cursor layout={layout} step={inHand} />}
      </svg>
    </div>
  );
}
