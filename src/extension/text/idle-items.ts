// The entries of `built` that no longer fit, and the points of `goal.skip` that have no effect.
import { removalsOf } from '../../map/edit-items.js';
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

export const removalsFrom = ({ map }: Pick<Synthesis, 'map'>, list: IdleList, indices: number[]): MapEdit[] =>
  removalsOf(TERM_PATHS[list], list === 'built' ? map?.built : map?.goal.skip, indices);
