// Whether all that a plan builds, or calls reached, is linked to home.
import { addTo } from '../base/collections.js';
import { describePath } from '../base/json-path.js';
import { goalPoints } from '../map/checks.js';
import { meetsGoal } from '../model/plan.js';
import { Fragments } from '../obstruction/fragments.js';
import { countingFragments, type Occupancy } from '../obstruction/occupancy.js';
import { anchorAt } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
import { isEnteredAt } from './limits.js';
import { LinkedFragments } from './linked-fragments.js';
import type { ClaimedPlan } from './plan-schema.js';

/** A plan whose structures can all stand together, and what they leave of the regions. */
export interface StandingPlan {
  plan: ClaimedPlan;
  occupancies: Occupancy[];
  fragments: Fragments;
  homeRegion: number;
}

/** It holds when one of its fragments is linked to home. */
interface Claim {
  name: string;
  fragments: number[];
}

/** The goal's points that the plan answers for, home first. A point has no fragment if the robot cannot stand there. */
function pointClaims(terrain: Terrain, { plan, fragments }: StandingPlan): Claim[] {
  return goalPoints(terrain.map.goal)
    .filter(({ path }, index) => index === 0 || meetsGoal(plan) || plan.points?.[path[2] as number]?.reached)
    .map(({ point, path }) => {
      const fragment = fragments.at(anchorAt(terrain, ...point));
      return { name: describePath(path), fragments: fragment >= 0 ? [fragment] : [] };
    });
}

/** The regions that the plan answers for, home first. A region that columns bury has no fragment. */
function regionClaims(terrain: Terrain, standing: StandingPlan): Claim[] {
  const { map, rules, regions, patchRegion } = terrain;
  const { plan, fragments, occupancies, homeRegion } = standing;
  const counts = new Set(countingFragments(fragments, occupancies));
  const fragmentsOf = regions.map((): number[] => []);
  for (let fragment = 0; fragment < fragments.count; fragment++)
    fragmentsOf[fragments.regionOf(fragment)].push(fragment);
  const skipped = new Set(map.goal.skip?.map((point) => patchRegion[anchorAt(terrain, ...point)]));
  skipped.delete(homeRegion);
  const isRequired = (id: number) => !map.goal.reach && !skipped.has(id) && rules.isLargeEnough(regions[id].cells);
  const claimed = plan.regions.filter(({ id, reached }) => reached || (meetsGoal(plan) && isRequired(id)));
  return [...new Set([homeRegion, ...claimed.map(({ id }) => id)])].flatMap((id) => {
    const counting = fragmentsOf[id].filter((fragment) => counts.has(fragment));
    if (map.goal.reach || counting.length === 0) {
      return [{ name: `region ${id}`, fragments: isRequired(id) ? [] : fragmentsOf[id] }];
    }
    const name = counting.length > 1 ? `part of region ${id}` : `region ${id}`;
    return counting.map((fragment) => ({ name, fragments: [fragment] }));
  });
}

/** The structures that bar the way to a claim, since the robot meets them only where it cannot build from. */
function dropFaults(terrain: Terrain, standing: StandingPlan, starts: number[], claims: Claim[]): string[] {
  const { plan, occupancies, fragments } = standing;
  const sidesOf = (index: number) => occupancies[index].anchors.map((patch) => fragments.at(patch));
  const onward = new Map<number, number[]>();
  for (const [index, structure] of plan.structures.entries()) {
    const [start, end] = sidesOf(index);
    if (isEnteredAt(terrain, structure, 'start')) addTo(onward, start, end);
    if (isEnteredAt(terrain, structure, 'end')) addTo(onward, end, start);
  }
  let fromFirst: Set<number> | undefined;
  for (const start of starts) {
    const reached = new Set([start]);
    for (const fragment of reached) for (const next of onward.get(fragment) ?? []) reached.add(next);
    if (claims.every((claim) => claim.fragments.some((fragment) => reached.has(fragment)))) return [];
    fromFirst ??= reached;
  }
  return plan.structures.flatMap((_, index) => {
    const [atStart, atEnd] = sidesOf(index).map((fragment) => fromFirst!.has(fragment));
    const fault = `the robot gets only to its ${atStart ? 'start' : 'end'} landing, and robot.maxDrop keeps it from building there`;
    return atStart === atEnd ? [] : [`structure ${index + 1}: ${fault}`];
  });
}

export function linkFaults(terrain: Terrain, standing: StandingPlan): string[] {
  const { plan, fragments, occupancies, homeRegion } = standing;
  const [points, regions] = [pointClaims(terrain, standing), regionClaims(terrain, standing)];
  const isLost = (claim: Claim) => claim.fragments.length === 0;
  const lost = [
    ...points.filter(isLost).map(({ name }) => `${name} is on no region, or a column stands in its way`),
    ...regions.filter(isLost).map(({ name }) => `${name} is buried under columns`),
  ];
  if (lost.length > 0) return lost;

  const linked = new LinkedFragments(fragments, occupancies);
  const structures = occupancies.flatMap(({ anchors }, i) =>
    plan.structures[i].existing
      ? []
      : anchors.map((patch) => ({ name: `structure ${i + 1}`, fragments: [fragments.at(patch)] })),
  );
  const [home, ...claims] = [...points, ...regions, ...structures];
  const isLinked = (fragment: number) => linked.joinsFragments(home.fragments[0], fragment);
  const unlinked = claims.filter((claim) => !claim.fragments.some(isLinked));
  const homeName = (name: string) => (name === home.name ? 'the rest of it' : home.name);
  if (unlinked.length > 0)
    return [...new Set(unlinked.map(({ name }) => `${name} is not linked to ${homeName(name)}`))];

  // Where the goal names no point, the robot may begin on any part of home.
  const parts = regions.flatMap((claim) => claim.fragments).filter((part) => fragments.regionOf(part) === homeRegion);
  return dropFaults(terrain, standing, points.length > 0 ? home.fragments : parts, [home, ...claims]);
}
