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
