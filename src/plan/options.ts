import { RampwrightError } from '../base/errors.js';
import type { HeightMap } from '../map/height-map.js';
import { SEARCHES, type SynthesisOptions } from '../model/plan.js';

const DEFAULT_TIME_LIMIT = 10;

/** Guards against a caller who passes JSON, or a file's name, where a parsed map belongs. */
export function checkMap(map: HeightMap, caller: string): void {
  if (!ArrayBuffer.isView(map?.heights)) throw new RampwrightError(`${caller} takes a map that parseMap returned`);
}

export function checkOptions({ timeLimit = DEFAULT_TIME_LIMIT, search = 'exact' }: SynthesisOptions) {
  if (typeof timeLimit !== 'number' || !(timeLimit >= 0)) {
    throw new RampwrightError(`timeLimit must be a number of seconds, 0 or more; found ${String(timeLimit)}`);
  }
  if (!SEARCHES.includes(search)) {
    throw new RampwrightError(`search must be ${SEARCHES.join(' or ')}; found ${String(search)}`);
  }
  return { timeLimit, search };
}
