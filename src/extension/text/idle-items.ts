// The entries of `built` that no longer fit, and the points of `goal.skip` that have no effect.
import type { MapEdit } from '../../map/edit.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { TERM_PATHS } from './term-paths.js';

export type IdleList = 'built' | 'skip';

export const IDLE_WORDS: Record<IdleList, { one: string; many: string; fault: string }> = {
  built: { one: 'entry', many: 'entries', fault: 'no longer fit' },
  skip: { one: 'point', many: 'points', fault: 'have no effect' },
};

/** The warning for each idle item of a list, by its index. */
export function idleItemsOf({ map, plan }: Pick<Synthesis, 'map' | 'plan'>, list: IdleList): Map<number, string> {
  const idle = new Map<number, string>();
  // A point outside the map has its warning from the reader.
  for (const { path, message } of [...(map?.warnings ?? []), ...(plan?.warnings ?? [])]) {
    const index = path.at(-1);
    if (typeof index === 'number' && path.slice(0, -1).join() === TERM_PATHS[list].join()) idle.set(index, message);
  }
  return idle;
}

/** From the last to the first, so that each index still holds. A list goes with its last item. */
export function removalsFrom({ map }: Pick<Synthesis, 'map'>, list: IdleList, indices: number[]): MapEdit[] {
  const path = TERM_PATHS[list];
  const items = list === 'built' ? map?.built : map?.goal.skip;
  if (indices.length === items?.length) return [{ kind: 'remove', path }];
  return indices.toSorted((a, b) => b - a).map((index) => ({ kind: 'remove', path: [...path, index] }));
}
