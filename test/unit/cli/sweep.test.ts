import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { MEASURES, measuresOf } from '../../../src/cli/sweep/measures.js';
import { readSeeds } from '../../../src/cli/sweep/runs.js';
import { SweepTable } from '../../../src/cli/sweep/table.js';
import { structureOf } from '../../../src/candidates/candidate.js';
import { randomBoard } from '../../../src/map/generate.js';
import { rectanglesOverlap } from '../../../src/model/overlap.js';
import { blocksLanding } from '../../../src/obstruction/existing.js';
import { occupancyOf } from '../../../src/obstruction/occupancy.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { commandLine } from '../../support/cli.js';
import { box, mapOf, room, solve } from '../../support/maps.js';

function rowsOf(csv) {
  const cellsOf = (line) => [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(([, a, b]) => a ?? b);
  const [header, ...rows] = csv.trimEnd().split('\n').map(cellsOf);
  for (const row of rows) expect(row).toHaveLength(header.length);
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

const CRATE = room([box([80, 80], [40, 40], 16)], { colour: 'red' });

test('each map meets each combination, in order, and a bad one loses only its own rows', async () => {
  const { run } = commandLine({ '=a,b': JSON.stringify(CRATE), broken: '{' });
  const flags = ['--set', 'blocks.size=16cm,-1,8', '--set', 'goal.start=none,[80,80]', '--jobs', '3'];
  const { status, stdout, stderr } = run(['sweep', '=a,b', 'missing', 'broken', '--boards', '7-7', ...flags]);
  const rows = rowsOf(stdout);
  expect(rows.map((row) => [row.map, row['blocks.size'], row['goal.start'], row.status === 'error'])).toEqual(
    ["'=a,b", 'missing', 'broken', 'board 7'].flatMap((map, index) =>
      ['16cm', '-1', '8'].flatMap((size) =>
        ['none', '[80,80]'].map((start) => [map, size, start, size === '-1' || index % 3 > 0]),
      ),
    ),
  );
  expect(rows[0]).toMatchObject({ status: 'optimal', blocks: '1', regions: '2', error: '' });
  expect(rows[2].error).toBe("'=a,b: error: --set blocks.size=-1: blocks.size must be more than 0; found -1");
  expect(rows[4]).toMatchObject({ blocks: '3', 'bill.wedges': '2', size: '80x80', reached: '2', areaGained: '1600' });
  expect(rows[6].error).toContain('cannot read missing');
  expect(Number(rows[22].blocks)).toBe((await solve(randomBoard(7))).blocks);
  expect(stderr.match(/"colour" is not a key/g)).toHaveLength(1);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/24 of 24 runs done in .*; 16 had an error\n$/)]);
});

test('a goal that is not met is a result, and both searches can be compared', () => {
  const { run } = commandLine({ map: JSON.stringify(room([box([80, 80], [40, 40], 400)])) });
  const { status, stdout } = run(['sweep', 'map', '--search', 'published,exact']);
  expect([status, ...rowsOf(stdout).map((row) => [row.search, row.status, row.scope])]).toEqual([
    0,
    ['published', 'infeasible', 'candidates'],
    ['exact', 'infeasible', 'candidates'],
  ]);
});

test.skipIf(process.platform === 'win32')('Ctrl+C keeps the whole rows so far', async () => {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), 'sweep', '--boards', '1000000']);
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.on('data', (chunk) => (stdout += chunk).includes('board 2') && !child.killed && child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([1, null]);
  const rows = rowsOf(stdout);
  expect(rows.filter(({ proved }) => proved !== 'true')).toEqual([]);
  expect(stderr).toMatch(new RegExp(`${rows.length} of 1,000,000 runs done in .*interrupted`));
});

test('rows wait for those before them, until the table is closed', () => {
  const lines = [];
  const table = new SweepTable([], (line) => lines.push(line.split(',')[0]));
  for (const index of [4, 1, 3, 0]) table.add({ index, path: `m${index}`, overrides: [], options: {} }, {});
  expect(lines).toEqual(['map', 'm0', 'm1']);
  table.close();
  expect(lines.slice(3)).toEqual(['m3', 'm4']);
});

test('potential conflicts are the pairs that verify would fault, of the new candidates at cliffs', async () => {
  const document = { ...room([box([40, 40], [24, 24], 16), box([76, 40], [16, 24], 8)]), size: [60, 40] };
  const built = (await solve(document)).structures.slice(0, 1);
  const analysis = await analyse(mapOf({ ...document, version: 2, built }), { timeLimit: Infinity });
  const { terrain, candidates, cliffCandidates } = analysis;
  const structures = candidates.slice(1, cliffCandidates).map((each) => structureOf(each, terrain.rules));
  const occupancies = structures.map((each) => occupancyOf(terrain, each));
  const collides = structures.flatMap((a, i) =>
    structures
      .slice(0, i)
      .map((b, j) => rectanglesOverlap(terrain.rules, a, b) || blocksLanding(occupancies[i], occupancies[j])),
  );
  const { length } = collides.filter(Boolean);
  expect(length).toBeGreaterThan(0);
  expect(measuresOf(analysis)).toMatchObject({
    cliffCandidates: structures.length,
    potentialConflicts: length,
    conflictFraction: expect.closeTo(length / collides.length, 5),
  });
});

test('seeds are a count or a range', () => {
  expect([readSeeds('room', '3'), readSeeds('board', '0-9')].flat()).toEqual([
    { kind: 'room', first: 1, last: 3 },
    { kind: 'board', first: 0, last: 9 },
  ]);
  for (const text of ['0', '9-3', '1.5', 'all', '99999999999'])
    expect(() => readSeeds('board', text)).toThrow('--boards must be a count');
});

test('the manual explains every column', () => {
  const manual = readFileSync('docs/studies.md', 'utf8');
  expect(MEASURES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
