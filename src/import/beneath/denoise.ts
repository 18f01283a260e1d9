import { lowerMedian } from '../../base/median.js';
import { STEP } from '../raster/cell-size.js';
import { type Beneath, gather, lowGround } from '../raster/height-field.js';
import type { ClearTo } from './flood.js';
import type { Spans } from './spans.js';

/** What rises no further than this from the floor, in a lone cell, is noise. In a line of cells it may be a bar. */
const BUMP = 1.5 * STEP;
/** Voxels often differ by exactly a step, give or take a rounding. */
const DRIVABLE = STEP + 0.01;
/** A cell with so many neighbours on the floor is in no line. */
const LONE = 7;
const near = new Float64Array(9);

/** Gives a floor to cells that have one on most sides, and nothing standing in them. */
function fillPinholes(spans: Spans, beneath: Beneath, clearTo: ClearTo): void {
  const { field, leastGap } = spans;
  const floors = { ...field, heights: beneath.floor.slice() };
  const low = lowGround(field, beneath);
  field.heights.forEach((top, cell) => {
    if (Number.isNaN(top) || !Number.isNaN(floors.heights[cell])) return;
    const roofed = gather(floors, cell, 1, near);
    if (roofed === 0) return;
    const floor = lowerMedian(near, roofed);
    let level = 0;
    for (let i = gather(low, cell, 1, near) - 1; i >= 0; i--) level += Number(Math.abs(near[i] - floor) <= STEP);
    if (level < 5) return;
    const roof = clearTo(cell, floor, spans.bottomAbove(cell, floor + (level >= LONE ? BUMP : DRIVABLE)));
    if (!(roof - floor >= leastGap)) return;
    beneath.floor[cell] = floor;
    beneath.underside[cell] = roof;
  });
}

/** Treats the floor beneath as the open floor was treated, so that the two join. An underside is only ever lowered. */
export function denoiseBeneath(spans: Spans, beneath: Beneath, clearTo: ClearTo): void {
  fillPinholes(spans, beneath, clearTo);
  fillPinholes(spans, beneath, clearTo);
  const low = lowGround(spans.field, beneath);
  const undersides = { ...spans.field, heights: beneath.underside.slice() };
  beneath.floor.forEach((floor, cell) => {
    if (Number.isNaN(floor)) return;
    const within = (spread: number) => {
      let count = 0;
      for (let i = 0, all = gather(low, cell, 1, near); i < all; i++)
        if (Math.abs(near[i] - floor) <= spread) near[count++] = near[i];
      return count;
    };
    const alike = within(DRIVABLE);
    beneath.floor[cell] = lowerMedian(near, near.length - alike >= LONE ? within(BUMP) : alike);
    // A cell that the scan missed the slab in has been given its top, and takes its underside as well.
    const usual = lowerMedian(near, gather(undersides, cell, 1, near));
    if (usual - floor >= spans.leastGap) beneath.underside[cell] = Math.min(beneath.underside[cell], usual);
  });
}
