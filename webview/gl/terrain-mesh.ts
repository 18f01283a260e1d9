// Turns heights into triangles. Ground that can be driven is smooth; a cliff is a vertical wall on the cells' border.
// Level cells are merged into rectangles, so a room of furniture takes a few thousand triangles at any resolution.
import { slabDepthOf, type DrawnTerrain } from '../geometry/terrain.js';
import { Lattice, NORTH_EAST, NORTH_WEST, SOUTH_EAST, SOUTH_WEST } from './lattice.js';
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

function addTop(lattice: Lattice, cell: number, width: number, depth: number, tops: Quads): void {
  const column = cell % lattice.columns;
  const row = (cell - column) / lattice.columns;
  const seam = width * depth > 1 ? SEAM * lattice.xOf(1) : 0;
  const [west, east] = [lattice.xOf(column) - seam, lattice.xOf(column + width) + seam];
  const [north, south] = [lattice.yOf(row) + seam, lattice.yOf(row + depth) - seam];
  const [nw, ne] = [lattice.cornerOf(cell, NORTH_WEST), lattice.cornerOf(cell, NORTH_EAST)];
  const [sw, se] = [lattice.cornerOf(cell, SOUTH_WEST), lattice.cornerOf(cell, SOUTH_EAST)];
  tops.face((nw + sw - ne - se) / (east - west), (sw + se - nw - ne) / (north - south), 2);
  tops.corner(west, south, sw).corner(east, south, se).corner(east, north, ne).corner(west, north, nw);
}

function addTops(lattice: Lattice, tops: Quads): void {
  const { columns, levels, isUneven } = lattice;
  const isDone = new Uint8Array(levels.length);
  const levelRunFrom = (first: number, most: number, z: number) => {
    let cell = first;
    while (cell < first + most && levels[cell] === z && (isDone[cell] | isUneven[cell]) === 0) cell++;
    return cell - first;
  };

  for (let cell = 0; cell >= 0; cell = isDone.indexOf(0, cell + 1)) {
    if (isUneven[cell]) {
      addTop(lattice, cell, 1, 1, tops);
      continue;
    }
    const width = levelRunFrom(cell, columns - (cell % columns), levels[cell]);
    let depth = 0;
    for (let first = cell; first < levels.length; first += columns, depth++) {
      if (levelRunFrom(first, width, levels[cell]) < width) break;
      isDone.fill(1, first, first + width);
    }
    addTop(lattice, cell, width, depth, tops);
  }
}

/** Positions are measured from the map's origin and its base. */
export function meshOf(terrain: DrawnTerrain): TerrainMesh {
  const lattice = new Lattice(terrain, Math.max(1, Math.ceil(Math.sqrt(countFaces(terrain) / MAX_FACES))));
  const [tops, walls] = [new Quads(), new Quads()];
  addTops(lattice, tops);
  return { tops, walls, rims: addWalls(lattice, -slabDepthOf(terrain), walls) };
}
