// Says what is under the pointer.
import { signal } from '@preact/signals';
import { regionName } from '../../src/plan/explain/region-names.js';
import { drawn } from '../state/drawn.js';
import { answers } from '../state/state.js';
import { structureAt } from '../tools/pick-tools.js';
import type { Pointer } from '../tools/tool.js';
import { costText, lengthText, stripName } from '../words.js';

export const readout = signal<string>();

/** What became of the build point nearest to a place, if one is near. */
function verdictNear({ terrain, hit }: Pointer): string | undefined {
  const buildPoints = answers.buildPoints.value;
  if (!buildPoints || !hit) return undefined;
  const { points, verdictOfPoint, verdicts } = buildPoints;
  const [x, y] = [hit.point[0] - terrain.origin[0], hit.point[1] - terrain.origin[1]];
  let [nearest, least] = [-1, (terrain.block.width / 2) ** 2];
  for (let i = 0; i < verdictOfPoint.length; i++) {
    const distance = (points[5 * i] - x) ** 2 + (points[5 * i + 1] - y) ** 2;
    if (distance < least) [nearest, least] = [i, distance];
  }
  return verdicts[verdictOfPoint[nearest]]?.words;
}

function describe(pointer: Pointer): string | undefined {
  const { terrain, hit } = pointer;
  const plan = drawn.plan.value;
  const structure = plan?.structures[structureAt(pointer) ?? -1];
  if (structure) return `${stripName(plan, structure)} · ${costText(structure)}${structure.existing ? ' · built' : ''}`;
  if (!hit) return undefined;
  const [x, y, z] = hit.point.map((length) => lengthText(length, terrain));
  const region = terrain.regions[hit.cell];
  const what = region >= 0 ? regionName(plan, region) : terrain.steep[hit.cell] ? 'too steep' : 'too narrow';
  const parts = Number.isNaN(terrain.heights[hit.cell])
    ? ['unknown ground']
    : [verdictNear(pointer), what, `height ${z}`];
  return [...parts, `x ${x}`, `y ${y}`].filter(Boolean).join(' · ');
}

export function describePointer(pointer?: Pointer): void {
  readout.value = pointer && describe(pointer);
}
