import { eachCellOf } from '../../src/map/paint.js';
import { cellAt, type Point } from '../../src/model/grid.js';
import type { Point3, TerrainScene } from '../../src/protocol/view.js';

/** Why a cell has no height. */
export const [UNSEEN, WALL, KEPT_OUT] = [1, 2, 3];

/** A scene that has a height to draw at every cell. All heights are above `base`. */
export interface DrawnTerrain extends TerrainScene {
  /** `heights` with each hole closed, level with the lowest ground around it, or else with the floor. */
  levels: Float32Array;
  /** `levels` without the slabs: the floor beneath each. It is the same array when there are none. */
  ground: Float32Array;
  /** Of each slab, and of a wall over a doorway; NaN where it is solid. */
  undersides?: Float32Array;
  /** `UNSEEN`, `WALL`, `KEPT_OUT`, or 0 where the height is known. Absent when all are. */
  blanks?: Uint8Array;
  /** 1 for each cell of clutter, whose level may be below its height. Absent when all is drawn in full. */
  clutter?: Uint8Array;
}

/** In cells. A surface with no thickness would vanish when seen from its edge. */
const THINNEST_SLAB = 0.5;

export function forEachNeighbour({ columns, rows }: TerrainScene, cell: number, visit: (other: number) => void): void {
  const column = cell % columns;
  if (column > 0) visit(cell - 1);
  if (column < columns - 1) visit(cell + 1);
  if (cell >= columns) visit(cell - columns);
  if (cell < (rows - 1) * columns) visit(cell + columns);
}

function blanksOf(scene: TerrainScene): Uint8Array {
  const { heights, walls, editableMap } = scene;
  const blanks = new Uint8Array(heights.length);
  for (let cell = 0; cell < blanks.length; cell++) {
    if (Number.isNaN(heights[cell])) blanks[cell] = walls?.cells[cell] ? WALL : UNSEEN;
  }
  for (const shape of editableMap.shapes.filter(({ height }) => height === null)) {
    eachCellOf(scene, shape, (cell) => (blanks[cell] &&= KEPT_OUT));
  }
  return blanks;
}

/** Lowers `ground` to the floor beneath each overhang, and gives the undersides. */
function openBeneath(scene: TerrainScene, ground: Float32Array): Float32Array {
  const { heights, cellSize } = scene;
  const { floor, underside } = scene.overhangs!;
  const undersides = new Float32Array(heights.length).fill(NaN);
  for (let cell = 0; cell < heights.length; cell++) {
    const thickened = heights[cell] - THINNEST_SLAB * cellSize;
    const bottom = thickened < underside[cell] ? thickened : underside[cell];
    if (!(bottom > floor[cell])) continue;
    ground[cell] = floor[cell];
    undersides[cell] = bottom;
  }
  return undersides;
}

/** Gives each hole in `ground` a level, which is also that of every cell in `levels` that has no height. */
export function closeHoles(scene: TerrainScene, ground: Float32Array, levels: Float32Array): void {
  // The cells of the hole that is being filled, and the lowest height on its rim.
  const hole = new Int32Array(ground.length);
  let [size, lowest] = [0, 0];
  const spread = (cell: number) => {
    if (ground[cell] < lowest) lowest = ground[cell];
    if (!Number.isNaN(ground[cell])) return;
    // This marks the cell as met. Its level is known once the whole hole is.
    ground[cell] = Infinity;
    hole[size++] = cell;
  };
  for (let cell = 0; cell < ground.length; cell++) {
    if (!Number.isNaN(ground[cell])) continue;
    [size, lowest] = [0, scene.relief];
    spread(cell);
    for (let i = 0; i < size; i++) forEachNeighbour(scene, hole[i], spread);
    const level = Math.max(lowest, scene.floorLevel - scene.cliffHeight / 2);
    for (let i = 0; i < size; i++) ground[hole[i]] = level;
  }
  if (levels === ground) return;
  for (let cell = 0; cell < levels.length; cell++) if (Number.isNaN(scene.heights[cell])) levels[cell] = ground[cell];
}

export function drawnTerrainOf(scene: TerrainScene): DrawnTerrain {
  const { heights } = scene;
  const ground = heights.slice();
  const undersides = scene.overhangs && openBeneath(scene, ground);
  const blanks = heights.includes(NaN) ? blanksOf(scene) : undefined;
  const levels = undersides ? heights.slice() : ground;
  if (blanks) closeHoles(scene, ground, levels);
  return { ...scene, levels, ground, undersides, blanks };
}

export const extentOf = ({ columns, rows, cellSize }: TerrainScene): Point => [columns * cellSize, rows * cellSize];

/** The height above `base` of the highest thing that is drawn. */
export const summitOf = ({ relief, walls }: TerrainScene): number => Math.max(relief, walls?.height ?? 0);

/** Whether a cell's top is drawn apart from the floor beneath it. */
export const isSlab = ({ levels, ground }: DrawnTerrain, cell: number): boolean => levels[cell] > ground[cell];

/** Whether an overhang leaves the robot no room, with some slack for single precision. */
export const isTooLow = ({ overhangs, editableMap }: TerrainScene, cell: number): boolean =>
  overhangs!.underside[cell] - overhangs!.floor[cell] < 0.9999 * (editableMap.robot.height ?? 0);

/** Whether a cell shows the floor beneath it from above, when the scene is cut at a height above `base`. */
export const showsFloor = ({ undersides, levels }: DrawnTerrain, cell: number, cut: number): boolean =>
  undersides !== undefined && undersides[cell] >= Math.min(cut, levels[cell]);

/** The region of a cell's top, or of the floor beneath it, or -1. */
export function regionAt(terrain: DrawnTerrain, cell: number, isBeneath: boolean): number {
  const { regions, lowRegions, undersides } = terrain;
  const low = lowRegions?.[cell] ?? -1;
  if (isBeneath) return low;
  return regions[cell] >= 0 || (undersides && undersides[cell] >= 0) ? regions[cell] : low;
}

/** A point on the drawn surface; outside the map, at the height of its base. */
export const onTerrain = (terrain: DrawnTerrain, [x, y]: Point | Point3): Point3 => [
  x,
  y,
  terrain.base + (terrain.levels[cellAt(terrain, x, y)] ?? 0),
];

/** How far the plinth under the map reaches below its base. */
export const plinthDepthOf = (terrain: DrawnTerrain): number => Math.max(...extentOf(terrain)) / 60;
