import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../base/errors.js';
import type { HeightMap } from '../../map/height-map.js';
import type { Plan } from '../../model/plan.js';
import { type TraceOptions, type TradeOff, traceTradeOff } from '../../plan/trade-off.js';
import type { TradeOffScene } from '../../protocol/view.js';
import { sceneStepsOf } from '../scene/trade-off-steps.js';
import { leaveIfHeapIsFull } from './heap-guard.js';
import type { Job } from './job.js';

const REPORT_INTERVAL_MS = 200;
/** With this many cells the plan's proof takes seconds, and a first curve is worth showing meanwhile. */
const LARGE_MAP = 100_000;

/** What a trade-off depends on. */
const basisOf = (map: HeightMap, timeLimit: number) => ({
  ...map,
  ...{ name: undefined, expect: undefined, warnings: undefined },
  goal: { ...map.goal, stock: undefined },
  timeLimit,
});

/** Whether one reaches as much as the other with any number of blocks. */
const isAsGood = (one: TradeOff, other: TradeOff) =>
  other.steps.every(({ blocks, reach }) => one.steps.some((step) => step.blocks <= blocks && step.reach >= reach));

interface Traced {
  basis: unknown;
  tradeOff?: TradeOff;
  scene: TradeOffScene;
}

/** Follows a job's plan with the trade-off, while that is watched. It keeps the last one for a job that has the same. */
export class Tracer {
  private job?: Job;
  private send: (tradeOff: TradeOffScene) => void = () => {};
  private isWatched = false;
  private traced?: Traced;
  private running?: AbortController;

  /** A new job begins unwatched. */
  follow(job?: Job, send: Tracer['send'] = () => {}): void {
    void this.watch(false);
    this.job = job;
    this.send = send;
  }

  /** Resolves when there is no more to send. */
  async watch(isWatched: boolean): Promise<void> {
    const { job } = this;
    this.isWatched = isWatched;
    if (!isWatched) {
      this.running?.abort();
      this.running = undefined;
    }
    const isWanted = () => this.isWatched && this.job === job;
    const map = isWatched ? await job?.map : undefined;
    if (!job || !map || !isWanted()) return;
    const traced = this.tracedFor(map, job.settings.timeLimit);
    if (traced.tradeOff || traced.scene.state !== 'running') this.send(traced.scene);

    await job.firstPlanMade;
    if (isWanted() && !this.running && !traced.tradeOff && !job.hasEnded && map.heights.length >= LARGE_MAP)
      await this.trace(traced, map, { timeLimit: job.settings.timeLimit, isGlance: true });
    await job.ended;
    if (!isWanted() || this.running || traced.scene.state !== 'running') return;
    if (job.analysis && !job.isCancelled)
      await this.trace(traced, map, { timeLimit: job.settings.timeLimit, previous: job.analysis.plan.structures });
    else this.send({ ...traced.scene, state: 'cancelled' });
  }

  /** The best plan that takes no more than so many blocks. */
  planAt(blocks: number): Plan | undefined {
    return this.traced?.tradeOff?.steps.findLast((step) => step.blocks <= blocks)?.plan();
  }

  drop(): void {
    this.traced = undefined;
  }

  private tracedFor(map: HeightMap, timeLimit: number): Traced {
    const basis = basisOf(map, timeLimit);
    if (this.traced && isDeepStrictEqual(this.traced.basis, basis)) return this.traced;
    const measure = map.goal.reach ? 'points' : 'area';
    return (this.traced = { basis, scene: { measure, steps: [], state: 'running' } });
  }

  private async trace(traced: Traced, map: HeightMap, options: TraceOptions): Promise<void> {
    const { signal } = (this.running = new AbortController());
    // What an interrupted run had found stays until this one has caught up.
    let earlier = traced.tradeOff;
    let unsent: TradeOff | undefined;
    const report = (changes: Partial<TradeOffScene>, tradeOff = traced.tradeOff) => {
      if (signal.aborted) return;
      traced.tradeOff = tradeOff;
      traced.scene = { ...traced.scene, ...changes, steps: tradeOff ? sceneStepsOf(tradeOff) : [] };
      this.send(traced.scene);
    };
    const ticker = setInterval(() => {
      leaveIfHeapIsFull();
      if (unsent && (!earlier || isAsGood(unsent, earlier))) {
        report({}, unsent);
        earlier = undefined;
      }
      unsent = undefined;
    }, REPORT_INTERVAL_MS);
    try {
      const onTradeOff = (tradeOff: TradeOff) => (unsent = tradeOff);
      report(
        { state: options.isGlance ? 'running' : 'done' },
        await traceTradeOff(map, { ...options, signal, onTradeOff }),
      );
    } catch (error) {
      report({ state: 'failed', failure: messageOf(error) });
    } finally {
      clearInterval(ticker);
      if (!signal.aborted) this.running = undefined;
    }
  }
}
