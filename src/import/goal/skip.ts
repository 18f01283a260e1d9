import { counted } from '../../base/text.js';
import { MAP_LIMITS } from '../../map/limits.js';
import { largestRegion, type Region, type Terrain } from '../../terrain/terrain.js';
import { findLedges } from './ledges.js';
import { outlinesOf } from './outlines.js';
import { findPockets } from './pockets.js';

/** The regions that would be required, but that nobody means the robot to reach. Home is never among them. */
export function findUnmeant(terrain: Terrain, ceiling: number): { regions: Region[]; notes: string[] } {
  const required = terrain.regions.filter(({ cells }) => terrain.rules.isLargeEnough(cells));
  if (required.length < 2) return { regions: [], notes: [] };
  const home = largestRegion(terrain);
  const outlines = outlinesOf(
    terrain,
    required.map(({ id }) => id),
  );
  const ledges = findLedges(terrain, outlines, ceiling);
  const pockets = findPockets(terrain, outlines, home);
  const regions = required
    .filter(({ id }) => id !== home.id && (ledges.has(id) || pockets.has(id)))
    .slice(0, MAP_LIMITS.skipPoints);
  if (regions.length === 0) return { regions, notes: [] };

  const ledgeCount = regions.filter(({ id }) => ledges.has(id)).length;
  const pocketCount = regions.length - ledgeCount;
  const kinds = [
    ledgeCount > 0 && `${counted(ledgeCount, 'ledge')} (along a wall, on top of one, or just under the cut)`,
    pocketCount > 0 && `${counted(pocketCount, 'pocket')} (shut in by walls or unseen ground)`,
  ];
  const note = `Guessed that the robot need not reach ${kinds.filter(Boolean).join(' and ')}. To require one, delete its point from goal.skip.`;
  return { regions, notes: [note] };
}
