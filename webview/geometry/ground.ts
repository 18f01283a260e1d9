import { cellAt, type Point } from '../../src/model/grid.js';
import type { Point3, TerrainScene } from '../../src/protocol/view.js';

export interface Ground extends TerrainScene {
  /** `heights` with each hole closed, level with the lowest ground around it. */
  levels: Float32Array;
}

export function forEachNeighbour({ columns, rows }: TerrainScene, cell: number, visit: (other: number) => void): void {
  const column = cell % columns;
  if (column > 0) visit(cell - 1);
  if (column < columns - 1) visit(cell + 1);
  if (cell >= columns) visit(cell - columns);
  if (cell < (rows - 1) * columns) visit(cell + columns);
}

export function groundOf(terrain: TerrainScene): Ground {
  const { heights } = terrain;
  const levels = heights.slice();
  let hole: Int32Array | undefined;
  let [size, lowest] = [0, 0];
  const spread = (cell: number) => {
    if (heights[cell] < lowest) lowest = heights[cell];
    if (!Number.isNaN(levels[cell])) return;
    levels[cell] = 0;
    (hole ??= new Int32Array(levels.length))[size++] = cell;
  };
  for (let cell = 0; cell < levels.length; cell++) {
    if (!Number.isNaN(levels[cell])) continue;
    [size, lowest] = [0, terrain.relief];
    spread(cell);
    for (let i = 0; i < size; i++) forEachNeighbour(terrain, hole![i], spread);
    for (let i = 0; i < size; i++) levels[hole![i]] = lowest;
  }
  return { ...terrain, levels };
}

export const extentOf = ({ columns, rows, cellSize }: TerrainScene): Point => [columns * cellSize, rows * cellSize];

/** A point on the drawn surface; outside the map, at the height of its base. */
export const onGround = (ground: Ground, [x, y]: Point | Point3): Point3 => [
  x,
  y,
  ground.base + (ground.levels[cellAt(ground, x, y)] ?? 0),
];

/** How far the slab under the map reaches below its base. */
export const slabDepthOf = (ground: Ground): number => Math.max(...extentOf(ground)) / 60;
