// Turns heights into triangles. Ground that can be driven is smooth; a cliff is a vertical wall on the cells' border.
// Level cells are merged into rectangles, so a room of furniture takes a few thousand triangles at any resolution.
import { type DrawnTerrain, slabDepthOf } from '../geometry/terrain.js';
import { CornerGrid, NORTH_EAST, NORTH_WEST, SOUTH_EAST, SOUTH_WEST } from './corner-grid.js';
import { Quads } from './quads.js';
import { addWalls } from './walls.js';

export interface TerrainMesh {
  tops: Quads;
  walls: Quads;
  /** Pairs of points along the upper edge of each cliff. */
  rims: Float32Array;
}

/** Rougher terrain is drawn from fewer cells. */
const MAX_FACES = 400_000;
/** In cells. Rectangles of different sizes share no corners, and without an overlap specks show between them. */
const SEAM = 0.03;

function countFaces({ levels, columns, cliffHeight }: DrawnTerrain): number {
  let faces = 0;
  for (let cell = columns + 1; cell < levels.length; cell++) {
    const west = Math.abs(levels[cell] - levels[cell - 1]);
    const north = Math.abs(levels[cell] - levels[cell - columns]);
    if (west > 0 || north > 0) faces += 1 + Number(west > cliffHeight) + Number(north > cliffHeight);
  }
  return faces;
}

function addTop(cornerGrid: CornerGrid, cell: number, width: number, depth: number, tops: Quads): void {
  const column = cell % cornerGrid.columns;
  const row = (cell - column) / cornerGrid.columns;
  const seam = width * depth > 1 ? SEAM * cornerGrid.xOf(1) : 0;
  const [west, east] = [cornerGrid.xOf(column) - seam, cornerGrid.xOf(column + width) + seam];
  const [north, south] = [cornerGrid.yOf(row) + seam, cornerGrid.yOf(row + depth) - seam];
  const [nw, ne] = [cornerGrid.cornerOf(cell, NORTH_WEST), cornerGrid.cornerOf(cell, NORTH_EAST)];
  const [sw, se] = [cornerGrid.cornerOf(cell, SOUTH_WEST), cornerGrid.cornerOf(cell, SOUTH_EAST)];
  tops.face((nw + sw - ne - se) / (east - west), (sw + se - nw - ne) / (north - south), 2);
  tops.corner(west, south, sw).corner(east, south, se).corner(east, north, ne).corner(west, north, nw);
}

function addTops(cornerGrid: CornerGrid, tops: Quads): void {
  const { columns, levels, isUneven } = cornerGrid;
  const isDone = new Uint8Array(levels.length);
  const levelRunFrom = (first: number, most: number, z: number) => {
    let cell = first;
    while (cell < first + most && levels[cell] === z && (isDone[cell] | isUneven[cell]) === 0) cell++;
    return cell - first;
  };

  for (let cell = 0; cell >= 0; cell = isDone.indexOf(0, cell + 1)) {
    if (isUneven[cell]) {
      addTop(cornerGrid, cell, 1, 1, tops);
      continue;
    }
    const width = levelRunFrom(cell, columns - (cell % columns), levels[cell]);
    let depth = 0;
    for (let first = cell; first < levels.length; first += columns, depth++) {
      if (levelRunFrom(first, width, levels[cell]) < width) break;
      isDone.fill(1, first, first + width);
    }
    addTop(cornerGrid, cell, width, depth, tops);
  }
}

/** Positions are measured from the map's origin and its base. */
export function meshOf(terrain: DrawnTerrain): TerrainMesh {
  const cornerGrid = new CornerGrid(terrain, Math.max(1, Math.ceil(Math.sqrt(countFaces(terrain) / MAX_FACES))));
  const [tops, walls] = [new Quads(), new Quads()];
  addTops(cornerGrid, tops);
  return { tops, walls, rims: addWalls(cornerGrid, -slabDepthOf(terrain), walls) };
}
