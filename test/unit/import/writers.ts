// Writes each format as its specification lays it out.
import { encode } from 'fast-png';

export const join = (...parts) =>
  Buffer.concat(
    parts.map((part) =>
      ArrayBuffer.isView(part)
        ? Buffer.from(part.buffer, part.byteOffset, part.byteLength)
        : Buffer.from(part, 'latin1'),
    ),
  );
export const floats = (values) => new Float32Array(values.flat(2));
export const words = (...values) => new Uint32Array(values);
export const rowsText = (rows, delimiter = ' ') => rows.map((row) => row.join(delimiter) + '\n').join('');

export const pcdHeader = (count, encoding) =>
  `# .PCD v0.7\nVERSION 0.7\nFIELDS tag x y z\nSIZE 1 4 4 4\nTYPE U F F F\nCOUNT 4 1 1 1\nWIDTH ${count}\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS ${count}\nDATA ${encoding}\n`;

/** LZF with literals, and references for runs of one byte. */
function lzf(bytes) {
  const packed = [];
  for (let at = 0; at < bytes.length;) {
    let run = 0;
    while (at > 0 && run < 264 && bytes[at + run] === bytes[at - 1]) run++;
    if (run < 3) packed.push(0, bytes[at]);
    else packed.push(...(run < 9 ? [(run - 2) << 5] : [7 << 5, run - 9]), 0);
    at += run < 3 ? 1 : run;
  }
  return Buffer.from(packed);
}

export function pcd(points, encoding) {
  const header = pcdHeader(points.length, encoding);
  if (encoding === 'ascii') return join(header, rowsText(points.map((point) => [0, 0, 0, 0, ...point])));
  if (encoding === 'binary') return join(header, floats(points.map((point) => [0, ...point])));
  const plain = join(floats([points.map(() => 0), ...[0, 1, 2].map((axis) => points.map((point) => point[axis]))]));
  const packed = lzf(plain);
  return join(header, words(packed.length, plain.length), packed);
}

export function ply(points, faces, encoding) {
  const header =
    `ply\nformat ${encoding} 1.0\nelement vertex ${points.length}\nproperty float x\nproperty float y\nproperty float z\n` +
    `element face ${faces.length}\nproperty list int int vertex_indices\nend_header\n`;
  const lists = faces.map((face) => [face.length, ...face]);
  if (encoding === 'ascii') return join(header, rowsText([...points, ...lists]));
  const body = join(floats(points), words(...lists.flat()));
  return join(header, encoding === 'binary_big_endian' ? body.swap32() : body);
}

export const facesOf = (triangles) => triangles.map((_, i) => [3 * i, 3 * i + 1, 3 * i + 2]);

export const binaryStl = (triangles) =>
  join(
    'solid, says this binary file'.padEnd(80),
    words(triangles.length),
    ...triangles.flatMap((corners) => [floats([[0, 0, 0], corners]), '\0\0']),
  );

export const textStl = (triangles) =>
  `solid part\n${triangles.map((corners) => `facet normal 0 0 0\nouter loop\n${rowsText(corners.map((corner) => ['vertex', ...corner]))}endloop\nendfacet\n`).join('')}endsolid part\n`;

export const obj = (triangles) =>
  'mtllib missing.mtl\n' +
  triangles.map((corners) => `${rowsText(corners.map((corner) => ['v', ...corner]))}f -3/1/1 -2//1 -1\n`).join('');

export function npy(data, shape, type = '<f4', fortran = 'False') {
  const header = `{'descr': '${type}', 'fortran_order': ${fortran}, 'shape': (${shape.join(', ')}), }\n`;
  return join('\x93NUMPY\x01\x00', new Uint16Array([header.length]), header, data);
}

export const png = (rows, { depth = 8, channels = 1, ...rest } = {}, options = {}) =>
  Buffer.from(
    encode(
      {
        width: rows[0].length,
        height: rows.length,
        depth,
        channels,
        data: new (depth === 16 ? Uint16Array : Uint8Array)(rows.flat(2)),
        ...rest,
      },
      options,
    ),
  );

/** `voxels` and the `free` ones are whole-number positions. `kind` is "binary", "OcTree" or "ColorOcTree". */
export function octomap(voxels, resolution, kind, free = []) {
  const bytes = [];
  const write = (keys, level) => {
    const children = Array.from({ length: 8 }, () => []);
    if (level >= 0)
      for (const key of keys)
        children[((key[0] >> level) & 1) | (((key[1] >> level) & 1) << 1) | (((key[2] >> level) & 1) << 2)].push(key);
    const bits = (code, width) =>
      children.reduce((sum, inside, i) => sum | (inside.length ? code(inside[0]) << (width * i) : 0), 0);
    if (kind === 'binary') bytes.push(...join(new Uint16Array([bits((key) => (level > 0 ? 3 : key[3] ? 1 : 2), 2)])));
    else
      bytes.push(
        ...join(floats([keys[0][3] ? -2 : 2])),
        ...(kind === 'OcTree' ? [] : [9, 9, 9]),
        bits(() => 1, 1),
      );
    if (kind !== 'binary' || level > 0) for (const inside of children) if (inside.length) write(inside, level - 1);
  };
  const keysOf = (list, isFree) => list.map((voxel) => [...voxel.map((part) => part + 2 ** 15), isFree]);
  write([...keysOf(voxels, false), ...keysOf(free, true)], 15);
  const title = kind === 'binary' ? 'binary file\nid OcTree' : `file\nid ${kind}`;
  return join(`# Octomap OcTree ${title}\nsize ${voxels.length}\nres ${resolution}\ndata\n`, Buffer.from(bytes));
}

/** The document and the one buffer of a glTF that holds the triangles. */
export function gltfParts(triangles) {
  const buffer = join(floats(triangles));
  const document = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3 * triangles.length, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: buffer.length }],
    buffers: [{ byteLength: buffer.length }],
    images: [{ uri: 'missing.png' }],
  };
  return { document, buffer };
}

export const gltf = ({ document, buffer }, uri = `data:application/octet-stream;base64,${buffer.toString('base64')}`) =>
  JSON.stringify({ ...document, buffers: [{ uri, byteLength: buffer.length }] });

export function glb({ document, buffer }) {
  const text = JSON.stringify(document);
  const json = text.padEnd(4 * Math.ceil(text.length / 4));
  return join(
    'glTF',
    words(2, 28 + json.length + buffer.length, json.length),
    'JSON',
    json,
    words(buffer.length),
    'BIN\0',
    buffer,
  );
}
