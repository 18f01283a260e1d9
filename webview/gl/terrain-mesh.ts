// Turns heights into triangles. Ground that can be driven is smooth; a cliff is a vertical wall on the cells' border.
// Level cells are merged into rectangles, so a room of furniture takes a few thousand triangles at any resolution.
import { slabDepthOf, type Ground } from '../geometry/ground.js';
import { Lattice } from './lattice.js';
import { Quads } from './quads.js';
import { addWalls } from './walls.js';

export interface TerrainMesh {
  tops: Quads;
  walls: Quads;
  /** Pairs of points along the upper edge of each cliff. */
  rims: Float32Array;
}

/** Rougher ground is drawn from fewer cells. */
const MAX_FACES = 400_000;
/** In cells. Rectangles of different sizes share no corners, and without an overlap specks show between them. */
const SEAM = 0.03;

function countFaces({ levels, columns, cliffHeight }: Ground): number {
  let faces = 0;
  for (let cell = columns + 1; cell < levels.length; cell++) {
    const [west, north] = [Math.abs(levels[cell] - levels[cell - 1]), Math.abs(levels[cell] - levels[cell - columns])];
    if (west > 0 || north > 0) faces += 1 + Number(west > cliffHeight) + Number(north > cliffHeight);
  }
  return faces;
}

function addTops(lattice: Lattice, tops: Quads): void {
  const { columns, rows, corners, levels } = lattice;
  const isDone = new Uint8Array(columns * rows);
  const isLevelAt = (cell: number, z: number) =>
    !isDone[cell] &&
    corners[4 * cell] === z &&
    corners[4 * cell + 1] === z &&
    corners[4 * cell + 2] === z &&
    corners[4 * cell + 3] === z;
  const isRunLevelAt = (first: number, width: number, z: number) => {
    for (let cell = first; cell < first + width; cell++) if (!isLevelAt(cell, z)) return false;
    return true;
  };

  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (isDone[cell]) continue;
      let [width, depth] = [1, 1];
      if (isLevelAt(cell, levels[cell])) {
        while (column + width < columns && isLevelAt(cell + width, levels[cell])) width++;
        while (row + depth < rows && isRunLevelAt(cell + depth * columns, width, levels[cell])) depth++;
        for (let down = 0; down < depth; down++) isDone.fill(1, cell + down * columns, cell + down * columns + width);
      }
      const seam = width * depth > 1 ? SEAM * lattice.xOf(1) : 0;
      const [west, east] = [lattice.xOf(column) - seam, lattice.xOf(column + width) + seam];
      const [north, south] = [lattice.yOf(row) + seam, lattice.yOf(row + depth) - seam];
      const [nw, ne, sw, se] = [corners[4 * cell], corners[4 * cell + 1], corners[4 * cell + 2], corners[4 * cell + 3]];
      tops.face((nw + sw - ne - se) / (east - west), (sw + se - nw - ne) / (north - south), 2);
      tops.corner(west, south, sw).corner(east, south, se).corner(east, north, ne).corner(west, north, nw);
    }
  }
}

/** Positions are measured from the map's origin and its base. */
export function meshOf(ground: Ground): TerrainMesh {
  const lattice = new Lattice(ground, Math.max(1, Math.ceil(Math.sqrt(countFaces(ground) / MAX_FACES))));
  const [tops, walls] = [new Quads(), new Quads()];
  addTops(lattice, tops);
  return { tops, walls, rims: addWalls(lattice, -slabDepthOf(ground), walls) };
}
