import type { HeightMap } from '../../map/height-map.js';
import { eachCellOf } from '../../map/paint.js';

/** What a cell is to somebody in the room. To the robot, all but the first are unknown. */
export const KNOWN = 0;
export const WALL = 1;
export const KEPT_OUT = 2;
export const UNSEEN = 3;
export const LIKELY_WALL = 4;

export const isWall = (kind: number): boolean => kind === WALL || kind === LIKELY_WALL;

export function cellKindsOf(map: HeightMap): Uint8Array {
  const { heights, walls } = map;
  const kinds = new Uint8Array(heights.length);
  for (let cell = 0; cell < heights.length; cell++)
    if (Number.isNaN(heights[cell])) kinds[cell] = walls?.cells[cell] ? WALL : UNSEEN;
  for (const shape of map.shapes.filter(({ height }) => height === null)) {
    eachCellOf(map, shape, (cell) => {
      if (kinds[cell] !== KNOWN) kinds[cell] = KEPT_OUT;
    });
  }
  return kinds;
}

/** A scan's box ends anywhere: its edge is nothing in the room, and past it is only more that was not seen. */
export function isScan({ columns }: HeightMap, kinds: Uint8Array): boolean {
  const corners = [0, columns - 1, kinds.length - columns, kinds.length - 1];
  return corners.filter((cell) => kinds[cell] === UNSEEN).length > 2;
}
