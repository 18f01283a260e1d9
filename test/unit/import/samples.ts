// One small valid file of every kind.
import { FURNISHED, moved } from './scenes.js';
import * as write from './writers.js';

export const POINTS = [
  [1, 2, 3],
  [-4.5, 0.25, 0],
  [0, 0, 0],
  [0, 0, 7],
  [0.5, -0.125, 2],
];
export const GRID = [
  [0, 10, 20, 30],
  [40, 50, 60, 200],
];
const CORNERS = FURNISHED.flat();
const Y_UP = write.gltfParts(moved(FURNISHED, ([x, y, z]) => [x, z, -y]));

export const CLOUDS = {
  'ascii.pcd': write.pcd(POINTS, 'ascii'),
  'binary.pcd': write.pcd(POINTS, 'binary'),
  'compressed.pcd': write.pcd(POINTS, 'binary_compressed'),
  'ascii.ply': write.ply(POINTS, [], 'ascii'),
  'little.ply': write.ply(POINTS, [], 'binary_little_endian'),
  'big.ply': write.ply(POINTS, [], 'binary_big_endian'),
  'points.xyz': write.rowsText(POINTS),
  'points.csv': write.rowsText(POINTS, ','),
  'points.obj': write.rowsText(POINTS.map((point) => ['v', ...point])),
  'single.npy': write.npy(write.floats(POINTS), [5, 3]),
  'big-endian.npy': write.npy(write.join(new Float64Array(POINTS.flat())).swap64(), [5, 3], '>f8'),
  'fortran.npy': write.npy(
    write.floats([0, 1, 2].map((axis) => POINTS.map((point) => point[axis]))),
    [5, 3],
    '<f4',
    'True',
  ),
  'transposed.npy': write.npy(write.floats(POINTS), [3, 5], '<f4', 'True'),
};

export const MESHES = {
  'binary.stl': write.binaryStl(FURNISHED),
  'text.stl': write.textStl(FURNISHED),
  'mesh.obj': write.obj(FURNISHED),
  'text-mesh.ply': write.ply(CORNERS, write.facesOf(FURNISHED), 'ascii'),
  'big-mesh.ply': write.ply(CORNERS, write.facesOf(FURNISHED), 'binary_big_endian'),
  'mesh.gltf': write.gltf(Y_UP),
  'mesh.glb': write.glb(Y_UP),
};

export const GRIDS = {
  'grey.png': write.png(GRID),
  'deep.png': write.png(GRID, { depth: 16 }),
  'interlaced.png': write.png(GRID, {}, { interlace: 'Adam7' }),
  'rgba.png': write.png(
    GRID.map((row) => row.map((value) => [value, value, value, 255])),
    { channels: 4 },
  ),
  'palette.png': write.png(
    [
      [0, 1, 2, 3],
      [4, 5, 6, 7],
    ],
    { palette: GRID.flat().map((value) => [value, value, value]) },
  ),
  'text.pgm': `P2\n# a comment\n4 2\n255\n${write.rowsText(GRID)}`,
  'binary.pgm': write.join('P5 4 2 255\n', new Uint8Array(GRID.flat())),
  'deep.pgm': write.join('P5 4 2 65535\n', write.join(new Uint16Array(GRID.flat())).swap16()),
  'grid.csv': write.rowsText(GRID, ','),
  'grid.npy': write.npy(new Int16Array(GRID.flat()), [2, 4], '<i2'),
  'grid.asc': `ncols 4\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 0.02\n${write.rowsText(GRID)}`,
};

export const VOXELS = [
  [-1, -2, -3],
  [0, 0, 0],
  [5, 1, 0],
];
export const OCTOMAPS = {
  'tree.bt': write.octomap(VOXELS, 0.5, 'binary'),
  'plain.ot': write.octomap(VOXELS, 0.5, 'OcTree'),
  'colour.ot': write.octomap(VOXELS, 0.5, 'ColorOcTree'),
};

export const SAMPLES = { ...CLOUDS, ...MESHES, ...GRIDS, ...OCTOMAPS };
