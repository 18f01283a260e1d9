// What tidying gains in driving, measured on real routes, and what it costs in time.
import { existsSync, readFileSync } from 'node:fs';
import { lowerMedian } from '../../src/base/median.js';
import { randomBoard, randomRoom } from '../../src/map/generate.js';
import { parseMap } from '../../src/map/parse.js';
import { analyse } from '../../src/plan/pipeline.js';
import { mapOf } from '../support/maps.js';
import { drivesOf } from '../unit/export/drives.js';
import { warehouse } from './search-maps.js';

const file = (path) => (existsSync(path) ? [parseMap(readFileSync(path))] : []);
const seeded = (count, make) => Array.from({ length: count }, (_, seed) => mapOf(make(seed + 1)));

const SETS = {
  'maps/stairs': () => file('media/examples/stairs.heightmap.json'),
  'scans/lab-stairs': () => file('../shared/scans/lab-stairs.heightmap.json'),
  '200 boards of 3 × 3': () => seeded(200, randomBoard),
  '20 rooms': () => seeded(20, randomRoom),
  '1000 × 1000 cells, 200 boxes': () => seeded(1, (seed) => warehouse(seed, 1000, 200)),
};

async function measure(maps, tidy) {
  const sums = { total: 0, longest: 0, turning: 0 };
  const times = [];
  for (const map of maps) {
    const analysis = await analyse(map, { tidy });
    for (const [key, value] of Object.entries(drivesOf(analysis))) sums[key] += value / maps.length;
    times.push(analysis.tidyMs);
  }
  return { ...sums, ms: lowerMedian(Float64Array.from(times)) };
}

export async function run(): Promise<void> {
  console.log(
    'Drives from home onto each reached surface, before → after tidying; means for a set, and the median time.\n',
  );
  console.log('| Map | All drives, m | Longest, m | Turning, ° | Tidying, ms |\n|---|--:|--:|--:|--:|');
  for (const map of seeded(100, randomBoard)) await analyse(map);
  for (const [name, load] of Object.entries(SETS)) {
    const maps = load();
    if (maps.length === 0) continue;
    const [before, after] = [await measure(maps, false), await measure(maps, true)];
    const change = (key, decimals) => `${before[key].toFixed(decimals)} → ${after[key].toFixed(decimals)}`;
    console.log(
      `| ${name} | ${change('total', 2)} | ${change('longest', 2)} | ${change('turning', 0)} | ${after.ms.toFixed(2)} |`,
    );
  }
}
