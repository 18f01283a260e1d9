// The lattice of large maps, through the built command line.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { node, REPORT_PEAK } from './peak.js';
import { warehouse } from './search-maps.js';
import { duration, printHead, printRow } from './search-methods.js';

const LARGE = [
  ['1000² cells, 200 objects apart', () => warehouse(0, 1000, 200, true)],
  ['1000² cells, 200 objects heaped', () => warehouse(0, 1000, 200), '10'],
  ['3162² cells, 2,000 objects apart', () => warehouse(0, 3162, 2000, true)],
];

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'rampwright-bench-'));
  const path = join(folder, 'map.heightmap.json');
  printHead('Map', 'Candidates', 'Scan', 'In all', 'Peak MB', 'Blocks', 'Lattice bound', 'Result');
  try {
    for (const [name, make, limit = '300'] of LARGE) {
      writeFileSync(path, JSON.stringify({ ...make(), version: 2 }));
      const flags = ['--json', '--time-limit', limit];
      const { stdout, ms, megabytes } = node(['--import', REPORT_PEAK, 'dist/cli.js', 'solve', path, ...flags]);
      const { stats, status, proved, scope, blocks, latticeBound } = JSON.parse(stdout);
      const result = `${status}, ${proved ? 'proved' : 'not proved'}, ${scope}`;
      printRow(
        name,
        stats.candidates,
        duration(stats.ms.lattice),
        duration(ms),
        megabytes,
        blocks,
        latticeBound,
        result,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
