// Frames a new map, and shows what was selected in a list, in a lens or in the text.
import { effect, untracked } from '@preact/signals';
import type { Plan, PlanRegion } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import type { Point3 } from '../../src/protocol/view.js';
import { frameOfShape, ringAround } from '../geometry/shapes.js';
import { type DrawnTerrain, onTerrain } from '../geometry/terrain.js';
import { memo } from '../memo.js';
import { drawnCut, drawnTerrain } from '../state/drawn-terrain.js';
import { isShapeTarget } from '../state/shape-lists.js';
import { answers, isScanningLattice, selectedShape, type Selection, state } from '../state/state.js';
import type { Framing } from './framing.js';
import type { Stage } from './stage.js';
import { pointsOnRegion } from './viewpoints.js';

/** A region is told by its outline, and a miss may be only a few cells long, so both need more than a structure. */
const LEAST_PIXELS = { region: 64, miss: 240 };

function showStructures(framing: Framing, structures: Structure[]): void {
  const terrain = state.terrain.value!;
  // One that climbs over something is highest between its landings.
  const points = structures.flatMap(({ start, end, columns }) => [
    ...[start, end].map((point) => onTerrain(terrain, point)),
    ...columns.map(({ center, ground, pieces }): Point3 => [...center, ground + pieces * terrain.block.height]),
  ]);
  framing.bringIntoSight(points, structures);
}

/** One that was clicked is in sight already, but its nearest miss need not be. */
function showRegion(framing: Framing, region: PlanRegion, wasClicked: boolean): void {
  const terrain = drawnTerrain.value!;
  const miss = region.nearestMiss ? [region.nearestMiss.from, region.nearestMiss.to] : [];
  if (wasClicked && miss.length === 0) return;
  const points = pointsOnRegion(terrain, region.id);
  // The largest, as a rule the floor, lies all about: its middle is enough.
  const isLargest = terrain.regionColours[region.id] === 0;
  const radius = Math.min(Math.sqrt(region.area) / 2, 4 * terrain.block.width);
  const framed = isLargest || points.length === 0 ? ringAround(onTerrain(terrain, region.point), radius) : points;
  const leastPixels = miss.length > 0 ? LEAST_PIXELS.miss : isLargest ? undefined : LEAST_PIXELS.region;
  framing.glide.after(() => {
    if (!wasClicked && !isLargest) framing.turnTo(terrain, points, drawnCut.value);
    framing.bringIntoSight([...framed, ...miss], [], leastPixels);
  });
}

function showSelection(
  framing: Framing,
  selection: Selection,
  terrain: DrawnTerrain,
  plan: Plan | undefined,
  wasClicked: boolean,
): void {
  const { kind, index } = selection;
  const shape = selectedShape.value;
  const region = kind === 'region' ? plan?.regions[index] : undefined;
  if (region) showRegion(framing, region, wasClicked);
  if (wasClicked) return;
  if (shape) framing.bringIntoSight(frameOfShape(terrain, shape).faces.flat());
  if (kind === 'structure') showStructures(framing, plan!.structures.slice(index, index + 1));
}

export function steerCamera({ framing, surface }: Stage): void {
  const frameMap = memo((terrain: DrawnTerrain, plan?: Plan) => framing.follow(terrain, plan));
  let shown: Selection | undefined;

  // One effect, because a selection that comes with the map must be shown after the map has been framed.
  effect(() => {
    const [terrain, plan, selection] = [state.terrain.value, state.plan.value, state.selection.value];
    if (!terrain) return;
    // The record of the search comes with the final plan. The camera stays for better ones than the first.
    frameMap(terrain, state.search.value || isScanningLattice.value ? plan : undefined);
    if (!selection || selection === shown || (!plan && !isShapeTarget(selection))) return;
    shown = selection;
    // One that is carried over comes with its own camera.
    if (selection.isCarriedOver) return;
    const wasClicked =
      selection.kind === 'region'
        ? selection.point !== undefined
        : document.hasFocus() && document.activeElement === surface;
    untracked(() => showSelection(framing, selection, terrain, plan, wasClicked));
  });
  answers.branch.subscribe((branch) => {
    if (branch && !state.selection.value?.isCarriedOver) showStructures(framing, branch.culprits);
  });
  answers.route.subscribe((route) => {
    const selection = state.selection.value;
    if (route && selection?.kind === 'region' && !selection.point && !selection.isCarriedOver)
      framing.glide.after(() => framing.bringIntoSight(route.points));
  });
}
