// Says what is under the pointer.
import { signal } from '@preact/signals';
import { regionName } from '../../src/plan/explain/region-names.js';
import type { TerrainHit } from '../geometry/picking.js';
import { type DrawnTerrain, isTooLow, KEPT_OUT, UNSEEN, WALL } from '../geometry/terrain.js';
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

const BLANK_WORDS = { [UNSEEN]: 'unknown ground', [WALL]: 'wall', [KEPT_OUT]: 'kept out' };

/** The heights are the map's, whatever is cut off or drawn low. */
function wordsOnTop(terrain: DrawnTerrain, { cell, region }: TerrainHit): string[] {
  const { blanks, clutter, steep, heights, overhangs, base } = terrain;
  if (blanks?.[cell]) return [BLANK_WORDS[blanks[cell]]];
  const bare = clutter?.[cell] ? 'clutter' : steep[cell] ? 'too steep' : 'too narrow';
  const underside = overhangs?.underside[cell] ?? NaN;
  return [
    region >= 0 ? regionName(drawn.plan.value, region) : bare,
    `height ${lengthText(base + heights[cell], terrain)}`,
    ...(Number.isNaN(underside) ? [] : [`underside ${lengthText(base + underside, terrain)}`]),
  ];
}

function wordsBeneath(terrain: DrawnTerrain, { cell, region, point }: TerrainHit): string[] {
  const headroom = terrain.overhangs!.underside[cell] - terrain.overhangs!.floor[cell];
  const bare = isTooLow(terrain, cell) ? 'too low' : 'no way in';
  return [
    region >= 0 ? regionName(drawn.plan.value, region) : bare,
    `height ${lengthText(point[2], terrain)}`,
    `headroom ${lengthText(headroom, terrain)}`,
  ];
}

function describe(pointer: Pointer): string | undefined {
  const { terrain, hit } = pointer;
  const plan = drawn.plan.value;
  const structure = plan?.structures[structureAt(pointer) ?? -1];
  if (structure) return `${stripName(plan, structure)} · ${costText(structure)}${structure.existing ? ' · built' : ''}`;
  if (!hit) return undefined;
  const [x, y] = hit.point.map((length) => lengthText(length, terrain));
  const parts = hit.isBeneath ? wordsBeneath(terrain, hit) : [verdictNear(pointer), ...wordsOnTop(terrain, hit)];
  return [...parts, `x ${x}`, `y ${y}`].filter(Boolean).join(' · ');
}

export function describePointer(pointer?: Pointer): void {
  readout.value = pointer && describe(pointer);
}
