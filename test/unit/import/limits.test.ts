import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importMap } from '../../../src/import/import-map.js';
import { OVERSIZED } from './oversized.js';
import { refusal, temporaryFolder } from './support.js';

test.each(Object.entries(OVERSIZED))('%s is refused before its memory is taken', async (name, [make, cause]) => {
  const content = Buffer.from(make());
  const before = process.memoryUsage().arrayBuffers;
  expect(await refusal(name, content)).toMatch(cause);
  expect(process.memoryUsage().arrayBuffers - before - content.length).toBeLessThan(20e6);
});

test('a file over the limit is not read', async () => {
  const path = join(temporaryFolder(), 'huge.xyz');
  writeFileSync(path, '');
  truncateSync(path, 2 ** 30 + 1);
  await expect(importMap(path)).rejects.toThrow(/the limit is 1024 MB/);
});
