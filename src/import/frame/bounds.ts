import type { Vector } from '../content.js';

/** A rectangle, seen from above. */
export interface Bounds {
  west: number;
  east: number;
  south: number;
  north: number;
}

export function boundsOf(places: Vector[], margin = 0): Bounds {
  const bounds = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [x, y] of places) {
    bounds.west = Math.min(bounds.west, x - margin);
    bounds.east = Math.max(bounds.east, x + margin);
    bounds.south = Math.min(bounds.south, y - margin);
    bounds.north = Math.max(bounds.north, y + margin);
  }
  return bounds;
}

export const holds = ({ west, east, south, north }: Bounds, x: number, y: number): boolean =>
  x >= west && x <= east && y >= south && y <= north;
