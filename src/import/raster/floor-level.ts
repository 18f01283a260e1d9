import { roughnessOf } from '../frame/floor.js';
import type { Frame } from '../frame/frame.js';
import { quantile } from '../levels.js';
import { BLOCK } from './cell-size.js';
import { sampleHeights, windowOf, type HeightField } from './height-field.js';

/** A lone object gets room for a ramp to its top, up to this. */
const WIDEST_MARGIN = 250;

/** The height at which the floor shows in the cells, if it does. The top of a noisy or thick floor is above its middle. */
function floorInCells(sorted: Float32Array, width: number, { hasFloor, sample }: Frame): number | undefined {
  const band = 2 * roughnessOf(sample);
  const floor = sorted.filter((height) => Math.abs(height) <= band);
  if (floor.length >= (hasFloor ? 0.01 : 0.1) * sorted.length) return quantile(floor, 0.5);
  if (!hasFloor) return undefined;
  if (sample.isScan) return 0;
  // In a model that is wound inside out, what was taken for the floor is the underside of its slab.
  const lowest = quantile(sorted, 0.05);
  return lowest < 0.1 * width ? lowest : undefined;
}

function withFloorAround(field: HeightField, tallest: number): HeightField {
  const margin = Math.ceil((Math.min(Math.max(tallest, 0), WIDEST_MARGIN) + 4 * BLOCK) / field.cellSize);
  const wider = windowOf(field, -margin, -margin, field.columns + 2 * margin, field.rows + 2 * margin);
  return { ...wider, heights: wider.heights.map((height) => (Number.isNaN(height) ? 0 : height)) };
}

/** Puts the floor at exactly 0 by lowering the heights, or gives a floor to an object that has none. */
export function withFloorAtZero(
  field: HeightField,
  frame: Frame,
): { field: HeightField; lowered: number; hasAddedFloor?: boolean; notes: string[] } {
  const sorted = sampleHeights(field);
  const width = Math.max(field.columns, field.rows) * field.cellSize;
  const floor = floorInCells(sorted, width, frame);
  if (floor !== undefined)
    return { field: { ...field, heights: field.heights.map((height) => height - floor) }, lowered: floor, notes: [] };
  const tallest = quantile(sorted, 1);
  if (frame.sample.isScan && tallest < 0.2 * width)
    return { field, lowered: 0, notes: ['No flat floor was found, so the lowest ground is at 0.'] };
  return {
    field: withFloorAround(field, tallest),
    lowered: 0,
    hasAddedFloor: true,
    notes: ['The file has no floor, so it was given one to stand on.'],
  };
}
