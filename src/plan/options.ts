import { RampwrightError } from '../base/errors.js';
import { DEFAULT_OPTIONS, SEARCHES, type SynthesisOptions } from '../model/plan.js';

export function checkOptions({
  timeLimit = DEFAULT_OPTIONS.timeLimit,
  search = DEFAULT_OPTIONS.search,
}: SynthesisOptions) {
  if (typeof timeLimit !== 'number' || !(timeLimit >= 0)) {
    throw new RampwrightError(`timeLimit must be a number of seconds, 0 or more; found ${String(timeLimit)}`);
  }
  if (!SEARCHES.includes(search)) {
    throw new RampwrightError(`search must be ${SEARCHES.join(' or ')}; found ${String(search)}`);
  }
  return { timeLimit, search };
}
