import { spawnSync } from 'node:child_process';
import { chmodSync, closeSync, linkSync, mkdirSync, openSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeTogether } from '../../../src/base/files.js';
import { RampwrightError } from '../../../src/base/errors.js';
import { command } from '../../../src/cli/export.js';
import { randomBoard } from '../../../src/map/generate.js';
import { commandLine } from '../../support/cli.js';
import { example, exampleText } from '../../support/maps.js';

const MAP = 'room.heightmap.json';
const importedFrom = (file, name = 'stairs') => JSON.stringify({ ...example(name), source: { file } });

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [name, readFileSync(join(folder, name), 'latin1')]);

function expectRefusal({ folder, run }, args, message, input = '') {
  const before = contentsOf(folder);
  expect(run(['export', ...args], input)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(contentsOf(folder)).toEqual(before);
}

describe('an export does not replace', () => {
  it('the file that the map was imported from, wherever the map is', () => {
    const cli = commandLine({ 'room.csv': '0,0,0,0,0,0,8,8,8,8,8,8\n'.repeat(12), 'maps/note': '' });
    for (const map of [MAP, join('maps', MAP)]) {
      expect(cli.run(['import', 'room.csv', '-o', map, '--cell-size', '2cm', '--unit', 'cm']).status).toBe(0);
      expectRefusal(cli, [map, '-o', 'room.csv'], 'the file that the map was imported from');
    }
    expectRefusal(cli, ['-', '-o', 'room.csv'], 'imported from', readFileSync(join(cli.folder, MAP), 'utf8'));
    linkSync(join(cli.folder, 'room.csv'), join(cli.folder, 'twin.csv'));
    expectRefusal(cli, [MAP, '-o', 'twin.csv'], 'imported from');
  });

  it('a source that is itself an export', () => {
    const cli = commandLine({ [MAP]: exampleText('stairs'), 'again.heightmap.json': importedFrom('room.stl') });
    expect(cli.run(['export', MAP, '-o', 'room.stl']).status).toBe(0);
    expectRefusal(cli, ['again.heightmap.json', '-o', 'room.stl'], 'imported from');
  });

  it('a map under any name, such as the one that is piped in', () => {
    const text = exampleText('stairs');
    const cli = commandLine({ 'm.json': text, 'wide.json': Buffer.from(`\uFEFF// a room\n${text}`, 'utf16le') });
    for (const name of ['m.json', 'wide.json']) expectRefusal(cli, ['-', '-o', name], 'is the name of a map', text);
  });

  it('the file on standard input, even if its start does not show a map', () => {
    const text = `${' '.repeat(100_000)}${exampleText('stairs')}`;
    const { folder } = commandLine({ 'm.json': text });
    const input = openSync(join(folder, 'm.json'), 'r');
    const args = [resolve('dist/cli.js'), 'export', '-', '-o', 'm.json'];
    const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: [input, 'ignore', 'ignore'] });
    closeSync(input);
    expect([status, readFileSync(join(folder, 'm.json'), 'utf8')]).toEqual([2, text]);
  });

  it("a user's mesh with that of a world", () => {
    const files = { 'a.terrain.stl': 'solid survey', 'b.terrain.stl': 'solid other', 'a.sdf': 'old' };
    const cli = commandLine({ ...files, [MAP]: importedFrom('a.terrain.stl', 'slopes') });
    expectRefusal(cli, [MAP, '-o', 'a.sdf'], 'a.terrain.stl is, or is named as, the file that the map was imported');
    expectRefusal(cli, [MAP, '-o', 'b.sdf'], "b.terrain.stl would be replaced by the terrain's mesh");
  });
});

it.each([
  ['csv', 'room.csv'],
  ['stl', 'room.stl'],
  ['glb', 'room.glb'],
  ['json', 'room.ply'],
  ['sdf', 'room.terrain.stl'],
])('an earlier .%s export in another folder than %s is replaced', (format, source) => {
  const { run } = commandLine({ [MAP]: importedFrom(source, 'slopes'), 'out/note': '' });
  const again = () => run(['export', MAP, '-o', `out/room.${format}`]).status;
  expect([again(), again()]).toEqual([0, 0]);
});

it('Ctrl+C in an export leaves the old file', async () => {
  const endless = randomBoard(2, { squares: 12, side: 24, maxHeight: 40 });
  const { folder } = commandLine({ [MAP]: JSON.stringify(endless), 'plan.json': 'good' });
  const before = contentsOf(folder);
  const errors = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => errors.mockRestore());
  const listeners = process.listeners('SIGINT');
  const flags = ['--search', 'published', '--time-limit', '200'];
  const exit = command.run([join(folder, MAP), '-o', join(folder, 'plan.json'), ...flags]);
  const onInterrupt = () => process.listeners('SIGINT').find((listener) => !listeners.includes(listener));
  (await vi.waitUntil(onInterrupt, { timeout: 60_000 }))('SIGINT');
  expect(await exit).toBe(1);
  expect(errors.mock.calls.join('')).toMatch(/interrupted, so .*plan\.json was not written/);
  expect(contentsOf(folder)).toEqual(before);
});

it('a file that is read-only is not replaced', () => {
  const cli = commandLine({ [MAP]: exampleText('stairs'), 'plan.csv': 'kept' });
  chmodSync(join(cli.folder, 'plan.csv'), 0o444);
  expectRefusal(cli, [MAP, '-o', 'plan.csv'], 'cannot write plan.csv: it is read-only');
});

it('files that belong together are all replaced, or none', async () => {
  const { folder } = commandLine({ mesh: 'old' });
  mkdirSync(join(folder, 'folder'));
  const files = (...names) => names.map((name) => ({ path: join(folder, name), content: 'new' }));
  await expect(writeTogether(files('mesh', 'nowhere/world'))).rejects.toThrow(/world: no such file or folder/);
  await expect(writeTogether(files('mesh', 'folder'))).rejects.toThrow('it is a folder');
  await expect(writeTogether(files('mesh'), AbortSignal.abort(new RampwrightError('stop')))).rejects.toThrow('stop');
  expect(contentsOf(folder)).toEqual([['mesh', 'old']]);
  await writeTogether(files('mesh', 'world'));
  expect(Object.fromEntries(contentsOf(folder))).toEqual({ mesh: 'new', world: 'new' });
});
