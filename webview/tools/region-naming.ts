// A region's name is kept in `labels`, or in its shape if it has that to itself.
import { removalsOf } from '../../src/map/edit-items.js';
import type { MapEdit } from '../../src/map/edit.js';
import { cellAt } from '../../src/model/grid.js';
import type { Plan, PlanRegion } from '../../src/model/plan.js';
import { state } from '../state/state.js';

const hasOwnShape = ({ regions }: Plan, { id, shape }: PlanRegion) =>
  shape !== undefined && regions.every((other) => other.id === id || other.shape !== shape);

/** The name that renaming it would replace. That of a shape with other tops is not its own. */
export const ownNameOf = (plan: Plan, region: PlanRegion): string | undefined =>
  region.label !== undefined || hasOwnShape(plan, region) ? region.name : undefined;

/** An earlier label on the same region would show once the last had gone. */
function withoutLabels({ id, label }: PlanRegion): MapEdit[] {
  const terrain = state.terrain.value!;
  const { labels } = terrain.editableMap;
  const onIt = labels.flatMap(({ point }, i) =>
    i === label || terrain.regions[cellAt(terrain, ...point)] === id ? [i] : [],
  );
  return removalsOf(['labels'], labels, onIt);
}

/** Without a name, it goes back to what it would be called anyway. */
export function namingEdits(plan: Plan, region: PlanRegion, name: string | undefined): MapEdit[] {
  const { label, shape, point } = region;
  if (name === ownNameOf(plan, region)) return [];
  if (label !== undefined)
    return name ? [{ kind: 'set', path: ['labels', label, 'name'], value: name }] : withoutLabels(region);
  if (!hasOwnShape(plan, region)) return [{ kind: 'append', list: 'labels', item: { name: name!, point } }];
  const path = ['shapes', shape!, 'name'];
  return [name ? { kind: 'set', path, value: name } : { kind: 'remove', path }];
}
