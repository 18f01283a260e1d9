// Walls are lowered where they would hide the room from the camera. The map is judged in coarse tiles, and a wall's
// top is interpolated between their corners, so it sinks and rises smoothly as the camera turns.
import { MathUtils } from 'three';
import type { Point } from '../../src/model/grid.js';
import { blur } from './blur.js';
import { type DrawnTerrain, WALL } from './terrain.js';

const MOST_TILES_A_SIDE = 96;
/** In wall heights: how much ground a wall hides at the usual tilt of the camera, and how far a lowering spreads. */
const [HIDDEN_DEPTH, SPREAD] = [1.1, 0.2];
/** Of the open ground on a wall's two sides: the share behind it when it begins to sink, and when it is down. */
const [FIRST_SHARE, LAST_SHARE] = [0.3, 0.35];
/** In block heights, above the floor. */
const STUMP = 1.25;

export interface WallTiles {
  /** The cells along a tile's side. */
  span: number;
  /** Of the tiles' corners. Row 0 is the top. */
  columns: number;
  rows: number;
  /** The share of the cells about each corner that are in a region. */
  open: Float32Array;
  /** The corners that have a wall near them. */
  walled: number[];
  /** The heights above `base` of a wall that is lowered, and of one that is not. */
  low: number;
  high: number;
  /** The walls' height above the floor, in tiles. */
  tallness: number;
}

/** How far the walls are lowered at each corner of the tiles, from 0 to 255. */
export interface Cutaway {
  tiles: WallTiles;
  lowered: Uint8Array<ArrayBuffer>;
}

export function wallTilesOf(terrain: DrawnTerrain): WallTiles | undefined {
  const { walls, blanks, regions, lowRegions, floorLevel, cellSize, block } = terrain;
  if (!walls || !blanks?.includes(WALL)) return undefined;
  const span = Math.ceil(Math.max(terrain.columns, terrain.rows) / MOST_TILES_A_SIDE);
  const [columns, rows] = [terrain.columns, terrain.rows].map((cells) => Math.ceil(cells / span) + 1);
  const [open, isWalled] = [new Float32Array(columns * rows), new Uint8Array(columns * rows)];
  for (let row = 0, cell = 0; row < terrain.rows; row++) {
    for (let column = 0; column < terrain.columns; column++, cell++) {
      if (regions[cell] >= 0 || (lowRegions && lowRegions[cell] >= 0))
        open[Math.round(row / span) * columns + Math.round(column / span)] += 1 / span ** 2;
      if (blanks[cell] !== WALL) continue;
      const corner = Math.floor(row / span) * columns + Math.floor(column / span);
      isWalled[corner] = isWalled[corner + 1] = isWalled[corner + columns] = isWalled[corner + columns + 1] = 1;
    }
  }
  const low = floorLevel + STUMP * block.height;
  const high = Math.max(low, walls.height);
  const walled = [...isWalled.keys()].filter((corner) => isWalled[corner]);
  return { span, columns, rows, open, walled, low, high, tallness: (high - floorLevel) / (span * cellSize) };
}

/** `ahead` is the level unit direction in which the camera looks. Without one, every wall is lowered. */
export function cutawayOf(tiles: WallTiles, ahead?: Point): Cutaway {
  const { columns, rows, open, walled, tallness } = tiles;
  const lowered = new Uint8Array(open.length).fill(255);
  if (!ahead) return { tiles, lowered };
  const depth = Math.min(MOST_TILES_A_SIDE, Math.ceil(HIDDEN_DEPTH * tallness));
  const openFrom = (corner: number, sign: number) => {
    let sum = 0;
    // The first step may still be on the wall's other side.
    for (let step = 2; step < depth + 2; step++) {
      const column = Math.round((corner % columns) + sign * step * ahead[0]);
      const row = Math.round(Math.floor(corner / columns) - sign * step * ahead[1]);
      if (column >= 0 && row >= 0 && column < columns && row < rows) sum += open[row * columns + column];
    }
    return sum;
  };
  const [behind, before] = [new Float32Array(open.length), new Float32Array(open.length)];
  for (const corner of walled) {
    behind[corner] = openFrom(corner, 1);
    before[corner] = openFrom(corner, -1);
  }
  // Neighbours decide together, or a scan's ragged wall would be a row of teeth.
  for (const values of [behind, before]) blur(tiles, values, SPREAD * tallness);
  for (const corner of walled) {
    const share = behind[corner] / (behind[corner] + before[corner]);
    if (before[corner] > 0) lowered[corner] = 255 * MathUtils.smoothstep(share, FIRST_SHARE, LAST_SHARE);
  }
  return { tiles, lowered };
}

/** The height above `base` of a wall's top in the middle of a cell. */
export function wallTopAt({ tiles, lowered }: Cutaway, column: number, row: number): number {
  const { span, columns, low, high } = tiles;
  const [x, y] = [(column + 0.5) / span, (row + 0.5) / span];
  const corner = Math.floor(y) * columns + Math.floor(x);
  const along = (west: number) => MathUtils.lerp(lowered[west], lowered[west + 1], x % 1);
  return MathUtils.lerp(high, low, MathUtils.lerp(along(corner), along(corner + columns), y % 1) / 255);
}
