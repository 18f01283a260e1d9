import type { Structure } from '../../src/structures/structure.js';
import { onTerrain } from '../geometry/terrain.js';
import { circleAround, frameOfShape } from '../geometry/shapes.js';
import { selectedShape, store, type Selection } from '../state/state.js';
import type { Stage } from './stage.js';

/** Shows what was selected in a list, in a lens or in the text. What was clicked on the map is in sight already. */
export function keepSelectionInSight({ framing, surface }: Stage): void {
  let shown: Selection | undefined;
  const showStructures = (structures: Structure[]) =>
    framing.bringIntoSight(
      structures.flatMap(({ start, end }) => [start, end].map((point) => onTerrain(store.state.terrain!, point))),
      structures,
    );

  store.watch(['selection', 'terrain', 'layout', 'plan'], (state) => {
    const { selection, terrain, plan } = state;
    if (!selection || selection === shown || !terrain || (!plan && selection.kind !== 'shape')) return;
    shown = selection;
    // A selection that is carried over comes with its own camera.
    if (selection.isCarriedOver || (document.hasFocus() && document.activeElement === surface)) return;
    const { kind, index } = selection;
    const shape = selectedShape(state);
    const region = kind === 'region' ? plan?.regions[index] : undefined;
    if (shape) framing.bringIntoSight(frameOfShape(terrain, shape).faces.flat());
    if (kind === 'structure') showStructures(plan!.structures.slice(index, index + 1));
    if (region) {
      // The middle of a wide floor is enough.
      const radius = Math.min(Math.sqrt(region.area) / 2, 4 * terrain.layout.blocks.size);
      const z = onTerrain(terrain, region.point)[2];
      framing.bringIntoSight(circleAround(region.point, radius).map((point) => [...point, z]));
    }
  });
  store.watch(['branch', 'route'], ({ branch, route }) => {
    const { selection } = store.state;
    if (selection?.isCarriedOver) return;
    if (branch) showStructures(branch.culprits);
    if (route && selection?.kind === 'region' && !selection.point) framing.bringIntoSight(route.points);
  });
}
