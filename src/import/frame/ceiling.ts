import type { Survey } from './survey.js';
import { VoxelIndex } from './voxel-index.js';

/** Above tables and counters, and below lamps and door frames. */
const USUAL_CUT = 150;
const TALLEST_FURNITURE = 210;
/** The ground climbs through the cut when it has tops within this distance on both sides of it. */
const NEAR_CUT = 60;

/** Where to cut a levelled scene off. Stairs, hills and lone furniture have nothing overhead, and are left whole. */
export function guessCeiling({ surfels, spacing, isScan }: Survey, hasFloor: boolean): number {
  const index = new VoxelIndex(Math.max(20, 3 * spacing));
  const columns: { top: number; lowestGround: number }[] = [];
  for (const { at, normal } of surfels) {
    const column = (columns[index.add(at[0], at[1], 0)] ??= { top: -Infinity, lowestGround: Infinity });
    column.top = Math.max(column.top, at[2]);
    if (isScan || normal![2] > 0.5) column.lowestGround = Math.min(column.lowestGround, at[2]);
  }
  if (!hasFloor && columns.every(({ top }) => top < TALLEST_FURNITURE)) return Infinity;

  const high = columns.filter(({ top }) => top > USUAL_CUT);
  const open = columns.filter(({ top, lowestGround }) => top - lowestGround < 100);
  const openBetween = (low: number, top: number) =>
    open.filter((column) => column.top > low && column.top <= top).length;
  const crossing = Math.min(openBetween(USUAL_CUT - NEAR_CUT, USUAL_CUT), openBetween(USUAL_CUT, USUAL_CUT + NEAR_CUT));
  const isOpenAbove = openBetween(USUAL_CUT, Infinity) > 0.75 * high.length;
  const topmost = high.reduce((most, { top }) => Math.max(most, top), USUAL_CUT);
  // Ground that climbs evenly has this many tops in each band.
  const expected = high.length * Math.min(1, NEAR_CUT / (topmost - USUAL_CUT));
  return isOpenAbove && crossing > 0.1 * expected ? Infinity : USUAL_CUT;
}
