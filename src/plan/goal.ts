import { describePath } from '../base/json-path.js';
import { goalPoints } from '../map/checks.js';
import { type Diagnostic, MapError } from '../map/diagnostics.js';
import { cellAt, type Point } from '../model/grid.js';
import { limitingStock } from '../model/stock.js';
import { describeLength } from '../model/units.js';
import { type Existing, existingOf } from '../obstruction/existing.js';
import { countingFragments, fragmentsLeftBy } from '../obstruction/occupancy.js';
import { holdsPatch } from '../obstruction/spans.js';
import type { Place, SearchGoal, Target } from '../search/problem.js';
import { STEEP, UNKNOWN } from '../terrain/flags.js';
import { anchorAt } from '../terrain/patches.js';
import { largestRegion, type Terrain } from '../terrain/terrain.js';

/** The robot's own patch, or else the middle of home, whether or not a column comes to stand there. */
export const nominalHomePatch = ({ regions }: Terrain, { region, patch }: Place): number =>
  patch ?? regions[region].patch;

export function whyNoRegion({ map, flags, low }: Terrain, point: Point): string {
  const cell = cellAt(map, ...point);
  const flag = flags[cell];
  if (low?.roofed[cell]) return 'it means the top there, which does not hold the robot, and not the floor beneath';
  if (flag & UNKNOWN) return 'the ground there is unknown or kept out';
  if (flag & STEEP) return 'the ground there is too steep';
  return `a robot ${describeLength(map.robot.width, map.unit)} wide has no room to stand there`;
}

/** For each point of `goal.skip`: its region, or -1. */
export const skipRegionsOf = (terrain: Terrain): number[] =>
  (terrain.map.goal.skip ?? []).map((point) => terrain.patchRegion[anchorAt(terrain, ...point)] ?? -1);

/** The places of the goal's points, `start` first. The robot must be able to stand on the first. */
function placesOf(terrain: Terrain, { standing }: Existing): Required<Place>[] {
  const diagnostics: Diagnostic[] = [];
  const places = goalPoints(terrain.map.goal).map(({ point, path }, index) => {
    const patch = anchorAt(terrain, ...point);
    const fault = (cause: string) =>
      diagnostics.push({ path, message: `${describePath(path)} [${point.join(', ')}] is ${cause}` });
    const over = index === 0 && standing.find(({ occupancy }) => holdsPatch(occupancy.removed, patch));
    if (patch < 0) fault(`on no region: ${whyNoRegion(terrain, point)}`);
    else if (over) fault(`where the robot begins, but a column of ${describePath(['built', over.entry])} stands there`);
    return { region: terrain.patchRegion[patch], patch };
  });
  if (diagnostics.length > 0) throw new MapError(diagnostics);
  return places;
}

/** Puts home on ground that is left free by what stands already. If that cuts it up, mending it comes before all else. */
function amongExisting(terrain: Terrain, { standing }: Existing, goal: SearchGoal): SearchGoal {
  const { home, targets } = goal;
  const occupancies = standing.map(({ occupancy }) => occupancy);
  const fragments = fragmentsLeftBy(terrain, occupancies);
  const isAtHome = (fragment: number) => fragments.regionOf(fragment) === home.region;
  const counting = countingFragments(fragments, occupancies).filter(isAtHome);
  const whole = targets.find(({ region, patch }) => region === home.region && patch === undefined);
  if (whole && counting.length === 1 && (home.patch === undefined || fragments.at(home.patch) === counting[0]))
    return goal;

  if (whole) {
    const allWeight = targets.reduce((sum, { weight }) => sum + weight, 0);
    return {
      ...goal,
      targets: targets.map((target) => (target === whole ? { ...whole, weight: allWeight } : target)),
      isHomeCut: true,
    };
  }
  if (fragments.at(home.patch!) >= 0) return goal;
  const free = [...Array(fragments.count).keys()].find(isAtHome);
  if (free === undefined)
    throw new MapError([{ path: ['built'], message: 'the structures of "built" leave the robot no room to begin' }]);
  return { ...goal, home: { region: home.region, patch: fragments.patchIn(free) } };
}

/** Where the robot begins and what it must reach; undefined in a map with no region. */
export function goalOf(terrain: Terrain, existing = existingOf(terrain)): SearchGoal | undefined {
  const { map, rules, regions } = terrain;
  const places = placesOf(terrain, existing);
  if (regions.length === 0) return undefined;

  const largest = largestRegion(terrain);
  // All of home must be linked in any plan, so skipping it would spare nothing.
  const skipped = new Set(skipRegionsOf(terrain).filter((region) => region !== (places[0]?.region ?? largest.id)));
  const targets: Target[] = map.goal.reach
    ? places.slice(map.goal.start ? 1 : 0).map((place) => ({ ...place, weight: 1 }))
    : regions
        .filter(({ id, cells }) => rules.isLargeEnough(cells) && !skipped.has(id))
        .map(({ id, cells }) => ({ region: id, weight: cells }));
  const isTarget = targets.some(({ region }) => region === largest.id);
  const home = places[0] ?? { region: largest.id, patch: isTarget ? undefined : largest.patch };
  const goal = { home, targets, stock: limitingStock(map.goal.stock) };
  return existing.standing.length > 0 ? amongExisting(terrain, existing, goal) : goal;
}
