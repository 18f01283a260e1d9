import { computed } from '@preact/signals';
import { shapeHolds } from '../../src/map/paint.js';
import { cellCentre } from '../../src/model/grid.js';
import { pickBareGround, pickPlane, pickStructure, standingStructures } from '../geometry/picking.js';
import { select } from '../state/selection.js';
import { answers, state } from '../state/state.js';
import { moved } from './reshape.js';
import { dragSelected } from './shape-actions.js';
import { cellOf } from './snap.js';
import type { Pointer, Tool } from './tool.js';

/** The plan's structures, as far as they are drawn. */
const standing = computed(() => {
  const [plan, terrain] = [state.plan.value, state.terrain.value];
  if (!plan || !terrain || !state.layers.value.plan || answers.branch.value) return [];
  return standingStructures(plan, terrain.block, state.built.value);
});

export function structureAt({ terrain, ray, hit }: Pointer): number | undefined {
  const within = hit?.distance ?? Infinity;
  return (
    pickStructure(standing.value, terrain.block, ray, within) ?? pickBareGround(terrain, standing.value, ray, within)
  );
}

/** The last shape that holds the cell is the one that gave it its height. */
function shapeAt({ terrain, hit }: Pointer): number {
  if (!hit) return -1;
  const [x, y] = cellCentre(terrain, hit.cell);
  return state.editableMap.value!.shapes.findLastIndex((shape) => shapeHolds(shape, x, y, cellOf(terrain)));
}

export const inspectTool: Tool = {
  label: 'Inspect',
  key: 'i',
  hint: 'Click a surface to drive there, or a structure for its side view',
  click(pointer) {
    const { terrain, hit } = pointer;
    const structure = structureAt(pointer);
    const region = hit ? terrain.regions[hit.cell] : -1;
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
    const index = shapeAt(pointer);
    if (index < 0) return undefined;
    select({ kind: 'shape', index });
    // The point that was grabbed may be on the shape's side.
    const grip = pointer.ray.at(pointer.hit!.distance, pointer.ray.origin.clone());
    return dragSelected((shape, { terrain, ray }) => {
      const to = pickPlane(ray, grip.z);
      return to && moved(terrain, shape, [to[0] - grip.x, to[1] - grip.y]);
    });
  },
  click: (pointer) => shapeAt(pointer) < 0 && select(),
};
