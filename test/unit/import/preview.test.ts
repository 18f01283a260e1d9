import { linkSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { previewer } from '../../../src/extension/import/preview.js';
import { isSameFile } from '../../../src/base/files.js';
import { changedAmong } from '../../../src/extension/import/sources.js';
import type { FromImportWorker } from '../../../src/protocol/import.js';
import { temporaryFolder } from './support.js';
import * as write from './writers.js';

const gridOf = (height: number) => write.rowsText(Array(8).fill([0, 0, 0, 0, height, height, height, height]), ',');

const slabAt = (height: number) =>
  write.gltfParts(
    [0, 1].map((x) => [
      [x, x * height, 0],
      [x, x * height, 1],
      [x + 1, x * height, 0],
    ]),
  );

function previewOf(name: string, options: object) {
  const folder = temporaryFolder();
  const path = join(folder, name);
  let messages: FromImportWorker[] = [];
  const preview = previewer((message) => messages.push(message));
  async function ask() {
    messages = [];
    await preview({ path, options });
    const { state, map, sources = [] } = messages.at(-1)!;
    const wasRead = messages.some(({ state }) => state.phase === 'working' && state.stage === 'Reading');
    const highest = map && Math.max(...JSON.parse(Buffer.from(map).toString()).heights.flat());
    return { state, sources, wasRead, highest };
  }
  return { folder, path, ask };
}

const GRID = { cellSize: '2cm', unit: 'cm' };

test('a file is read again when it has changed, and only then', async () => {
  const { path, ask } = previewOf('room.csv', GRID);
  writeFileSync(path, gridOf(16));
  const { sources } = await ask();
  expect(await ask()).toMatchObject({ wasRead: false, highest: 16 });
  expect(changedAmong(sources)).toBeUndefined();

  writeFileSync(path, gridOf(8));
  expect(changedAmong(sources)?.path).toBe(path);
  expect(await ask()).toMatchObject({ wasRead: true, highest: 8 });
});

test('a change is seen though the size and the date are kept', async () => {
  const { path, ask } = previewOf('room.csv', GRID);
  const copyKeepingDate = (height: number) => {
    writeFileSync(path, gridOf(height));
    utimesSync(path, 1000, 1000);
    return statSync(path).ctimeMs;
  };
  const first = copyKeepingDate(16);
  await ask();
  // The disk's clock must have moved on.
  await expect.poll(() => copyKeepingDate(24)).not.toBe(first);
  expect((await ask()).highest).toBe(24);
});

test('a file that is damaged or gone is not previewed from memory', async () => {
  const { path, ask } = previewOf('room.csv', GRID);
  writeFileSync(path, gridOf(16));
  await ask();
  writeFileSync(path, '');
  for (let turn = 0; turn < 2; turn++) {
    expect((await ask()).state).toEqual({ phase: 'failed', message: 'cannot import room.csv: the file is empty' });
  }
  rmSync(path);
  expect((await ask()).state).toMatchObject({ phase: 'failed', message: expect.stringContaining('no such file') });
});

test("a glTF's buffer is followed too, also while it is missing", async () => {
  const { folder, path, ask } = previewOf('slab.gltf', { cellSize: '5cm', unit: 'm', up: 'y' });
  const buffer = join(folder, 'the slab.bin');
  writeFileSync(path, write.gltf(slabAt(0.25), 'the%20slab.bin'));
  const { state, sources } = await ask();
  expect(state.phase).toBe('failed');

  writeFileSync(buffer, slabAt(0.25).buffer);
  expect(changedAmong(sources)?.path).toBe(buffer);
  expect((await ask()).highest).toBe(25);
  writeFileSync(buffer, Buffer.concat([slabAt(0.5).buffer, Buffer.alloc(4)]));
  expect((await ask()).highest).toBe(50);
});

test('a file is known under another name', () => {
  const folder = temporaryFolder();
  const [file, link, copy, missing] = ['a', 'b', 'c', 'd'].map((name) => join(folder, name));
  for (const path of [file, copy]) writeFileSync(path, 'same');
  linkSync(file, link);
  expect([link, copy, missing].map((other) => isSameFile(file, other))).toEqual([true, false, false]);
  expect(isSameFile(missing, `${missing}2`)).toBe(false);
});
