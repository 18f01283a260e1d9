// This checkout beside the last release, in one run: the same answers, and the time that they take.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { randomBoard, randomRoom } from '../../src/map/generate.js';
import { crowdedBoard, mapsIn, seeded, warehouse } from './search-maps.js';
import { duration, printHead, printRow } from './search-methods.js';

const RELEASE = 'd5b09e5';
const REPEATS = 11;

const SETS = {
  'Reference maps': () => mapsIn('../shared/maps'),
  'Reference crowded boards': () => mapsIn('../shared/maps/crowded'),
  Scans: () => mapsIn('../shared/scans'),
  'Boards of 3 × 3': () => seeded(100, randomBoard),
  Rooms: () => seeded(100, randomRoom),
  'Crowded boards': () => seeded(100, crowdedBoard),
  '1000² cells, 200 objects': () => seeded(2, (seed) => warehouse(seed, 1000, 200, seed === 0)),
};

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

/** Both libraries are bundled alike, in a folder from which the packages are found. */
async function librariesIn(folder, commit) {
  for (const file of git('ls-tree', '-r', '--name-only', commit, 'src').trim().split('\n')) {
    mkdirSync(dirname(`${folder}/${file}`), { recursive: true });
    writeFileSync(`${folder}/${file}`, git('show', `${commit}:${file}`));
  }
  const { bundle, ES_MODULES } = await import(pathToFileURL(resolve('.ci/bundles.mjs')).href);
  const load = async (name, entry) => {
    await bundle({ index: entry }, { ...ES_MODULES, outdir: `${folder}/${name}` });
    return import(pathToFileURL(resolve(folder, name, 'index.js')).href);
  };
  return [await load('release', `${folder}/src/index.ts`), await load('checkout', 'src/index.ts')];
}

async function solve({ parseMap, synthesize }, text) {
  const began = performance.now();
  const { status, blocks, regions } = await synthesize(parseMap(text), { timeLimit: Infinity });
  const ms = performance.now() - began;
  return { ms, answer: [status, blocks, ...regions.filter(({ reached }) => reached).map(({ id }) => id)].join(' ') };
}

/** The least time in each library, since noise only adds. They take turns to go first, so that a change of pace falls on both. */
async function timesOf(libraries, { name, text }, repeats) {
  const runs = [[], []];
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const side of repeat % 2 ? [0, 1] : [1, 0]) runs[side].push(await solve(libraries[side], text));
  }
  const answers = new Set(runs.flat().map(({ answer }) => answer));
  if (answers.size > 1) throw new Error(`The answers for ${name} differ: ${[...answers].join(' / ')}`);
  return runs.map((side) => Math.min(...side.map(({ ms }) => ms)));
}

export async function compareWith(commit, sets, repeats): Promise<void> {
  const folder = mkdtempSync('dist/release-');
  try {
    const libraries = await librariesIn(folder, commit);
    for (const map of [...seeded(20, randomRoom, 1e6), ...seeded(20, crowdedBoard, 1e6)])
      await timesOf(libraries, map, repeats);
    printHead('Maps', 'Count', commit, 'Checkout', 'Ratio', 'Worst ratio of one map');
    for (const [title, load] of Object.entries(sets)) {
      const times = [];
      for (const map of load()) times.push(await timesOf(libraries, map, repeats));
      if (times.length === 0) continue;
      const [before, after] = [0, 1].map((side) => times.reduce((sum, pair) => sum + pair[side], 0));
      const worst = times.reduce((most, pair) => (pair[1] / pair[0] > most[1] / most[0] ? pair : most));
      const worstText = `${(worst[1] / worst[0]).toFixed(2)}, from ${duration(worst[0])}`;
      printRow(title, times.length, duration(before), duration(after), (after / before).toFixed(2), worstText);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const run = () => compareWith(RELEASE, SETS, REPEATS);
