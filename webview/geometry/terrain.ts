import { cellAt, type Point } from '../../src/model/grid.js';
import type { Point3, TerrainScene } from '../../src/protocol/view.js';

/** A scene that has a height to draw at every cell. */
export interface DrawnTerrain extends TerrainScene {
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

export function drawnTerrainOf(scene: TerrainScene): DrawnTerrain {
  const { heights } = scene;
  const levels = heights.slice();
  if (!heights.includes(NaN)) return { ...scene, levels };

  // The cells of the hole that is being filled, and the lowest height on its rim.
  const hole = new Int32Array(levels.length);
  let [size, lowest] = [0, 0];
  const spread = (cell: number) => {
    if (heights[cell] < lowest) lowest = heights[cell];
    if (!Number.isNaN(levels[cell])) return;
    // Any number marks the cell as met. Its level is known once the whole hole is.
    levels[cell] = 0;
    hole[size++] = cell;
  };
  for (let cell = 0; cell < levels.length; cell++) {
    if (!Number.isNaN(levels[cell])) continue;
    [size, lowest] = [0, scene.relief];
    spread(cell);
    for (let i = 0; i < size; i++) forEachNeighbour(scene, hole[i], spread);
    for (let i = 0; i < size; i++) levels[hole[i]] = lowest;
  }
  return { ...scene, levels };
}

export const extentOf = ({ columns, rows, cellSize }: TerrainScene): Point => [columns * cellSize, rows * cellSize];

/** A point on the drawn surface; outside the map, at the height of its base. */
export const onTerrain = (terrain: DrawnTerrain, [x, y]: Point | Point3): Point3 => [
  x,
  y,
  terrain.base + (terrain.levels[cellAt(terrain, x, y)] ?? 0),
];

/** How far the slab under the map reaches below its base. */
export const slabDepthOf = (terrain: DrawnTerrain): number => Math.max(...extentOf(terrain)) / 60;
