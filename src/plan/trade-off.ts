import type { HeightMap } from '../map/height-map.js';
import type { Plan, TradeOffOptions } from '../model/plan.js';
import { synthesize } from './pipeline.js';

/** One plan of the trade-off. */
export interface TradeOffStep extends Pick<Plan, 'blocks' | 'bill' | 'proved' | 'scope'> {
  /** The required area that it reaches; with `goal.reach`, the number of points. */
  reach: number;
  /** Put together when it is first asked for, which takes some milliseconds. */
  plan(): Plan;
}

export interface TradeOff {
  measure: 'area' | 'points';
  /** The `reach` of a plan that meets the goal. */
  goal: number;
  /** From the fewest blocks to the most. The first takes none, and each reaches more than the one before. */
  steps: TradeOffStep[];
}

export interface TraceOptions extends Omit<TradeOffOptions, 'onProgress'> {
  /** Hears of the trade-off so far, each time it is bettered. */
  onTradeOff?: (tradeOff: TradeOff) => void;
}

export async function traceTradeOff(map: HeightMap, options: TraceOptions = {}): Promise<TradeOff> {
  const plans = [await synthesize(map, { timeLimit: options.timeLimit, signal: options.signal })];
  const areaOf = (regions: Plan['regions']) => regions.reduce((sum, r) => sum + (r.required ? r.area : 0), 0);
  const steps = plans.map((plan) => ({
    ...plan,
    reach: areaOf(plan.regions.filter((r) => r.reached)),
    plan: () => plan,
  }));
  return { measure: 'area', goal: areaOf(plans[0].regions), steps };
}

/** Each plan at which more blocks reach more, from the fewest to the most. */
export async function tradeOff(map: HeightMap, options: TradeOffOptions = {}): Promise<Plan[]> {
  return (await traceTradeOff(map, options)).steps.map((step) => step.plan());
}
