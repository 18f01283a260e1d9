// Whether all that a plan builds, or calls reached, is linked to home.
import { DisjointSets } from '../base/disjoint-sets.js';
import { goalPoints } from '../map/checks.js';
import { describePath } from '../map/diagnostics.js';
import type { Footprint } from '../obstruction/occupancy.js';
import type { PiecesLeft } from '../obstruction/pieces.js';
import { meetsGoal } from '../plan/summary.js';
import { anchorAt } from '../terrain/patches.js';
import { isLargeEnough, type Terrain } from '../terrain/terrain.js';
import type { ClaimedPlan } from './plan-schema.js';

/** A plan whose structures can all stand together, and what they leave of the regions. */
export interface StandingPlan extends PiecesLeft {
  plan: ClaimedPlan;
  footprints: Footprint[];
  homeRegion: number;
}

/** It holds when one of its pieces is linked to home. */
interface Claim {
  name: string;
  pieces: number[];
}

/** The goal's points that the plan answers for, home first. A point has no piece if the robot cannot stand there. */
function pointClaims(terrain: Terrain, { plan, label }: StandingPlan): Claim[] {
  return goalPoints(terrain.map.goal)
    .filter(({ path }, index) => index === 0 || meetsGoal(plan) || plan.points?.[path[2] as number]?.reached)
    .map(({ point, path }) => {
      const piece = label[anchorAt(terrain, ...point)];
      return { name: describePath(path), pieces: piece >= 0 ? [piece] : [] };
    });
}

/** The regions that the plan answers for, home first. A region that columns bury has no piece. */
function regionClaims({ map, regions }: Terrain, { plan, pieces, homeRegion }: StandingPlan): Claim[] {
  const piecesOf = regions.map((): number[] => []);
  pieces.forEach(({ region }, piece) => piecesOf[region].push(piece));
  const isRequired = (id: number) => !map.goal.reach && isLargeEnough(map, regions[id].nodes);
  const claimed = plan.regions.filter(({ id, reached }) => reached || (meetsGoal(plan) && isRequired(id)));
  return [...new Set([homeRegion, ...claimed.map(({ id }) => id)])].flatMap((id) => {
    const counting = piecesOf[id].filter((piece) => pieces[piece].counts);
    if (map.goal.reach || counting.length === 0) {
      return [{ name: `region ${id}`, pieces: isRequired(id) ? [] : piecesOf[id] }];
    }
    const name = counting.length > 1 ? `part of region ${id}` : `region ${id}`;
    return counting.map((piece) => ({ name, pieces: [piece] }));
  });
}

export function linkFaults(terrain: Terrain, standing: StandingPlan): string[] {
  const { label, pieces, footprints } = standing;
  const [points, regions] = [pointClaims(terrain, standing), regionClaims(terrain, standing)];
  const isLost = (claim: Claim) => claim.pieces.length === 0;
  const lost = [
    ...points.filter(isLost).map(({ name }) => `${name} is on no region, or a column stands in its way`),
    ...regions.filter(isLost).map(({ name }) => `${name} is buried under columns`),
  ];
  if (lost.length > 0) return lost;

  const links = new DisjointSets(pieces.length);
  for (const { anchors } of footprints) links.join(label[anchors[0]], label[anchors[1]]);
  const structures = footprints.map(({ anchors }, i) => ({ name: `structure ${i + 1}`, pieces: [label[anchors[0]]] }));
  const [home, ...claims] = [...points, ...regions, ...structures];
  const homeGroup = links.find(home.pieces[0]);
  const unlinked = claims.filter((claim) => claim.pieces.every((piece) => links.find(piece) !== homeGroup));
  const homeName = (name: string) => (name === home.name ? 'the rest of it' : home.name);
  return [...new Set(unlinked.map(({ name }) => `${name} is not linked to ${homeName(name)}`))];
}
