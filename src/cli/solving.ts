// What the commands that solve a map share.
import { RampwrightError } from '../base/errors.js';
import { readNumber } from '../map/numbers.js';
import { DEFAULT_OPTIONS, type Plan, type Progress, SEARCHES, type SynthesisOptions } from '../model/plan.js';
import { analyse, type Analysis } from '../plan/pipeline.js';
import { UsageError } from './command.js';
import { describeProgress } from './describe-progress.js';
import { type LoadedMap, loadMap, placedIn, printPlanWarnings } from './map-file.js';
import type { Override } from './set/flag.js';
import { ProgressLine } from './terminal.js';

export const SEARCH_FLAGS = { 'time-limit': { type: 'string' }, search: { type: 'string' } } as const;

export const TIME_LIMIT_USAGE = `  --time-limit SECONDS   stop with the best plan so far (default ${DEFAULT_OPTIONS.timeLimit})`;

export const SEARCH_USAGE = `${TIME_LIMIT_USAGE}
  --search NAME          exact (default), or published: the paper's BB-MST`;

export function searchOptions(values: { 'time-limit'?: string; search?: string }): SynthesisOptions {
  const limit = values['time-limit'];
  const timeLimit = limit === undefined ? undefined : (readNumber(limit) ?? NaN);
  if (timeLimit !== undefined && !(timeLimit >= 0)) {
    throw new UsageError(`--time-limit must be a number of seconds, 0 or more; found ${limit}`);
  }
  const search = SEARCHES.find((name) => name === (values.search ?? DEFAULT_OPTIONS.search));
  if (!search) throw new UsageError(`--search must be ${SEARCHES.join(' or ')}; found ${values.search}`);
  return { timeLimit, search };
}

/** Runs work that Ctrl+C asks to stop, instead of ending the process. `reason` is what the signal then throws. */
export async function interruptible<T>(reason: Error, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interrupt = new AbortController();
  const onInterrupt = () => interrupt.abort(reason);
  process.once('SIGINT', onInterrupt);
  try {
    return await work(interrupt.signal);
  } finally {
    process.off('SIGINT', onInterrupt);
  }
}

/** Solves a map, with progress on a terminal. */
export async function solveLoaded(loaded: LoadedMap, options: SynthesisOptions): Promise<Analysis> {
  const line = new ProgressLine();
  let best: Plan | undefined;
  const onProgress = (progress: Progress) => {
    best = progress.plan ?? best;
    line.show(`${describeProgress(progress, loaded.map.version, best)}  ${loaded.path}`);
  };
  try {
    return await analyse(loaded.map, { ...options, ...(process.stderr.isTTY && { onProgress }) });
  } catch (error) {
    throw placedIn(loaded, error);
  } finally {
    line.clear();
  }
}

/** Solves a map file, and prints its plan's warnings. Ctrl+C ends the search with the best plan so far. */
export async function solveFile(
  path: string,
  overrides: Override[],
  options: SynthesisOptions,
): Promise<Analysis & { wasInterrupted: boolean }> {
  const loaded = await loadMap(path, overrides);
  const tooEarly = new RampwrightError(`${path}: interrupted before the regions were found`);
  return interruptible(tooEarly, async (signal) => {
    const analysis = await solveLoaded(loaded, { ...options, signal });
    printPlanWarnings(loaded, analysis.plan.warnings);
    return { ...analysis, wasInterrupted: signal.aborted };
  });
}
