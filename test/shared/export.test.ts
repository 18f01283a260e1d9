// Exports of the reference maps and scans, judged by the reference checker, libxml2, libsdformat and the glTF validator.
import { validateBytes } from 'gltf-validator';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { metresPerUnit } from '../../src/export/pose.js';
import { piecesStanding } from '../../src/model/pieces.js';
import { exported, hostileRoom, textOf } from '../unit/export/files.js';
import { analysisOf, bricksMap, crackMap, tableMap, trenchMap } from '../unit/export/plans.js';
import { routeFault } from '../unit/export/replay.js';
import { termsMap } from '../unit/export/standing.js';

const folder = mkdtempSync(join(tmpdir(), 'rampwright-export-'));
const reader = join(folder, 'read-sdf');
const run = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' });
// Run through a symbolic link, the checker does nothing and exits with 0.
const CHECKER = realpathSync('../shared/check-plan.mjs');
const SILENT = { status: 0, stderr: '' };

const mapsIn = (path) =>
  readdirSync(path)
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name, () => JSON.parse(readFileSync(join(path, name), 'utf8'))]);
const MAPS = [
  ...mapsIn('../shared/maps'),
  ...mapsIn('../shared/scans'),
  ['hostile names', hostileRoom],
  ...[crackMap, trenchMap, bricksMap, termsMap, tableMap].map((make) => [make.name, make]),
];

beforeAll(() => {
  const library = /^sdformat\d*/m.exec(execFileSync('pkg-config', ['--list-all'], { encoding: 'utf8' }))[0];
  const flags = execFileSync('pkg-config', ['--cflags', '--libs', library], { encoding: 'utf8' }).trim().split(/\s+/);
  execFileSync('g++', ['test/shared/export-sdf-reader.cc', '-o', reader, ...flags]);
});
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test.each(MAPS)('%s', async (_, load) => {
  const document = load();
  const analysis = await analysisOf(document, { timeLimit: 3 });
  const file = async (format) => save(`plan.${format}`, (await exported(analysis, format)).content);

  const json = await file('json');
  const verdict = run(process.execPath, CHECKER, save('map.json', JSON.stringify(document)), json);
  expect(verdict.stdout).toMatch(/^sound/);
  for (const { waypoints } of JSON.parse(readFileSync(json, 'utf8')).routes) {
    expect(routeFault(analysis, waypoints)).toBeUndefined();
  }

  expect(run('xmllint', '--noout', '--nonet', await file('svg'), await file('graphml'))).toMatchObject(SILENT);
  const { issues } = await validateBytes((await exported(analysis, 'glb')).content);
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);

  const world = run(reader, await file('sdf'));
  expect(world).toMatchObject(SILENT);
  const [, ...all] = world.stdout.trim().split('\n');
  const standing = piecesStanding(analysis.plan, analysis.terrain.rules.block);
  const links = all.filter((link) => !link.startsWith('standing_'));
  expect(all.length - links.length).toBe(standing.length);
  const rows = (await textOf(analysis, 'csv')).match(/^\d+,\d+,.*/gm) ?? [];
  expect([links.length, rows.length]).toEqual([analysis.plan.blocks, analysis.plan.blocks]);
  for (const [index, row] of rows.entries()) {
    const [step, , , , piece, x, y, z, degrees] = row.split(',');
    const [name, ...pose] = links[index].split(' ');
    const place = [x, y, z].map((length) => expect.closeTo(length * metresPerUnit(analysis.terrain.map), 4));
    expect([name, ...pose.slice(0, 3).map(Number)]).toEqual([`${piece}_${step}`, ...place]);
    expect(Math.cos(pose[5] - (degrees * Math.PI) / 180)).toBeCloseTo(1, 8);
  }
});

test('libsdformat does refuse a broken world', async () => {
  const text = await textOf(await analysisOf(hostileRoom()), 'sdf');
  expect(run(reader, save('broken.sdf', text.replace(/name="wedge_\d+"/g, 'name="twin"'))).status).toBe(1);
});
