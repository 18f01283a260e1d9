import { LATEST_MAP_VERSION } from '../../src/model/settings.js';
import { commit, lock } from './editing.js';
import { showNotice, state } from './state.js';

export const upgrade = (): void => commit([{ kind: 'set', path: ['version'], value: LATEST_MAP_VERSION }]);

/** Whether a key of version 2 can be written. If not, it says why, or offers the upgrade. `what` begins a sentence. */
export function canWriteVersionTwo(what: string): boolean {
  const isOld = state.editableMap.value?.version === 1;
  if (lock.value) showNotice(lock.value);
  else if (isOld) state.needsUpgrade.value = what;
  return !lock.value && !isOld;
}

/** The same for a key that the published search refuses, which would leave the map without a plan. */
export function canWriteForExactSearch(what: string): boolean {
  if (!canWriteVersionTwo(what)) return false;
  const isExact = state.report.value?.search === 'exact';
  if (!isExact) showNotice(`${what} needs the exact search. Choose it under Method, on the Search tab.`);
  return isExact;
}
