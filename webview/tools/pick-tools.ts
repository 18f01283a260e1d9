import { shapeHolds } from '../../src/map/paint.js';
import { cellCentre } from '../../src/model/grid.js';
import { pickPlane, pickStructure, standingStructures } from '../geometry/picking.js';
import { select } from '../state/selection.js';
import { store } from '../state/state.js';
import { memo } from '../state/store.js';
import { moved } from './reshape.js';
import { dragSelected } from './shape-actions.js';
import { cellOf } from './snap.js';
import type { Pointer, Tool } from './tool.js';

const standing = memo(standingStructures);

export function structureAt({ ground, ray, hit }: Pointer): number | undefined {
  const { plan, layers, branch, built } = store.state;
  if (!plan || !layers.plan || branch) return undefined;
  const { size } = ground.layout.blocks;
  return pickStructure(standing(plan, size, built), size, ray, hit?.distance ?? Infinity);
}

/** The last shape that holds the cell is the one that gave it its height. */
function shapeAt({ ground, hit }: Pointer): number {
  if (!hit) return -1;
  const [x, y] = cellCentre(ground, hit.cell);
  return store.state.layout!.shapes.findLastIndex((shape) => shapeHolds(shape, x, y, cellOf(ground)));
}

export const inspectTool: Tool = {
  label: 'Inspect',
  key: 'i',
  hint: 'Click a surface to drive there, or blocks to see them from the side',
  click(pointer) {
    const { ground, hit } = pointer;
    const structure = structureAt(pointer);
    const region = hit ? ground.regions[hit.cell] : -1;
    if (structure !== undefined) select({ kind: 'structure', index: structure });
    else
      select(hit && region >= 0 ? { kind: 'region', index: region, point: cellCentre(ground, hit.cell) } : undefined);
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
    return dragSelected((shape, { ground, ray }) => {
      const to = pickPlane(ray, grip.z);
      return to && moved(ground, shape, [to[0] - grip.x, to[1] - grip.y]);
    });
  },
  click: (pointer) => shapeAt(pointer) < 0 && select(),
};
