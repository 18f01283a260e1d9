import type { Point } from '../model/grid.js';
import { TOLERANCE } from '../model/tolerance.js';
import type { Terrain } from './terrain.js';

export function patchCentre({ map, rules: { patchSize } }: Terrain, patch: number): Point {
  const row = Math.floor(patch / map.columns);
  const column = patch - row * map.columns;
  return [
    map.origin[0] + (column + patchSize / 2) * map.cellSize,
    map.origin[1] + (map.rows - row - patchSize / 2) * map.cellSize,
  ];
}

/**
 * The nearest region patch over a place, or -1. `x` and `y` are in cells from the lower-left corner.
 * Of patches equally near, the first in reading order wins.
 */
export function nearestPatch(terrain: Terrain, x: number, y: number, isRemoved?: (patch: number) => boolean): number {
  const { patchRegion } = terrain;
  const { patchSize } = terrain.rules;
  const { columns, rows } = terrain.map;
  const cellColumn = Math.floor(x + TOLERANCE);
  const cellRow = rows - 1 - Math.floor(y + TOLERANCE);
  if (cellColumn < 0 || cellRow < 0 || cellColumn >= columns || cellRow >= rows) return -1;
  const [idealColumn, idealRow] = [x - patchSize / 2, rows - y - patchSize / 2];

  // Nearly always the patch that is centred on the place will do.
  const [closestColumn, closestRow] = [Math.round(idealColumn), Math.round(idealRow)];
  const isClearWinner = Math.abs(closestColumn - idealColumn) < 0.49 && Math.abs(closestRow - idealRow) < 0.49;
  if (isClearWinner && closestColumn >= 0 && closestRow >= 0) {
    const patch = closestRow * columns + closestColumn;
    if (patchRegion[patch] >= 0 && !isRemoved?.(patch)) return patch;
  }

  let best = -1;
  let least = Infinity;
  for (let row = Math.max(0, cellRow - patchSize + 1); row <= cellRow; row++) {
    for (let column = Math.max(0, cellColumn - patchSize + 1); column <= cellColumn; column++) {
      const patch = row * columns + column;
      if (patchRegion[patch] < 0) continue;
      const distance = Math.sqrt((column - idealColumn) ** 2 + (row - idealRow) ** 2);
      if (distance < least - TOLERANCE && !isRemoved?.(patch)) {
        best = patch;
        least = distance;
      }
    }
  }
  return best;
}

/** The wanted patch that is nearest to a place in cells, however far, or -1. */
export function nearestPatchAnywhere(
  terrain: Terrain,
  x: number,
  y: number,
  isWanted: (patch: number) => boolean,
): number {
  const { columns, rows } = terrain.map;
  const { patchSize } = terrain.rules;
  const [idealColumn, idealRow] = [x - patchSize / 2, rows - y - patchSize / 2];
  const [middleColumn, middleRow] = [Math.round(idealColumn), Math.round(idealRow)];
  let best = -1;
  let least = Infinity;
  for (let ring = 0; ring - 0.5 < least && ring <= Math.max(columns, rows) + patchSize; ring++) {
    for (let row = Math.max(0, middleRow - ring); row <= Math.min(rows - 1, middleRow + ring); row++) {
      const stride = Math.abs(row - middleRow) === ring ? 1 : 2 * ring;
      for (let column = middleColumn - ring; column <= middleColumn + ring; column += stride) {
        if (column < 0 || column >= columns || !isWanted(row * columns + column)) continue;
        const distance = Math.hypot(column - idealColumn, row - idealRow);
        if (distance < least - TOLERANCE) [best, least] = [row * columns + column, distance];
      }
    }
  }
  return best;
}

/** The patch that a point of the map stands on, or -1. */
export function anchorAt(terrain: Terrain, x: number, y: number): number {
  const { origin, cellSize } = terrain.map;
  return nearestPatch(terrain, (x - origin[0]) / cellSize, (y - origin[1]) / cellSize);
}

/** The region of an ordinary or a low patch, or -1. */
export const regionOfPatch = ({ patchRegion, low }: Terrain, patch: number): number =>
  patch < patchRegion.length ? patchRegion[patch] : low!.patchRegion[patch - patchRegion.length];
