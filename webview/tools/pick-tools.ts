import { computed } from '@preact/signals';
import { shapeHolds } from '../../src/map/paint.js';
import { cellCentre } from '../../src/model/grid.js';
import type { ShapeTarget } from '../../src/protocol/view.js';
import { pickBareGround, pickPlane, pickStructure, standingStructures } from '../geometry/picking.js';
import { drawn } from '../state/drawn.js';
import { select } from '../state/selection.js';
import { shapesOf } from '../state/shape-lists.js';
import { selectedTarget, state } from '../state/state.js';
import { tablesOfLegs } from './legs.js';
import { moved, spreadOf } from './reshape.js';
import { dragSelected } from './shape-actions.js';
import { cellOf } from './snap.js';
import type { Pointer, Tool } from './tool.js';

/** The plan's structures, as far as they are drawn. */
const standing = computed(() => {
  const [plan, terrain] = [drawn.plan.value, state.terrain.value];
  if (!plan || !terrain || !drawn.layers.value.plan || drawn.branch.value) return [];
  return standingStructures(plan, terrain.block, drawn.built.value);
});

export function structureAt({ terrain, ray, hit }: Pointer): number | undefined {
  const within = hit?.distance ?? Infinity;
  return (
    pickStructure(standing.value, terrain.block, ray, within) ?? pickBareGround(terrain, standing.value, ray, within)
  );
}

/**
 * The last shape that holds the cell is the one that gave it its height. Of that and the zones over it the smallest is
 * taken, since a larger one can be picked elsewhere. A leg stands for its table.
 */
function shapeAt({ terrain, hit }: Pointer): ShapeTarget | undefined {
  if (!hit) return undefined;
  const [x, y] = cellCentre(terrain, hit.cell);
  const holdersOf = (kind: ShapeTarget['kind']) =>
    shapesOf(state.editableMap.value!, kind).flatMap((shape, index) =>
      // The floor beneath a slab is no part of it.
      shapeHolds(shape, x, y, cellOf(terrain)) && !(hit.isBeneath && shape.bottom !== undefined)
        ? [{ target: { kind, index }, spread: spreadOf(shape) }]
        : [],
    );
  const zones = state.layers.value.keepClear ? holdersOf('zone').reverse() : [];
  const target = [...zones, ...holdersOf('shape').slice(-1)].sort((a, b) => a.spread - b.spread)[0]?.target;
  if (target?.kind !== 'shape') return target;
  // A leg that was chosen in the list can be dragged by itself.
  const isChosen = selectedTarget.value?.kind === 'shape' && selectedTarget.value.index === target.index;
  const table = isChosen ? undefined : tablesOfLegs(state.editableMap.value!.shapes).get(target.index);
  return { ...target, index: table ?? target.index };
}

export const inspectTool: Tool = {
  label: 'Inspect',
  key: 'i',
  hint: 'Click a surface to drive there, or a structure for its side view',
  click(pointer) {
    const { terrain, hit } = pointer;
    const structure = structureAt(pointer);
    const region = hit?.region ?? -1;
    if (structure !== undefined) select({ kind: 'structure', index: structure });
    else
      select(hit && region >= 0 ? { kind: 'region', index: region, point: cellCentre(terrain, hit.cell) } : undefined);
  },
};

export const selectTool: Tool = {
  label: 'Select and move shapes',
  key: 'v',
  hint: 'Drag a shape or its grips; the arrow keys move it too',
  press(pointer) {
    const target = shapeAt(pointer);
    if (!target) return undefined;
    select(target);
    // The point that was grabbed may be on the shape's side.
    const grip = pointer.ray.at(pointer.hit!.distance, pointer.ray.origin.clone());
    return dragSelected((shape, { terrain, ray }) => {
      const to = pickPlane(ray, grip.z);
      return to && moved(terrain, shape, [to[0] - grip.x, to[1] - grip.y]);
    });
  },
  click: (pointer) => !shapeAt(pointer) && select(),
};
