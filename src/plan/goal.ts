import { describePath } from '../base/json-path.js';
import { goalPoints } from '../map/checks.js';
import { type Diagnostic, MapError } from '../map/diagnostics.js';
import { cellAt, type Point } from '../model/grid.js';
import { describeLength } from '../model/units.js';
import type { Place, SearchGoal } from '../search/problem.js';
import { STEEP, UNKNOWN } from '../terrain/flags.js';
import { anchorAt } from '../terrain/patches.js';
import { largestRegion, type Terrain } from '../terrain/terrain.js';

/** The robot's own patch, or else the middle of home, whether or not a column comes to stand there. */
export const nominalHomePatch = ({ regions }: Terrain, { region, patch }: Place): number =>
  patch ?? regions[region].patch;

function whyNoRegion({ map, flags }: Terrain, point: Point): string {
  const flag = flags[cellAt(map, ...point)];
  if (flag & UNKNOWN) return 'the ground there is unknown or kept out';
  if (flag & STEEP) return 'the ground there is too steep';
  return `a robot ${describeLength(map.robot.width, map.unit)} wide has no room to stand there`;
}

/** Where the robot begins and what it must reach; undefined in a map with no region. */
export function goalOf(terrain: Terrain): SearchGoal | undefined {
  const { map, rules, regions, patchRegion } = terrain;
  const diagnostics: Diagnostic[] = [];
  const places = goalPoints(map.goal).map(({ point, path }) => {
    const patch = anchorAt(terrain, ...point);
    const message = () => `${describePath(path)} [${point.join(', ')}] is on no region: ${whyNoRegion(terrain, point)}`;
    if (patch < 0) diagnostics.push({ path, message: message() });
    return { region: patchRegion[patch], patch };
  });
  if (diagnostics.length > 0) throw new MapError(diagnostics);
  if (regions.length === 0) return undefined;

  const largest = largestRegion(terrain);
  const targets = map.goal.reach
    ? places.slice(map.goal.start ? 1 : 0).map((place) => ({ ...place, weight: 1 }))
    : regions.filter(({ cells }) => rules.isLargeEnough(cells)).map(({ id, cells }) => ({ region: id, weight: cells }));
  const isTarget = targets.some(({ region }) => region === largest.id);
  return { home: places[0] ?? { region: largest.id, patch: isTarget ? undefined : largest.patch }, targets };
}
