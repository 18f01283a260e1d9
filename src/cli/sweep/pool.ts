import { once, setMaxListeners } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import type { Measures } from './measures.js';
import type { Run } from './runs.js';

/** It has `measures` or else an `error`. The warnings are lines for standard error. */
export interface Outcome {
  measures?: Measures;
  error?: string;
  warnings: string[];
}

/** The build puts it beside the chunk that holds this file. */
const WORKER = new URL('./sweep-worker.js', import.meta.url);

export interface PoolOptions {
  threads: number;
  /** Drops the runs under way: their results would pass for those of a whole time limit. */
  signal: AbortSignal;
  onOutcome(run: Run, outcome: Outcome): void;
}

/** Takes runs one after another. A thread that fails, as for want of memory, loses only its own run. */
async function serve(runs: AsyncIterable<Run>, { signal, onOutcome }: PoolOptions): Promise<void> {
  let worker: Worker | undefined;
  async function outcomeOf(run: Run): Promise<Outcome> {
    if (run.unreadable) return { error: run.unreadable, warnings: [] };
    try {
      (worker ??= new Worker(WORKER)).postMessage(run);
      return (await once(worker, 'message', { signal }))[0];
    } catch (error) {
      await worker?.terminate();
      worker = undefined;
      return { error: `${run.path}: error: its thread failed: ${messageOf(error)}`, warnings: [] };
    }
  }
  try {
    for await (const run of runs) {
      const outcome = await outcomeOf(run);
      if (signal.aborted) return;
      onOutcome(run, outcome);
    }
  } finally {
    await worker?.terminate();
  }
}

/** Outcomes come in the order in which the runs end. */
export async function runOnThreads(runs: AsyncIterable<Run>, options: PoolOptions): Promise<void> {
  setMaxListeners(options.threads + 1, options.signal);
  await Promise.all(Array.from({ length: options.threads }, () => serve(runs, options)));
}
