import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';

const SAFE_SHARE = 0.75;

/**
 * Ends this thread while there is still room. At the limit itself Node can end only the thread if the allocation that
 * fails is small; a large one ends the whole extension host.
 */
export function leaveIfHeapIsFull(): void {
  if (getHeapStatistics().used_heap_size < SAFE_SHARE * resourceLimits.maxOldGenerationSizeMb! * 2 ** 20) return;
  throw Object.assign(new Error('The heap is nearly full.'), { code: 'ERR_WORKER_OUT_OF_MEMORY' });
}
