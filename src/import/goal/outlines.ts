// How wide each region is, and what lies round it.
import type { Terrain } from '../../terrain/terrain.js';

export interface Outline {
  /** Of the largest disc that it holds. */
  width: number;
  /** The cell edges round it. The counts below are of those. */
  edges: number;
  alongWall: number;
  /** With nothing beyond but a long drop, a wall or unseen ground. */
  exposed: number;
  /** With a long drop beyond that was seen. */
  sheer: number;
  /** With level ground beyond that is too narrow to drive on. */
  pinched: number;
  /** With a long climb or a wall beyond. */
  sunken: number;
  /** By the region that lies one stair below. */
  stepsDown: Map<number, number>;
}

/** A scan's rough fringe lies between a region and what it borders, so that is looked for this far out. */
const FRINGE = 12;
const HIGHEST_STAIR = 26;
const DEEP = 50;

/** For each cell, how many cells it is from the rim of its region, by two chamfer sweeps. */
function depthsOf({ map: { columns, rows }, cellRegion }: Terrain): Float32Array {
  const depths = new Float32Array(cellRegion.length).fill(Infinity);
  const sweep = (way: 1 | -1) => {
    const through = (cell: number, other: number, length: number) =>
      cellRegion[other] === cellRegion[cell] ? depths[other] + length : length;
    for (let i = 0; i < depths.length; i++) {
      const cell = way > 0 ? i : depths.length - 1 - i;
      if (cellRegion[cell] < 0) continue;
      const isAtEdge = i < columns || i >= (rows - 1) * columns || i % columns === 0 || i % columns === columns - 1;
      const before = cell - way * columns;
      depths[cell] = isAtEdge
        ? 1
        : Math.min(
            depths[cell],
            through(cell, cell - way, 1),
            through(cell, before, 1),
            through(cell, before - 1, Math.SQRT2),
            through(cell, before + 1, Math.SQRT2),
          );
    }
  };
  sweep(1);
  sweep(-1);
  return depths;
}

/** Counts one edge of a cell, by the first wall or other region beyond it, or else by the ground past the fringe. */
function countEdge(terrain: Terrain, outline: Outline, cell: number, east: number, south: number): void {
  const { map, cellRegion } = terrain;
  const { columns, rows, heights, walls, cellSize } = map;
  let [column, row, beyond] = [cell % columns, Math.floor(cell / columns), -1];
  let isHemmedIn = false;
  for (let distance = 0; distance < FRINGE; distance += cellSize) {
    column += east;
    row += south;
    beyond = column < 0 || column >= columns || row < 0 || row >= rows ? -1 : row * columns + column;
    if (cellRegion[beyond] === cellRegion[cell]) return;
    isHemmedIn ||= heights[beyond] - heights[cell] >= DEEP;
    if (beyond < 0 || walls?.cells[beyond] || cellRegion[beyond] >= 0) break;
  }
  const drop = heights[cell] - heights[beyond];
  const other = cellRegion[beyond];
  outline.edges++;
  if (walls?.cells[beyond]) outline.alongWall++;
  if (!(drop <= HIGHEST_STAIR)) outline.exposed++;
  if (drop > HIGHEST_STAIR) outline.sheer++;
  if (terrain.rules.isWithinStep(Math.abs(drop))) outline.pinched++;
  if (isHemmedIn || walls?.cells[beyond]) outline.sunken++;
  if (other >= 0 && drop > 0 && drop <= HIGHEST_STAIR)
    outline.stepsDown.set(other, (outline.stepsDown.get(other) ?? 0) + 1);
}

/** The outlines of some regions, by their ids. */
export function outlinesOf(terrain: Terrain, ids: number[]): Map<number, Outline> {
  const { cellRegion } = terrain;
  const { cellSize } = terrain.map;
  const outlines = new Map<number, Outline>(
    ids.map((id) => [
      id,
      { width: 0, edges: 0, alongWall: 0, exposed: 0, sheer: 0, pinched: 0, sunken: 0, stepsDown: new Map() },
    ]),
  );
  const depths = depthsOf(terrain);
  let region = -1;
  let outline: Outline | undefined;
  for (let cell = 0; cell < cellRegion.length; cell++) {
    if (cellRegion[cell] !== region) outline = outlines.get((region = cellRegion[cell]));
    if (!outline) continue;
    // A strip has the same depth whether its cells across are even in number or one fewer.
    outline.width = Math.max(outline.width, (2 * depths[cell] - 0.5) * cellSize);
    if (depths[cell] > 1) continue;
    countEdge(terrain, outline, cell, 1, 0);
    countEdge(terrain, outline, cell, -1, 0);
    countEdge(terrain, outline, cell, 0, 1);
    countEdge(terrain, outline, cell, 0, -1);
  }
  return outlines;
}
