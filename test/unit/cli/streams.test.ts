import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseMap } from '../../../src/index.js';
import { commandLine } from '../../support/cli.js';
import { example, exampleText } from '../../support/maps.js';

const CLI = resolve('dist/cli.js');
const FILES = {
  good: exampleText('stairs'),
  failing: JSON.stringify({ ...example('stairs'), expect: { blocks: 1 } }),
  partial: exampleText('wardrobe'),
  'grid.csv': '0,0,0,0,0,0,8,8,8,8,8,8\n'.repeat(12),
};
const IMPORT = ['import', 'grid.csv', '--cell-size', '2cm', '--unit', 'cm', '-o', '-'];

test.each([
  [['check', 'good', 'good', 'failing'], 1],
  [['check', 'failing', 'good', 'good'], 1],
  [['check', 'good', 'good'], 0],
  [['solve', 'good', 'partial', '--json'], 1],
  [['solve', 'good', 'missing'], 2],
])('%j exits with %i though nobody reads what it prints', async (args, status) => {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: commandLine(FILES).folder });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([status, null]);
});

describe.skipIf(!existsSync('/dev/full'))('a disk that is full', () => {
  const inShell = (script, args) =>
    spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI, ...args], {
      cwd: commandLine(FILES).folder,
      encoding: 'utf8',
    });

  test.each([[['solve', 'good', '--json']], [['check', 'good']], [['--help']], [IMPORT]])(
    'stops %j with its cause',
    (args) => {
      const { status, stderr } = inShell('"$@" > /dev/full', args);
      expect(status).toBe(2);
      expect(stderr).toMatch(/^rampwright: cannot write to standard output: the disk is full\n$/m);
      expect(stderr).not.toContain('node:');
    },
  );

  test('is noticed when it takes a part of the plan', () => {
    expect(inShell('ulimit -f 1; "$@" > plan.json', ['solve', 'good', '--json'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write to standard output'),
    });
  });

  test('does not change the exit code when it takes the errors', () => {
    expect(inShell('"$@" 2> /dev/full', ['solve', 'missing']).status).toBe(2);
  });
});

test('import -o - prints the map alone, and makes no file', () => {
  const { folder, run } = commandLine(FILES);
  const { status, stdout, stderr } = run(IMPORT);
  expect([status, parseMap(stdout).columns]).toEqual([0, 12]);
  expect(stderr).toContain('12 × 12 cells');
  expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
});

test.each([
  [['export', 'good', '-o', '-'], 'export needs a file'],
  [['import', '-', '-o', 'a.heightmap.json'], 'import needs a file'],
  [['verify', '-', '-'], 'not both'],
])('%j is refused', (args, message) => {
  expect(commandLine(FILES).run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
