// The runs of a sweep, in the order of its rows.
import { RampwrightError } from '../../base/errors.js';
import { randomBoard, randomRoom } from '../../map/generate.js';
import { writeMap } from '../../map/write.js';
import type { SynthesisOptions } from '../../model/plan.js';
import { UsageError } from '../command.js';
import { type MapSource, readText } from '../map-file.js';
import type { Override } from '../set/flag.js';

const GENERATORS = { board: randomBoard, room: randomRoom };
const MAX_SEED = 2 ** 32 - 1;

export interface Seeds {
  kind: keyof typeof GENERATORS;
  first: number;
  last: number;
}

export interface Study {
  paths: string[];
  seeds: Seeds[];
  /** For each key, an override for each of its values. */
  choices: Override[][];
  searches: SynthesisOptions[];
}

export interface Run extends MapSource {
  index: number;
  options: SynthesisOptions;
  /** Why there is no text. */
  unreadable?: string;
}

/** "100" is the seeds from 1 to 100, and "5-20" those from 5 to 20. */
export function readSeeds(kind: Seeds['kind'], text: string | undefined): Seeds[] {
  if (text === undefined) return [];
  const [, from = '1', to] = /^(?:(\d+)-)?(\d+)$/.exec(text) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (first <= last && last <= MAX_SEED) return [{ kind, first, last }];
  throw new UsageError(`--${kind}s must be a count, such as 100, or the seeds' range, such as 5-20; found ${text}`);
}

export function countRuns({ paths, seeds, choices, searches }: Study): number {
  const maps = seeds.reduce((sum, { first, last }) => sum + last - first + 1, paths.length);
  return choices.reduce((product, { length }) => product * length, maps * searches.length);
}

/** The last key changes fastest. */
function* combinationsOf([values, ...others]: Override[][]): Generator<Override[]> {
  if (!values) yield [];
  else for (const value of values) for (const rest of combinationsOf(others)) yield [value, ...rest];
}

async function* mapsOf({ paths, seeds }: Study): AsyncGenerator<Pick<Run, 'path' | 'text' | 'unreadable'>> {
  for (const path of paths) {
    try {
      yield { path, text: await readText(path) };
    } catch (error) {
      if (!(error instanceof RampwrightError)) throw error;
      yield { path, text: '', unreadable: error.message };
    }
  }
  for (const { kind, first, last } of seeds) {
    for (let seed = first; seed <= last; seed++)
      yield { path: `${kind} ${seed}`, text: writeMap(GENERATORS[kind](seed)) };
  }
}

/** A map is read once, when its turn comes, so that a long sweep takes no more memory than a short one. */
export async function* runsOf(study: Study): AsyncGenerator<Run> {
  let index = 0;
  for await (const map of mapsOf(study)) {
    for (const overrides of combinationsOf(study.choices)) {
      for (const options of study.searches) yield { ...map, overrides, options, index: index++ };
    }
  }
}
