// Whether all that a plan builds, or calls reached, is linked to home.
import { describePath } from '../base/json-path.js';
import { goalPoints } from '../map/checks.js';
import { meetsGoal } from '../model/plan.js';
import { Fragments } from '../obstruction/fragments.js';
import { countingFragments, type Occupancy } from '../obstruction/occupancy.js';
import { anchorAt } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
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
function regionClaims({ map, rules, regions }: Terrain, standing: StandingPlan): Claim[] {
  const { plan, fragments, occupancies, homeRegion } = standing;
  const counts = new Set(countingFragments(fragments, occupancies));
  const fragmentsOf = regions.map((): number[] => []);
  for (let fragment = 0; fragment < fragments.count; fragment++)
    fragmentsOf[fragments.regionOf(fragment)].push(fragment);
  const isRequired = (id: number) => !map.goal.reach && rules.isLargeEnough(regions[id].cells);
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

export function linkFaults(terrain: Terrain, standing: StandingPlan): string[] {
  const { fragments, occupancies } = standing;
  const [points, regions] = [pointClaims(terrain, standing), regionClaims(terrain, standing)];
  const isLost = (claim: Claim) => claim.fragments.length === 0;
  const lost = [
    ...points.filter(isLost).map(({ name }) => `${name} is on no region, or a column stands in its way`),
    ...regions.filter(isLost).map(({ name }) => `${name} is buried under columns`),
  ];
  if (lost.length > 0) return lost;

  const linked = new LinkedFragments(fragments, occupancies);
  const structures = occupancies.map(({ anchors }, i) => ({
    name: `structure ${i + 1}`,
    fragments: [fragments.at(anchors[0])],
  }));
  const [home, ...claims] = [...points, ...regions, ...structures];
  const isLinked = (fragment: number) => linked.joinsFragments(home.fragments[0], fragment);
  const unlinked = claims.filter((claim) => !claim.fragments.some(isLinked));
  const homeName = (name: string) => (name === home.name ? 'the rest of it' : home.name);
  return [...new Set(unlinked.map(({ name }) => `${name} is not linked to ${homeName(name)}`))];
}
