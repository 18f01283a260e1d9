import { cellCentre, type Point } from '../../src/model/grid.js';
import { commit } from '../state/editing.js';
import { showNotice, state } from '../state/state.js';
import { tidyPoint } from './snap.js';
import type { Pointer, Tool } from './tool.js';

/** A goal's point on no region would make the map invalid, so the click is turned down instead. */
function standingPoint({ terrain, hit }: Pointer): Point | undefined {
  if (hit?.isBeneath) showNotice('A point here would lie on the top above. Choose a place in the open.');
  else if (hit && hit.region >= 0) return tidyPoint(terrain, cellCentre(terrain, hit.cell));
  else if (hit) showNotice('The robot cannot stand there. Choose a place on a region.');
}

export const removeStart = (): void => commit([{ kind: 'remove', path: ['goal', 'start'] }]);

export function removeReachPoint(index: number): void {
  const isLast = state.editableMap.value?.goal.reach?.length === 1;
  commit([{ kind: 'remove', path: isLast ? ['goal', 'reach'] : ['goal', 'reach', index] }]);
}

export const startTool: Tool = {
  label: 'Set the start',
  key: 'h',
  hint: 'Click where the robot begins',
  click(pointer) {
    const point = standingPoint(pointer);
    if (point) commit([{ kind: 'set', path: ['goal', 'start'], value: point }]);
  },
};

export const reachTool: Tool = {
  label: 'Add or remove a point to reach',
  key: 'r',
  hint: 'Click to add a point that the robot must reach; click it again to remove it',
  click(pointer) {
    const { goal, robot } = state.editableMap.value!;
    const { reach = [] } = goal;
    const [x, y] = pointer.hit?.point ?? [NaN, NaN];
    const near = reach.findIndex((point) => Math.hypot(point[0] - x, point[1] - y) < robot.width);
    if (near >= 0) return removeReachPoint(near);
    const point = standingPoint(pointer);
    if (!point) return;
    // Without a start, the first point would become home, and one point alone would need no blocks.
    const home = !goal.start && reach.length === 0 ? state.plan.value?.home?.point : undefined;
    commit([
      ...(home ? [{ kind: 'set' as const, path: ['goal', 'start'], value: home }] : []),
      { kind: 'set', path: ['goal', 'reach', reach.length], value: point },
    ]);
  },
};
