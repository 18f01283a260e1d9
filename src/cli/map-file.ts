import { RampwrightError } from '../base/errors.js';
import { readBytes } from '../base/files.js';
import { counted, decodeText } from '../base/text.js';
import type { HeightMap } from '../map/height-map.js';
import { MAP_LIMITS } from '../map/limits.js';
import { readNumber } from '../map/numbers.js';
import { locateProblems, parseMap } from '../map/parse.js';
import { MapError, type Problem } from '../map/problems.js';
import { type Analysis, analyse } from '../plan/pipeline.js';
import { type Progress, SEARCHES, type SynthesisOptions } from '../plan/types.js';
import { UsageError } from './command.js';
import { printError, ProgressLine } from './terminal.js';

export const SEARCH_FLAGS = { 'time-limit': { type: 'string' }, search: { type: 'string' } } as const;

export const SEARCH_USAGE = `  --time-limit SECONDS   stop with the best plan so far (default 10)
  --search NAME          exact (default), or published: the paper's BB-MST`;

export function searchOptions(values: { 'time-limit'?: string; search?: string }): SynthesisOptions {
  const limit = values['time-limit'];
  const timeLimit = limit === undefined ? undefined : (readNumber(limit) ?? NaN);
  if (timeLimit !== undefined && !(timeLimit >= 0)) {
    throw new UsageError(`--time-limit must be a number of seconds, 0 or more; found ${limit}`);
  }
  const search = SEARCHES.find((name) => name === (values.search ?? 'exact'));
  if (!search) throw new UsageError(`--search must be ${SEARCHES.join(' or ')}; found ${values.search}`);
  return { timeLimit, search };
}

/** The text of a file; `-` is standard input. */
export async function readText(path: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  if (path === '-') {
    let size = 0;
    for await (const chunk of process.stdin) {
      if ((size += chunk.length) > MAP_LIMITS.fileBytes) throw new RampwrightError('standard input is too long');
      chunks.push(chunk);
    }
  }
  const bytes = path === '-' ? Buffer.concat(chunks) : await readBytes(path, MAP_LIMITS.fileBytes);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof RampwrightError ? new RampwrightError(`${path}: ${error.message}`) : error;
  }
}

/** In the form that editors and terminals turn into links. */
const located = (path: string, kind: string, { place, message }: Problem) =>
  `${path}${place ? `:${place.line}:${place.column}` : ''}: ${kind}: ${message}`;

/** A map's problems, each on a line that starts with its place. */
class MapFileError extends RampwrightError {
  constructor(path: string, problems: Problem[]) {
    super(problems.map((problem) => located(path, 'error', problem)).join('\n'));
  }
}

/** Reads a map, and prints its warnings. */
export async function loadMap(path: string): Promise<{ map: HeightMap; text: string }> {
  const text = await readText(path);
  try {
    const map = parseMap(text);
    for (const warning of map.warnings) printError(located(path, 'warning', warning));
    return { map, text };
  } catch (error) {
    throw error instanceof MapError ? new MapFileError(path, error.problems) : error;
  }
}

function describeProgress({ stage, fraction = 0, branches, lowerBound }: Progress, blocks?: number): string {
  if (stage === 'terrain') return 'finding regions';
  if (stage === 'candidates') return `finding candidates, ${Math.round(100 * fraction)}%`;
  const best = blocks === undefined ? '' : `, best ${counted(blocks, 'block')}`;
  return `searching: ${counted(branches, 'branch', 'branches')}${best}${lowerBound ? `, at least ${lowerBound}` : ''}`;
}

/** Solves a map file, with progress on a terminal. Ctrl+C ends the search with the best plan so far. */
export async function solveFile(
  path: string,
  options: SynthesisOptions = {},
): Promise<Analysis & { wasInterrupted: boolean }> {
  const { map, text } = await loadMap(path);
  const line = new ProgressLine();
  const interrupt = new AbortController();
  const onInterrupt = () => interrupt.abort(new RampwrightError(`${path}: interrupted before the regions were found`));
  let blocks: number | undefined;
  const onProgress = (progress: Progress) => {
    blocks = progress.plan?.blocks ?? blocks;
    line.show(`${describeProgress(progress, blocks)}  ${path}`);
  };
  process.once('SIGINT', onInterrupt);
  try {
    const { signal } = interrupt;
    const analysis = await analyse(map, { ...options, signal, ...(process.stderr.isTTY && { onProgress }) });
    return { ...analysis, wasInterrupted: signal.aborted };
  } catch (error) {
    throw error instanceof MapError ? new MapFileError(path, locateProblems(text, error.problems)) : error;
  } finally {
    process.off('SIGINT', onInterrupt);
    line.clear();
  }
}

/** Prints bad input, and lets any other error through. */
export function reportBadInput(error: unknown): void {
  if (!(error instanceof RampwrightError)) throw error;
  printError(error instanceof MapFileError ? error.message : `rampwright: ${error.message}`);
}
