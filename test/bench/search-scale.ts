// Large and hostile maps, through the built command line, and how soon a run stops.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseMap, synthesize } from '../../src/index.js';
import { randomBoard } from '../../src/map/generate.js';
import { node, REPORT_PEAK } from './peak.js';
import { chequer, noise, warehouse } from './search-maps.js';
import { duration, median, printHead, printRow } from './search-methods.js';

const manyRegions = () => randomBoard(1, { squares: 70, side: 24, maxHeight: 32 });
const LARGE = [
  ...[0, 1].map((seed) => [`1000² cells, 200 objects apart, seed ${seed}`, () => warehouse(seed, 1000, 200, true)]),
  ...[0, 1, 2].map((seed) => [`1000² cells, 200 objects heaped, seed ${seed}`, () => warehouse(seed, 1000, 200)]),
  ['3162² cells, 2,000 objects apart', () => warehouse(0, 3162, 2000, true), '30'],
  ['3162² cells, 2,000 objects heaped', () => warehouse(0, 3162, 2000), '30'],
  ['4000² cells, 10 objects', () => warehouse(0, 4000, 10)],
  ['1000² cells of noise, 5 cm', () => noise(0, 1000, 5)],
  ['1000² cells of noise, 40 cm', () => noise(0, 1000, 40)],
  ['70 × 70 squares', manyRegions],
];
const OVERSIZED = {
  '10¹² cells': () => '{"cellSize":2,"size":[1000000,1000000]}',
  '17 million heights': () => `{"cellSize":2,"heights":[${Array(4200).fill(`[${Array(4100).fill(0)}]`)}]}`,
  '100,000 shapes': () => JSON.stringify(warehouse(0, 1000, 100_000)),
  '2.25 million regions': () => JSON.stringify(chequer(1500)),
  'A million brackets': () => `{"source":${'['.repeat(1e6)}`,
};

function measureFiles(path) {
  const solve = (text, flags, nodeFlags = []) => {
    writeFileSync(path, text);
    return node([...nodeFlags, '--import', REPORT_PEAK, 'dist/cli.js', 'solve', path, '--json', ...flags]);
  };
  printHead('Map', 'Regions', 'Candidates', 'Before the search', 'In all', 'Peak MB', 'Result');
  for (const [name, make, limit = '10'] of LARGE) {
    const { stdout, ms, megabytes } = solve(JSON.stringify(make()), ['--time-limit', limit]);
    const { regions, stats, status, proved } = JSON.parse(stdout);
    const reached = `${regions.filter((region) => region.reached).length} reached, ${status}${proved ? ', proved' : ''}`;
    printRow(name, regions.length, stats.candidates, duration(ms - stats.ms.search), duration(ms), megabytes, reached);
  }
  printHead('Past a limit, in a 128 MB heap', 'Time', 'Peak MB', 'Result');
  for (const [name, make] of Object.entries(OVERSIZED)) {
    const { ms, megabytes, status } = solve(make(), [], ['--max-old-space-size=128']);
    printRow(name, duration(ms), megabytes, status === 2 ? 'refused' : 'FAILED');
  }
}

/** The longest overrun over stops spread through a run. A cancel counts from when its timer was due. */
async function measureStopping(name, document, spanMs) {
  const map = parseMap(JSON.stringify(document));
  const late = { limit: [], cancel: [] };
  for (let ms = spanMs / 12; ms <= spanMs; ms += spanMs / 12) {
    for (const kind of ['limit', 'cancel']) {
      globalThis.gc?.();
      const began = performance.now();
      const options = kind === 'limit' ? { timeLimit: ms / 1000 } : { signal: AbortSignal.timeout(Math.round(ms)) };
      // A cancel before the regions are known rejects.
      await synthesize(map, options).catch((error) => {
        if (error !== options.signal?.reason) throw error;
      });
      late[kind].push(Math.max(0, performance.now() - began - ms));
    }
  }
  printRow(name, duration(Math.max(...late.limit)), duration(Math.max(...late.cancel)));
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'rampwright-bench-'));
  try {
    measureFiles(join(folder, 'map.heightmap.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
  printHead('Latest stop', 'After the time limit', 'After a cancel');
  await measureStopping('1000² cells, 200 objects', warehouse(0, 1000, 200), 1500);
  await measureStopping('The same, as version 2', { ...warehouse(0, 1000, 200), version: 2 }, 3000);
  await measureStopping('70 × 70 squares', manyRegions(), 3600);

  // The two take turns, so that a slow spell of the machine falls on both.
  const commands = [
    ['-e', '0'],
    ['dist/cli.js', 'solve', 'media/examples/chair-pulled-out.heightmap.json'],
  ];
  const pairs = Array.from({ length: 21 }, () => commands.map((args) => node(args).ms));
  const [bare, solving] = [0, 1].map((i) => median(pairs.map((pair) => pair[i])));
  printHead('Cold start', 'node -e 0', 'solve', 'Difference');
  printRow('chair-pulled-out', ...[bare, solving, solving - bare].map(duration));
}
