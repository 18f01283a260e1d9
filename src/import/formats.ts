import type { EXTENSIONS } from './extensions.js';
import type { Reader } from './content.js';

interface Format {
  name: keyof typeof EXTENSIONS;
  /** Matches the first bytes, read as Latin-1. */
  signature?: RegExp;
  mayLackSignature?: boolean;
  load: () => Promise<Reader>;
}

export const FORMATS: Format[] = [
  {
    name: 'OctoMap',
    signature: /^# Octomap OcTree/,
    load: async () => (await import('./formats/octomap.js')).readOctomap,
  },
  {
    name: 'PCD',
    signature: /^# ?\.PCD|^(VERSION [\d.]+\s+)?(FIELDS|COLUMNS) \w+ /m,
    load: async () => (await import('./formats/pcd.js')).readPcd,
  },
  {
    name: 'PLY',
    signature: /^ply\s/i,
    load: async () => (await import('./formats/ply.js')).readPly,
  },
  {
    name: 'NumPy',
    signature: /^\x93NUMPY/,
    load: async () => (await import('./formats/npy.js')).readNpy,
  },
  {
    name: 'STL',
    signature: /^\s*solid\b.*\s+facet\s/i,
    mayLackSignature: true,
    load: async () => (await import('./formats/stl.js')).readStl,
  },
  {
    name: 'OBJ',
    signature: /^v([ \t]+[-+.\de]+){3}/m,
    mayLackSignature: true,
    load: async () => (await import('./formats/obj.js')).readObj,
  },
  {
    name: 'glTF',
    signature: /^glTF|^\s*\{\s*"(asset|accessors)"/,
    mayLackSignature: true,
    load: async () => (await import('./formats/gltf.js')).readGltf,
  },
  {
    name: 'PNG',
    signature: /^\x89PNG/,
    load: async () => (await import('./formats/png.js')).readPng,
  },
  {
    name: 'PGM',
    signature: /^P[25]\s+[#\d]/,
    load: async () => (await import('./formats/pgm.js')).readPgm,
  },
  {
    name: 'delimited text',
    load: async () => (await import('./formats/delimited.js')).readDelimited,
  },
  {
    name: 'ESRI ASCII',
    signature: /^[ \t"]*n(cols|rows)[\s;,"]+\d/im,
    load: async () => (await import('./formats/esri.js')).readEsri,
  },
];

/* eslint-disable no-control-regex -- these are binary signatures */
/** Files that people are likely to try, each with what to do instead. */
export const UNSUPPORTED: [signature: RegExp, what: string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data. Run "git lfs pull".'],
  [/^\s*<(!doctype html|html)/i, 'a web page, not the data. Download the raw file.'],
  [/^PK\x03\x04/, 'a ZIP archive (as .npz, .xlsx and .3mf are). Unpack it, or save it as .npy, CSV or STL.'],
  [/^\x1f\x8b/, 'compressed with gzip. Unpack it first.'],
  [/^\xff\xd8\xff/, 'a JPEG image. Save it as PNG or PGM.'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image. Save it as an ESRI .asc grid or a 16-bit PNG.'],
  [/^P[1346]\s+[#\d]/, 'a PBM or PPM image. Save it as a grey PGM or PNG.'],
  [/^LASF/, 'a LAS or LAZ point cloud. Save it as PLY, PCD or XYZ.'],
  [/^ASTM-E57/, 'an E57 point cloud. Save it as PLY, PCD or XYZ.'],
  [/^DRACO/, 'compressed with Draco, which is not supported. Save it uncompressed.'],
  [/^Kaydara FBX/, 'an FBX model. Save it as glTF, OBJ or STL.'],
  [/^ISO-10303/, 'a STEP model. Save it as STL, OBJ or glTF.'],
  [/<COLLADA/, 'a COLLADA model. Save it as glTF, OBJ or STL.'],
  [/^#ROSBAG/, 'a ROS bag. Save its cloud as PCD or its OctoMap as .bt.'],
  [/^\s*\{[^]*"cellSize"/, 'a Rampwright map already. Open or solve it as it is.'],
];
