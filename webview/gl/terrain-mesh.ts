// Turns heights into triangles. Ground that can be driven is smooth; a cliff is a vertical face on the cells' border.
// Level cells are merged into rectangles, so a room of furniture takes a few thousand triangles at any resolution.
import { type DrawnTerrain, isSlab, plinthDepthOf } from '../geometry/terrain.js';
import { CornerGrid, NORTH_EAST, NORTH_WEST, SOUTH_EAST, SOUTH_WEST } from './corner-grid.js';
import { Quads, Rims } from './quads.js';
import { addSides } from './sides.js';
import { addSlabSides } from './slab-sides.js';

export interface TerrainMesh {
  /** Of the ground: all that is solid, and the floor beneath the slabs. */
  tops: Quads;
  sides: Quads;
  slabTops: Quads;
  slabSides: Quads;
  undersides: Quads;
  rims: Rims;
}

/** Rougher terrain is drawn from fewer cells. */
const MAX_FACES = 400_000;
/** In cells. Rectangles of different sizes share no corners, and without an overlap specks show between them. */
const SEAM = 0.03;

function countFaces({ columns, cliffHeight }: DrawnTerrain, levels: Float32Array): number {
  let faces = 0;
  for (let cell = columns + 1; cell < levels.length; cell++) {
    const west = Math.abs(levels[cell] - levels[cell - 1]);
    const north = Math.abs(levels[cell] - levels[cell - columns]);
    if (west > 0 || north > 0) faces += 1 + Number(west > cliffHeight) + Number(north > cliffHeight);
  }
  return faces;
}

type AddFace = (cell: number, width: number, depth: number) => void;

function boundsOf(cornerGrid: CornerGrid, cell: number, width: number, depth: number) {
  const column = cell % cornerGrid.columns;
  const row = (cell - column) / cornerGrid.columns;
  const seam = width * depth > 1 ? SEAM * cornerGrid.xOf(1) : 0;
  return {
    west: cornerGrid.xOf(column) - seam,
    east: cornerGrid.xOf(column + width) + seam,
    north: cornerGrid.yOf(row) + seam,
    south: cornerGrid.yOf(row + depth) - seam,
  };
}

function addTop(cornerGrid: CornerGrid, cell: number, width: number, depth: number, tops: Quads): Quads {
  const { west, east, north, south } = boundsOf(cornerGrid, cell, width, depth);
  const [nw, ne] = [cornerGrid.cornerOf(cell, NORTH_WEST), cornerGrid.cornerOf(cell, NORTH_EAST)];
  const [sw, se] = [cornerGrid.cornerOf(cell, SOUTH_WEST), cornerGrid.cornerOf(cell, SOUTH_EAST)];
  tops.face((nw + sw - ne - se) / (east - west), (sw + se - nw - ne) / (north - south), 2 / cornerGrid.slopeShading);
  return tops.corner(west, south, sw).corner(east, south, se).corner(east, north, ne).corner(west, north, nw);
}

/** Covers the cells with level rectangles. With `undersides`, only those that have one, and alike in that too. */
function eachRectangle(cornerGrid: CornerGrid, add: AddFace, undersides?: Float32Array): void {
  const { columns, levels, isUneven } = cornerGrid;
  const isDone = new Uint8Array(levels.length);
  for (let cell = 0; undersides && cell < levels.length; cell++) isDone[cell] = Number(Number.isNaN(undersides[cell]));
  const runFrom = (first: number, most: number, like: number) => {
    const z = levels[like];
    let cell = first;
    while (
      cell < first + most &&
      levels[cell] === z &&
      (isDone[cell] | isUneven[cell]) === 0 &&
      (!undersides || undersides[cell] === undersides[like])
    )
      cell++;
    return cell - first;
  };

  for (let cell = isDone.indexOf(0); cell >= 0; cell = isDone.indexOf(0, cell + 1)) {
    if (isUneven[cell]) {
      add(cell, 1, 1);
      continue;
    }
    const width = runFrom(cell, columns - (cell % columns), cell);
    let depth = 0;
    for (let first = cell; first < levels.length; first += columns, depth++) {
      if (runFrom(first, width, cell) < width) break;
      isDone.fill(1, first, first + width);
    }
    add(cell, width, depth);
  }
}

/** Walls over doorways have a mesh of their own. */
function undersidesOfSlabs(terrain: DrawnTerrain): Float32Array {
  const undersides = terrain.undersides!.slice();
  for (let cell = 0; cell < undersides.length; cell++) if (!isSlab(terrain, cell)) undersides[cell] = NaN;
  return undersides;
}

function addSlabs(
  grid: CornerGrid,
  bottoms: Float32Array,
  { slabTops, slabSides, undersides, rims }: TerrainMesh,
): void {
  const add: AddFace = (cell, width, depth) => {
    const z = bottoms[cell];
    const { west, east, north, south } = boundsOf(grid, cell, width, depth);
    addTop(grid, cell, width, depth, slabTops).bottom(z);
    undersides.face(0, 0, -1).bottom(z);
    undersides.corner(west, north, z).corner(east, north, z).corner(east, south, z).corner(west, south, z);
  };
  eachRectangle(grid, add, bottoms);
  addSlabSides(grid, bottoms, slabSides, rims);
}

/** Positions are measured from the map's origin and its base. */
export function meshOf(terrain: DrawnTerrain): TerrainMesh {
  const { levels, ground } = terrain;
  const faces = countFaces(terrain, levels) + (ground === levels ? 0 : countFaces(terrain, ground) / 2);
  const step = Math.max(1, Math.ceil(Math.sqrt(faces / MAX_FACES)));
  const [tops, sides, slabTops, slabSides, undersides] = Array.from({ length: 5 }, () => new Quads());
  const mesh = { tops, sides, slabTops, slabSides, undersides, rims: new Rims() };
  const groundGrid = new CornerGrid(terrain, ground, step);
  const topGrid = ground === levels ? groundGrid : new CornerGrid(terrain, levels, step);
  eachRectangle(groundGrid, (cell, width, depth) => addTop(groundGrid, cell, width, depth, tops));
  addSides(groundGrid, topGrid.levels, -plinthDepthOf(terrain), sides, mesh.rims);
  if (terrain.undersides) addSlabs(topGrid, topGrid.thinned(undersidesOfSlabs(terrain)), mesh);
  return mesh;
}
