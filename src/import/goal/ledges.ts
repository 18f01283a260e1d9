import type { Robot } from '../../model/settings.js';
import type { Region, Terrain } from '../../terrain/terrain.js';
import type { Outline } from './outlines.js';

/** Narrower than any shelf, seat or desk. */
const STRIP = 20;
/** Narrower than a bookcase. */
const NARROW = 30;
const THICKEST_WALL = 50;
/** No desk or worktop is higher, so a low cut makes no ledge of one. */
const HIGHEST_WORKTOP = 110;
/** A scan's wall frays into ledges this far under the cut. */
const UNDER_CUT = 30;
/** What is free-standing is a wall if it is a strip this high, or thicker and higher than a person. */
const [LOW_WALL, HIGH_WALL] = [50, 180];
/** Ground this near to the floor's height is floor. */
export const FLOOR_BAND = 10;

function looksLikeLedge({ height, area }: Region, outline: Outline, ceiling: number, robot: Robot): boolean {
  const { width, edges, alongWall, exposed, sheer, pinched } = outline;
  const slenderness = area / width ** 2;
  const isHigh = height > HIGHEST_WORKTOP;
  if (isHigh && height > ceiling - robot.height! && width < THICKEST_WALL) return true;
  if (isHigh && height >= ceiling - UNDER_CUT && width < NARROW) return true;
  const isWallTop = slenderness >= 6 && exposed >= 0.8 * edges;
  if (width >= STRIP) return height >= HIGH_WALL && width < THICKEST_WALL && isWallTop;
  // A strip that lies aslant of the grid falls into short regions. Unlike a pedestal, each goes on beyond its ends.
  const isBrokenOff = width < 2 * robot.width && pinched > 0 && sheer + alongWall >= 0.5 * edges;
  if (height >= LOW_WALL && (isWallTop || isBrokenOff)) return true;
  return height > FLOOR_BAND && slenderness >= 3 && alongWall >= 0.2 * edges;
}

/** Strips along walls, the tops of walls, and narrow tops just under the cut. */
export function findLedges({ map, regions }: Terrain, outlines: Map<number, Outline>, ceiling: number): Set<number> {
  const ledges = new Set<number>();
  const upwards = [...outlines].sort(([a], [b]) => regions[a].height - regions[b].height);
  for (const [id, outline] of upwards) {
    if (!looksLikeLedge(regions[id], outline, ceiling, map.robot)) continue;
    // A tread may be as narrow and as high, but one of its long sides steps down to something that is no ledge.
    const isTread = [...outline.stepsDown].some(
      ([below, edges]) => edges >= 0.25 * outline.edges && outlines.has(below) && !ledges.has(below),
    );
    if (!isTread) ledges.add(id);
  }
  return ledges;
}
