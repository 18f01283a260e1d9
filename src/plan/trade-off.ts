import type { Work } from '../base/work.js';
import { checkMap, type HeightMap } from '../map/height-map.js';
import type { Plan, TradeOffOptions } from '../model/plan.js';
import { GLANCE, searchExactly } from '../search/exact/search.js';
import { SearchState } from '../search/state.js';
import { Curve } from '../search/stock/curve.js';
import { assemblePlan, type StageResults } from './assemble.js';
import { curveOutcomes } from './curve-outcomes.js';
import { LatticeStage } from './lattice-stage.js';
import { checkOptions } from './options.js';
import { bestOutcome, type Outcome, scopeOf } from './outcome.js';
import type { TerrainProblem } from './problem.js';
import { type Prepared, type StageOptions, Stages } from './stages.js';
import { tidy } from './tidy/tidy.js';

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
  /** From the fewest blocks to the most. Each reaches more than the one before. */
  steps: TradeOffStep[];
}

export interface TraceOptions extends Omit<TradeOffOptions, 'onProgress'>, Pick<StageOptions, 'previous'> {
  /** The caller will ask for every plan, within the time limit. */
  keepsTimeForPlans?: boolean;
  /** Ends with the first curve, over the cliffs' candidates. */
  isGlance?: boolean;
  /** Hears of the trade-off so far, each time it is bettered. */
  onTradeOff?: (tradeOff: TradeOff) => void;
}

/** About what it takes to put a plan together. */
const ASSEMBLY_MS = { perPlan: 2, perRegion: 0.02 };

class TradeOffRun {
  private readonly stages: Stages;
  private curve?: Curve;
  private reported = '';

  constructor(private readonly options: TraceOptions) {
    this.stages = new Stages(checkOptions(options).timeLimit, options.signal, () => this.report());
  }

  async trace(map: HeightMap): Promise<TradeOff> {
    const { stages } = this;
    const goal = this.options.withinStock ? map.goal : { ...map.goal, stock: undefined };
    const prepared = await stages.prepare(Object.assign({}, map, { goal }), this.options);
    const { results, problem, usesLattice } = prepared;
    const { terrain, finder } = results;
    const spareMs = () => Math.min(this.msForPlans, stages.msForStage / 2);
    if (problem) await stages.run(this.begin(prepared, problem), spareMs);
    const curve = this.options.isGlance ? undefined : this.curve;
    if (curve && usesLattice) {
      results.lattice = new LatticeStage(terrain, finder.candidates, curve.state, curve);
      if (await stages.scan(results.lattice, spareMs)) await stages.run(results.lattice.refine(), spareMs);
    } else if (curve) await stages.run(curve.finish(), spareMs);
    this.report();
    return this.tradeOffOf(results);
  }

  private *begin({ results, cliffCandidates }: Prepared, problem: TerrainProblem): Work<void> {
    const state = (results.state = yield* SearchState.begin(problem));
    const curve = (this.curve = new Curve(state));
    yield* searchExactly(state, GLANCE);
    yield* tidy(state, {
      terrain: results.terrain,
      candidates: problem.candidates,
      cliffCandidates,
      index: problem.obstruction.index,
    });
    curve.followBest();
    yield* curve.glance();
  }

  private get msForPlans(): number {
    if (!this.options.keepsTimeForPlans || !this.curve) return 0;
    const { staircase, state } = this.curve;
    return staircase.steps.length * (ASSEMBLY_MS.perPlan + ASSEMBLY_MS.perRegion * state.problem.regionCount);
  }

  private tradeOffOf(results: StageResults): TradeOff {
    const { terrain, regions, goal, finder, lattice } = results;
    const { map } = terrain;
    const outcomes = this.curve
      ? curveOutcomes(this.curve, lattice?.ceilings ?? [], finder.isComplete)
      : [bestOutcome(results)];
    const sizes = goal?.targets.map(({ region }) => (map.goal.reach ? 1 : regions[region].area)) ?? [];
    const sizeOf = (reached: boolean[]) =>
      Number(sizes.reduce((sum, size, target) => sum + (reached[target] ? size : 0), 0).toPrecision(12));
    const times = this.stages.times();
    const stepOf = (outcome: Outcome): TradeOffStep => {
      const { built, reached, verdict } = outcome;
      const bill = { blocks: verdict.blocks, wedges: 0 };
      for (const candidate of built) bill.wedges += finder.candidates[candidate].wedges;
      bill.blocks -= bill.wedges;
      let plan: Plan | undefined;
      return {
        blocks: verdict.blocks,
        bill,
        proved: verdict.proved,
        scope: scopeOf(map, verdict, 'exact'),
        reach: sizeOf(reached),
        plan: () => (plan ??= assemblePlan(results, outcome, 'exact', () => ({ ...times }))),
      };
    };
    // Where what stands already has cut home up, only the plans that mend it keep the rules.
    const home = goal?.isHomeCut ? goal.targets.findIndex(({ region }) => region === goal.home.region) : -1;
    const mending = outcomes.filter(({ reached }) => reached[home]);
    const steps = (mending.length > 0 ? mending : outcomes).map(stepOf);
    return { measure: map.goal.reach ? 'points' : 'area', goal: sizeOf(sizes.map(() => true)), steps };
  }

  private report(): void {
    const { onTradeOff } = this.options;
    if (!onTradeOff || !this.curve?.proofs.length) return;
    const tradeOff = this.tradeOffOf(this.stages.results!);
    const news = tradeOff.steps.map(({ blocks, reach, proved, scope }) => [blocks, reach, proved, scope]).join();
    if (news !== this.reported) onTradeOff(tradeOff);
    this.reported = news;
  }
}

/** The same as `tradeOff`, but it puts no plan together until that is asked for. */
export async function traceTradeOff(map: HeightMap, options: TraceOptions = {}): Promise<TradeOff> {
  return new TradeOffRun(options).trace(map);
}

/** Each plan at which more blocks reach more, from the fewest to the most. */
export async function tradeOff(map: HeightMap, options: TradeOffOptions = {}): Promise<Plan[]> {
  checkMap(map, 'tradeOff');
  const { timeLimit, signal, withinStock, onProgress } = options;
  const plansOf = ({ steps }: TradeOff) => steps.map((step) => step.plan());
  const onTradeOff = onProgress && ((soFar: TradeOff) => onProgress(plansOf(soFar)));
  return plansOf(
    await new TradeOffRun({ timeLimit, signal, withinStock, onTradeOff, keepsTimeForPlans: true }).trace(map),
  );
}
