import { type Beneath, eachNeighbour, isKnown, solidBeneath } from '../raster/height-field.js';
import type { Spans } from './spans.js';

/** How far the space over a floor is known to be empty, given that nothing was found in it below `roof`. */
export type ClearTo = (cell: number, floor: number, roof: number) => number;

/**
 * The lowest gap in each cell that can be entered from open ground, by steps of at most `climb`. The inside of a solid
 * is a gap too, but its sides shut it off, whichever way its faces look.
 */
export function floodGaps(spans: Spans, climb: number, clearTo: ClearTo): Beneath {
  const { field, leastGap } = spans;
  const beneath = solidBeneath(field.heights.length);
  const isEntered = new Uint8Array(spans.size);
  const waiting: [cell: number, floor: number, roof: number][] = [];
  let [fromFloor, fromRoof] = [0, 0];

  const enter = (cell: number) => {
    for (let span = spans.first(cell); span; span = spans.next(span)) {
      const floor = spans.top(span);
      if (isEntered[span] || Math.abs(floor - fromFloor) > climb) continue;
      const roof = clearTo(cell, floor, spans.roof(cell, span));
      if (Math.min(roof, fromRoof) - Math.max(floor, fromFloor) < leastGap) continue;
      isEntered[span] = 1;
      waiting.push([cell, floor, roof]);
      if (beneath.floor[cell] < floor) continue;
      beneath.floor[cell] = floor;
      beneath.underside[cell] = roof;
    }
  };
  field.heights.forEach((height, cell) => {
    if (!isKnown(height)) return;
    fromFloor = height;
    fromRoof = Infinity;
    eachNeighbour(field, cell, enter);
    for (let gap = waiting.pop(); gap; gap = waiting.pop()) {
      [, fromFloor, fromRoof] = gap;
      eachNeighbour(field, gap[0], enter);
    }
  });
  return beneath;
}
