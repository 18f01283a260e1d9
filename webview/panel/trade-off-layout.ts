// Where the parts of the trade-off's chart go, in its own pixels.
import { type Unit, UNITS_PER_CM } from '../../src/model/units.js';
import type { SceneStep, TradeOffScene } from '../../src/protocol/view.js';
import { roundLength } from '../geometry/scale.js';

export const CHART_HEIGHT = 144;
const MARGIN = { left: 44, right: 6, top: 22, bottom: 18 };
const PIXELS_A_TICK = { x: 30, y: 15 };
/** The share of the axis that the last step's tread takes. */
const RUN_OUT = 0.05;

/** Over every placement, over those tried, or not at all. */
export type Proof = 'lattice' | 'candidates' | 'unproved';

export const proofOf = ({ proved, scope = 'candidates' }: SceneStep): Proof => (proved ? scope : 'unproved');

/** Round numbers from 0 to the first that is `most` or more; at most about `count` of them. */
function ticksPast(most: number, count: number, isWhole: boolean): number[] {
  const gap = Math.max(isWhole ? 1 : 0, roundLength((2.5 * most) / count));
  return Array.from({ length: Math.ceil(most / gap - 1e-9) + 1 }, (_, i) => Number((i * gap).toPrecision(12)));
}

/** The unit that gains are labelled in, and its size in the map's. */
function gainUnitOf(measure: TradeOffScene['measure'], most: number, unit: Unit) {
  const squareCentimetre = UNITS_PER_CM[unit] ** 2;
  if (measure === 'points') return { title: 'points reached', size: 1 };
  if (most < 10_000 * squareCentimetre) return { title: 'cm² gained', size: squareCentimetre };
  return { title: 'm² gained', size: 10_000 * squareCentimetre };
}

/** It needs two steps or more. The axes also hold the map's `own` plan, which may lie beyond an early curve. */
export function layOut({ measure, steps }: TradeOffScene, unit: Unit, width: number, own = { blocks: 0, gain: 0 }) {
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, CHART_HEIGHT - MARGIN.bottom];
  const last = steps.at(-1)!;
  // The two gains are sums in another order, and must not differ by a tick.
  const mostGain = own.gain > 1.001 * last.gain ? own.gain : last.gain;
  const gainUnit = gainUnitOf(measure, mostGain, unit);
  const mostBlocks = Math.max(last.blocks, own.blocks) / (1 - RUN_OUT);
  const gainTicks = ticksPast(mostGain / gainUnit.size, (bottom - top) / PIXELS_A_TICK.y, measure === 'points');
  const x = (blocks: number) => left + (right - left) * Math.min(1, blocks / mostBlocks);
  const y = (gain: number) => bottom - (bottom - top) * Math.min(1, gain / gainUnit.size / gainTicks.at(-1)!);

  // Each step is a riser and the tread after it. Neighbours with the same proof make one path, so that dashes run on.
  const runs: { proof: Proof; line: string; area: string }[] = [];
  for (let first = 0, end = 0; first < steps.length; first = end) {
    const proof = proofOf(steps[first]);
    let line = `M${x(steps[first].blocks)} ${y(steps[Math.max(0, first - 1)].gain)}`;
    for (; end < steps.length && proofOf(steps[end]) === proof; end++)
      line += `V${y(steps[end].gain)}H${x(steps[end + 1]?.blocks ?? Infinity)}`;
    runs.push({ proof, line, area: `${line}V${bottom}H${x(steps[first].blocks)}Z` });
  }

  return {
    ...{ left, right, top, bottom, x, y, runs },
    gainTitle: gainUnit.title,
    blockTicks: ticksPast(mostBlocks, (right - left) / PIXELS_A_TICK.x, true).filter((tick) => tick <= mostBlocks),
    gainTicks: gainTicks.map((value) => ({ value, y: y(value * gainUnit.size) })),
    /** The step whose corner is nearest to a pixel, along the axis of blocks. */
    stepNear: (pixel: number) =>
      steps.reduce((a, b) => (Math.abs(x(b.blocks) - pixel) < Math.abs(x(a.blocks) - pixel) ? b : a)),
  };
}

export type Layout = ReturnType<typeof layOut>;
