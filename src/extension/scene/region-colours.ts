import { REGION_COLOUR_COUNT } from '../../protocol/view.js';

/** Regions count as neighbours across this many cells that are in none. */
const REACH = 6;

function neighboursOf(columns: number, regions: Int32Array, count: number): Set<number>[] {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  const lastInColumn = new Int32Array(columns).fill(-1);
  const meet = (cell: number, other: number) => {
    neighbours[regions[cell]].add(regions[other]);
    neighbours[regions[other]].add(regions[cell]);
  };
  for (let first = 0; first < regions.length; first += columns) {
    for (let column = 0, left = -1; column < columns; column++) {
      const cell = first + column;
      if (regions[cell] < 0) continue;
      const above = lastInColumn[column];
      if (left >= 0 && regions[left] !== regions[cell] && cell - left <= REACH) meet(cell, left);
      if (above >= 0 && regions[above] !== regions[cell] && cell - above <= REACH * columns) meet(cell, above);
      lastInColumn[column] = left = cell;
    }
  }
  return neighbours;
}

/**
 * Gives each region the least used colour that no neighbour has. Regions choose in order of area, not of number, so
 * that moving a shape does not repaint the map. The largest, as a rule the floor, has colour 0 to itself.
 */
export function colourRegions(columns: number, regions: Int32Array, areas: number[]): Uint8Array {
  const neighbours = neighboursOf(columns, regions, areas.length);
  const colours = new Uint8Array(areas.length);
  const uses = new Array<number>(REGION_COLOUR_COUNT).fill(0);
  for (const region of [...areas.keys()].sort((a, b) => areas[b] - areas[a]).slice(1)) {
    const penalties = uses.with(0, Infinity);
    for (const neighbour of neighbours[region]) penalties[colours[neighbour]] += areas.length;
    colours[region] = penalties.indexOf(Math.min(...penalties));
    uses[colours[region]]++;
  }
  return colours;
}
