import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { read, refusal, temporaryFolder } from './support.js';
import * as write from './writers.js';

const TRIANGLE = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 2, 0],
];
const PARTS = write.gltfParts([TRIANGLE]);
const changed = (changes, buffer = PARTS.buffer) => write.glb({ document: { ...PARTS.document, ...changes }, buffer });

async function cornersOf(model) {
  const { points, triangles } = await read('a.glb', model);
  return [...triangles].map((corner) =>
    [...points.subarray(3 * corner, 3 * corner + 3)].map((part) => Math.round(part * 1e3) / 1e3 + 0),
  );
}

test('node transforms apply from the leaf to the root', async () => {
  const nodes = [
    { children: [1], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1] },
    { mesh: 0, translation: [0, 0, 5], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], scale: [2, 1, 1] },
    { mesh: 0, name: 'in no scene' },
  ];
  expect(await cornersOf(changed({ nodes }))).toEqual([
    [10, 0, 5],
    [10, 2, 5],
    [8, 0, 5],
  ]);
});

test('a mirrored node keeps its outside', async () => {
  expect(await cornersOf(changed({ nodes: [{ mesh: 0, scale: [-1, 1, 1] }] }))).toEqual([
    [0, 0, 0],
    [0, 2, 0],
    [-1, 0, 0],
  ]);
});

test('a matrix may shear or flatten', async () => {
  const matrix = [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 3, 1];
  expect(await cornersOf(changed({ nodes: [{ mesh: 0, matrix }] }))).toEqual([
    [0, 0, 3],
    [1, 0, 3],
    [2, 2, 3],
  ]);
});

test('each of many meshes gets its own accessor', async () => {
  const triangles = Array.from({ length: 200 }, (_, z) => TRIANGLE.map(([x, y]) => [x, y, z]));
  const { document, buffer } = write.gltfParts(triangles);
  const changes = {
    scenes: [],
    nodes: triangles.map((_, mesh) => ({ mesh })),
    meshes: triangles.map((_, i) => ({ primitives: [{ attributes: { POSITION: 199 - i } }] })),
    accessors: triangles.map((_, i) => ({ ...document.accessors[0], byteOffset: 36 * i, count: 3 })),
    bufferViews: document.bufferViews,
  };
  expect(await cornersOf(changed(changes, buffer))).toEqual(triangles.toReversed().flat());
});

test('a stride of 0 is taken as tightly packed', async () => {
  const bufferViews = [{ ...PARTS.document.bufferViews[0], byteStride: 0 }];
  expect(await cornersOf(changed({ bufferViews }))).toEqual(TRIANGLE);
});

test('what the scene does not use is not looked at, and nothing is printed', async () => {
  const spies = (['debug', 'info', 'log', 'warn', 'error'] as const).map((level) => vi.spyOn(console, level));
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const changes = {
    asset: { version: '2.1' },
    extensionsUsed: ['VENDOR_unknown'],
    materials: [{ normalTexture: { index: 9 } }],
    accessors: [...PARTS.document.accessors, { componentType: 5126, count: 4e9, type: 'MAT4' }],
    buffers: [...PARTS.document.buffers, { uri: 'gone.bin' }],
  };
  expect(await cornersOf(changed(changes))).toEqual(TRIANGLE);
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
});

test('instances are all placed', async () => {
  const nodes = [{ mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } } }];
  expect((await cornersOf(changed({ nodes }))).filter((_, i) => i % 3 === 0)).toEqual(TRIANGLE);
});

test.each([
  [5, [0, 1, 2, 1, 3, 2]],
  [6, [0, 1, 2, 0, 2, 3]],
])('mode %i is cut into triangles', async (mode, triangles) => {
  const { document, buffer } = write.gltfParts([TRIANGLE, TRIANGLE]);
  document.accessors[0].count = 4;
  document.meshes[0].primitives[0].mode = mode;
  expect([...(await read('a.glb', write.glb({ document, buffer }))).triangles]).toEqual(triangles);
});

test('a sparse accessor replaces its values', async () => {
  const sparse = {
    count: 1,
    indices: { bufferView: 0, componentType: 5125 },
    values: { bufferView: 0, byteOffset: 4 },
  };
  const accessors = [{ ...PARTS.document.accessors[0], sparse }];
  expect((await cornersOf(changed({ accessors })))[0]).toEqual([0, 0, 1]);
});

test('quantised positions are decoded from meshopt', async () => {
  await MeshoptEncoder.ready;
  const quantised = new Int16Array([0, 0, 0, 0, 32767, 0, 0, 0, 0, -32767, 0, 0]);
  const packed = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(quantised.buffer), 3, 8, 'ATTRIBUTES');
  const compression = { buffer: 0, byteLength: packed.length, byteStride: 8, count: 3, mode: 'ATTRIBUTES' };
  const changes = {
    extensionsRequired: ['EXT_meshopt_compression', 'KHR_mesh_quantization', 'KHR_texture_basisu'],
    accessors: [{ bufferView: 0, componentType: 5122, normalized: true, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 1, byteLength: 24, byteStride: 8, extensions: { EXT_meshopt_compression: compression } }],
  };
  expect(await cornersOf(changed(changes, packed))).toEqual([
    [0, 0, 0],
    [1, 0, 0],
    [0, -1, 0],
  ]);
  expect(
    await refusal(
      'a.glb',
      changed(
        changes,
        packed.map(() => 7),
      ),
    ),
  ).toMatch(/meshopt data .* is damaged/);
});

test.each([
  [{ extensionsRequired: ['KHR_draco_mesh_compression'] }, /Draco/],
  [{ asset: { version: '1.0' } }, /only glTF 2/],
  [{ nodes: [{ mesh: 0, children: [0] }] }, /its own ancestor/],
  [{ accessors: [{ ...PARTS.document.accessors[0], byteOffset: 4 }] }, /past the end of buffer view 0/],
  [{ bufferViews: [{ buffer: 0, byteLength: 40 }] }, /buffer 0 ends before buffer view 0/],
  [{ meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 0 }] }] }, /accessor 0 must be of type SCALAR/],
  [{ nodes: [{ mesh: 3 }] }, /mesh 3/],
  [{ nodes: [{ mesh: 'a' }] }, /nodes\[0\]\.mesh is not valid/],
])('%j is refused', async (changes, cause) => {
  expect(await refusal('a.glb', changed(changes))).toMatch(cause);
});

describe("a model's buffers", () => {
  /** The same valid buffer lies inside and outside the model's folder, so only the guard can refuse it. */
  function layOut() {
    const root = temporaryFolder();
    mkdirSync(join(root, 'model', 'data'), { recursive: true });
    mkdirSync(join(root, 'model-twin'));
    for (const path of ['model/data/a b.bin', 'outside.bin', 'model-twin/a.bin'])
      writeFileSync(join(root, path), PARTS.buffer);
    return { root, model: join(root, 'model', 'a.gltf') };
  }

  test('are read from its folder and below', async () => {
    expect((await read(layOut().model, write.gltf(PARTS, 'data/a%20b.bin'))).triangles).toHaveLength(3);
  });

  test('are not read from outside it', async () => {
    const { root, model } = layOut();
    symlinkSync(root, join(root, 'model', 'link'), 'junction');
    const ways = [
      '../outside.bin',
      '%2e%2e%2foutside.bin',
      '..\\outside.bin',
      'data/../../outside.bin',
      '../model-twin/a.bin',
      'link/outside.bin',
      join(root, 'outside.bin'),
    ];
    for (const uri of ways) expect(await refusal(model, write.gltf(PARTS, uri))).toMatch(/outside the model's folder/);
  });

  test('are never fetched', async () => {
    const { root, model } = layOut();
    const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('no network'));
    onTestFinished(() => fetch.mockRestore());
    for (const uri of [
      'https://example.invalid/a.bin',
      '//example.invalid/a.bin',
      pathToFileURL(join(root, 'outside.bin')).href,
    ]) {
      expect(await refusal(model, write.gltf(PARTS, uri))).toMatch(/is a URL/);
    }
    expect(fetch).not.toHaveBeenCalled();
  });

  test('are named when missing', async () => {
    expect(await refusal(layOut().model, write.gltf(PARTS, 'gone.bin'))).toMatch(/"gone.bin" is missing/);
  });
});
