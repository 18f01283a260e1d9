import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { command } from '../../../src/cli/import.js';
import { importMap } from '../../../src/import/import-map.js';
import { GRIDS, MESHES } from './samples.js';
import { temporaryFolder } from './support.js';
import { gltf, gltfParts } from './writers.js';

function setUp(name, content) {
  const folder = temporaryFolder();
  const [input, output] = [join(folder, name), join(folder, 'out.heightmap.json')];
  writeFileSync(input, content);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const run = (...flags) => command.run([input, '-o', output, ...flags]);
  return { folder, input, output, run, printed: () => write.mock.calls.join('') };
}

test('the command writes what the library gives, and says what it guessed', async () => {
  const { folder, input, output, run, printed } = setUp('部屋.stl', MESHES['binary.stl']);
  expect(await run()).toBe(0);
  expect(readFileSync(output, 'utf8')).toBe((await importMap(input)).text);
  expect(printed()).toContain('The unit is m, guessed');
  expect(readdirSync(folder)).toHaveLength(2);
});

test('every flag reaches the map', async () => {
  const mesh = setUp('a.stl', MESHES['binary.stl']);
  await mesh.run('--cell-size', '4cm', '--unit', 'M', '--up', '-z', '--ceiling', '2m', '--no-denoise');
  expect(JSON.parse(readFileSync(mesh.output, 'utf8')).source).toMatchObject({
    cellSize: '4cm',
    unit: 'm',
    up: '-z',
    ceiling: '2m',
    denoise: false,
  });
  const image = setUp('a.png', GRIDS['grey.png']);
  await image.run('--cell-size', '2cm', '--height-range', '-0.5m:1m');
  expect(JSON.parse(readFileSync(image.output, 'utf8')).source.heightRange).toBe('-50cm:1m');
});

test('the recorded settings repeat the import', async () => {
  const { input } = setUp('a.stl', MESHES['binary.stl']);
  const { text } = await importMap(input);
  expect((await importMap(input, JSON.parse(text).source)).text).toBe(text);
});

test('nothing is replaced unasked, and the source never', async () => {
  const { input, output, run } = setUp('a.stl', MESHES['binary.stl']);
  writeFileSync(output, 'mine');
  await expect(run()).rejects.toThrow(/exists and was left as it is/);
  expect(readFileSync(output, 'utf8')).toBe('mine');
  await run('--force');
  expect(readFileSync(output, 'utf8')).toContain('"heights"');
  await expect(command.run([input, '-o', input, '--force'])).rejects.toThrow(/is the file to import/);
});

test('a refusal names the file, and writes nothing', async () => {
  const { input, output, run } = setUp('a.stl', MESHES['binary.stl'].subarray(0, 200));
  await expect(run()).rejects.toThrow(`cannot import ${input}: the file is truncated`);
  expect(existsSync(output)).toBe(false);
});

test('nor is a file that the source refers to', async () => {
  const parts = gltfParts([
    [
      [0, 0, 0],
      [0, 0, 1],
      [1, 0, 0],
    ],
  ]);
  const { folder, input } = setUp('a.gltf', gltf(parts, 'a.bin'));
  const buffer = join(folder, 'a.bin');
  writeFileSync(buffer, parts.buffer);
  await expect(command.run([input, '-o', buffer, '--force'])).rejects.toThrow(`it reads ${buffer}`);
  expect(readFileSync(buffer).equals(parts.buffer)).toBe(true);
});
