import { truncateSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { importMap } from '../../../src/import/import-map.js';
import { bytesAllocatedBy } from './allocations.js';
import { OVERSIZED } from './oversized.js';
import { refusal, temporaryFolder } from './support.js';
import * as write from './writers.js';

const FEW_BYTES = 20e6;

function fileOfSize(bytes: number): string {
  const path = join(temporaryFolder(), 'huge.xyz');
  writeFileSync(path, '');
  truncateSync(path, bytes);
  return path;
}

async function expectCheapRefusal(name: string, content: Uint8Array | string, cause: RegExp): Promise<void> {
  const bytes = await bytesAllocatedBy(async () => expect(await refusal(name, content)).toMatch(cause));
  // `refusal` itself copies the content.
  expect(bytes - content.length).toBeLessThan(FEW_BYTES);
}

test('the count of bytes sees an array that is dropped unused, and what zlib and fs take', async () => {
  const [packed, path] = [deflateSync(Buffer.alloc(FEW_BYTES)), fileOfSize(FEW_BYTES)];
  for (const work of [() => new Float64Array(FEW_BYTES / 8), () => inflateSync(packed), () => readFile(path)])
    expect(await bytesAllocatedBy(work)).toBeGreaterThanOrEqual(FEW_BYTES);
});

test.each(Object.entries(OVERSIZED))('%s is refused before its memory is taken', (name, [make, cause]) =>
  expectCheapRefusal(name, make(), cause),
);

test('a small mesh with too many instances is refused before its memory is taken', async () => {
  const parts = write.gltfParts(Array(2000).fill(Array(3).fill([0, 0, 0])));
  parts.document.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
  await expectCheapRefusal('instances.glb', write.glb(parts), /more points/);
});

test('a file over the limit is not read', async () => {
  const path = fileOfSize(2 ** 30 + 1);
  const bytes = await bytesAllocatedBy(() => expect(importMap(path)).rejects.toThrow(/the limit is 1024 MB/));
  expect(bytes).toBeLessThan(FEW_BYTES);
});
