import type { JsonPath } from '../base/json-path.js';
import type { MapEdit } from './edit.js';

/** Takes items out of a list from the last to the first, so that each index still holds. A list goes with its last item. */
export function removalsOf(path: JsonPath, items: unknown[] | undefined, indices: number[]): MapEdit[] {
  if (indices.length === items?.length) return [{ kind: 'remove', path }];
  return indices.toSorted((a, b) => b - a).map((index) => ({ kind: 'remove', path: [...path, index] }));
}
