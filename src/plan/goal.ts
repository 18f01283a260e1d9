import { goalPoints } from '../map/checks.js';
import { describePath, MapError, type Problem as MapProblem } from '../map/diagnostics.js';
import { describeLength, nodeAt, type Point } from '../map/height-map.js';
import type { Problem } from '../search/problem.js';
import { anchorAt } from '../terrain/patches.js';
import { isLargeEnough, type Region, STEEP, type Terrain, UNKNOWN } from '../terrain/terrain.js';

export type Goal = Pick<Problem, 'home' | 'targets'>;

/** The robot's own spot, or else the middle of home, whether or not a column comes to stand there. */
export const nominalHomePatch = ({ regions }: Terrain, { region, spot }: Goal['home']): number =>
  spot ?? regions[region].patch;

/** Home, where the goal names no place. The map must have a region. */
export const largestRegion = ({ regions }: Terrain): Region =>
  regions.reduce((most, region) => (region.nodes > most.nodes ? region : most));

function whyNoRegion({ map, flags }: Terrain, point: Point): string {
  const flag = flags[nodeAt(map, ...point)];
  if (flag & UNKNOWN) return 'the ground there is unknown or kept out';
  if (flag & STEEP) return 'the ground there is too steep';
  return `a robot ${describeLength(map.robot.width, map.unit)} wide has no room to stand there`;
}

/** Where the robot begins and what it must reach; undefined in a map with no region. */
export function goalOf(terrain: Terrain): Goal | undefined {
  const { map, regions, patchRegion } = terrain;
  const problems: MapProblem[] = [];
  const places = goalPoints(map.goal).map(({ point, path }) => {
    const spot = anchorAt(terrain, ...point);
    const message = () => `${describePath(path)} [${point.join(', ')}] is on no region: ${whyNoRegion(terrain, point)}`;
    if (spot < 0) problems.push({ path, message: message() });
    return { region: patchRegion[spot], spot };
  });
  if (problems.length > 0) throw new MapError(problems);
  if (regions.length === 0) return undefined;

  const largest = largestRegion(terrain);
  const targets = map.goal.reach
    ? places.slice(map.goal.start ? 1 : 0).map((place) => ({ ...place, weight: 1 }))
    : regions.filter(({ nodes }) => isLargeEnough(map, nodes)).map(({ id, nodes }) => ({ region: id, weight: nodes }));
  const isTarget = targets.some(({ region }) => region === largest.id);
  return { home: places[0] ?? { region: largest.id, spot: isTarget ? undefined : largest.patch }, targets };
}
