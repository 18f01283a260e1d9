// What can be written into the map from its plan: what stands, what is not needed, the stock, and remedies.
import { removalsOf } from '../../src/map/edit-items.js';
import type { MapEdit } from '../../src/map/edit.js';
import { isTooNewFor } from '../../src/map/version-keys.js';
import type { PlanRegion, PlanStructure, PlanWarning } from '../../src/model/plan.js';
import type { Stock } from '../../src/model/settings.js';
import { placedOf } from '../../src/model/structure.js';
import type { Remedy } from '../../src/plan/explain/remedies.js';
import { commit, commitFromCard } from '../state/editing.js';
import { state } from '../state/state.js';
import { canWriteForExactSearch, canWriteVersionTwo } from '../state/upgrade.js';

const withoutBuilt = (entry: number) => removalsOf(['built'], state.editableMap.value!.built, [entry]);
const withoutSkips = (points: number[]) => removalsOf(['goal', 'skip'], state.editableMap.value!.goal.skip, points);

/** What stands takes no stock, so its pieces leave the stock when it is built, and come back if it is not. */
function stockEdits({ bill, blocks: total }: PlanStructure, sign: 1 | -1): MapEdit[] {
  const stock = state.editableMap.value!.goal.stock ?? {};
  return Object.entries({ ...bill, total }).flatMap(([key, pieces]): MapEdit[] => {
    const atHand = stock[key as keyof Stock];
    return atHand === undefined || pieces === 0
      ? []
      : [{ kind: 'set', path: ['goal', 'stock', key], value: atHand + sign * pieces }];
  });
}

/** Its numbers are written in full, since one that is rounded may put a column on other cells. */
export function markAsBuilt(structure: PlanStructure): void {
  if (canWriteForExactSearch('Marking a structure as built'))
    commitFromCard([{ kind: 'append', list: 'built', item: placedOf(structure) }, ...stockEdits(structure, -1)]);
}

export const markAsNotBuilt = (structure: PlanStructure): void =>
  commitFromCard([...withoutBuilt(structure.entry!), ...stockEdits(structure, 1)]);

export function skipRegion({ point }: PlanRegion): void {
  const index = state.editableMap.value!.goal.skip?.length ?? 0;
  if (canWriteVersionTwo('Skipping a region'))
    commitFromCard([{ kind: 'set', path: ['goal', 'skip', index], value: point }]);
}

/** Takes out every point that lies on it. */
export function requireRegion({ id, skip }: PlanRegion): void {
  const points = state.terrain.value!.skipRegions.flatMap((region, i) => (region === id || i === skip ? [i] : []));
  commitFromCard(withoutSkips(points));
}

/** For a warning about an entry that the plan sets aside: what takes that entry out of the map. */
export function removalOf({ path, structure }: PlanWarning): (() => void) | undefined {
  const [index, list] = [path.at(-1), path.slice(0, -1).join('.')];
  if (typeof index !== 'number' || structure !== undefined) return undefined;
  if (list === 'built') return () => commitFromCard(withoutBuilt(index));
  return list === 'goal.skip' ? () => commitFromCard(withoutSkips([index])) : undefined;
}

/** A stock is set limit by limit, so that its layout and comments stay. */
export function applyRemedy({ path, value }: Remedy): void {
  if (isTooNewFor(1, path) && !canWriteVersionTwo(path.join('.'))) return;
  commitFromCard(
    typeof value === 'object'
      ? Object.entries(value).map(([key, most]) => ({ kind: 'set', path: [...path, key], value: most }))
      : [{ kind: 'set', path, value }],
  );
}

export const liftStock = (): void => commit([{ kind: 'remove', path: ['goal', 'stock'] }]);
