// Files that declare or hold more than a limit allows, each with the cause that it is refused for.
import { deflateSync } from 'node:zlib';
import { FURNISHED } from './scenes.js';
import * as write from './writers.js';

function pngWith(columns, rows, pixels) {
  const number = (value) => write.join(write.words(value)).swap32();
  const chunk = (type, data) => write.join(number(data.length), type, data, number(0));
  const header = write.join(number(columns), number(rows), '\x08\0\0\0\0');
  return write.join('\x89PNG\r\n\x1a\n', chunk('IHDR', header), chunk('IDAT', deflateSync(pixels)), chunk('IEND', ''));
}

function glbWith(change) {
  const parts = write.gltfParts(FURNISHED);
  change(parts.document);
  return write.glb(parts);
}

const meshopt = { buffer: 0, byteLength: 8, byteStride: 256, count: 1e7, mode: 'ATTRIBUTES' };

export const OVERSIZED = {
  'points.pcd': [() => write.pcdHeader(4e9, 'binary'), /more points than the limit of 25,000,000/],
  'hollow.pcd': [() => write.pcdHeader(2e7, 'ascii'), /truncated/],
  'bomb.pcd': [
    () => write.join(write.pcdHeader(9, 'binary_compressed'), write.words(2, 4e9), '\0\0'),
    /decompressed bytes/,
  ],
  'points.ply': [() => write.ply([], [], 'ascii').toString().replace('vertex 0', 'vertex 900000000'), /more points/],
  'points.npy': [() => write.npy('', [1e9, 3]), /more points/],
  'cells.npy': [() => write.npy('', [5000, 5000]), /more cells than the limit of 16,000,000/],
  'cells.png': [() => pngWith(60_000, 60_000, Buffer.alloc(9)), /more cells/],
  'bomb.png': [() => pngWith(4, 4, Buffer.alloc(1e8)), /more than its header declares/],
  'cells.pgm': [() => 'P5 60000 60000 255\n', /more cells/],
  'cells.asc': [() => 'ncols 60000\nnrows 60000\ncellsize 1\n0\n', /more cells/],
  'cells.csv': [() => `${'0,'.repeat(4099)}0\n`.repeat(4000), /more cells/],
  'line.csv': [() => '0,'.repeat(2e6), /values in a line/],
  'solid.bt': [() => '# Octomap OcTree binary file\nid OcTree\nsize 2\nres 1\ndata\n\x02\0', /more points/],
  'points.glb': [() => glbWith(({ accessors }) => (accessors[0].count = 3e9)), /more points/],
  'bomb.glb': [
    () => glbWith(({ bufferViews }) => (bufferViews[0].extensions = { EXT_meshopt_compression: meshopt })),
    /decompressed bytes/,
  ],
};
