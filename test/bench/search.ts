// The default search beside BB-MST and a MILP, on the same candidates.
import { randomBoard } from '../../src/map/generate.js';
import { describeArea } from '../../src/model/units.js';
import { gainOf } from '../../src/plan/explain/summary.js';
import { crowdedBoard, mapsIn, seeded } from './search-maps.js';
import { crossCheck, duration, median, METHODS, printHead, printRow, timed } from './search-methods.js';

const COLUMNS = ['Maps', 'Method', 'Proved', 'Median', 'Worst', 'Total'];

async function warmUp() {
  // Only the exact search applies these keys.
  const examples = mapsIn('media/examples').filter(({ text }) => !/"(built|stock|maxDrop)"/.test(text));
  const others = [...seeded(40, randomBoard, 1e6), ...examples];
  for (const method of Object.keys(METHODS)) for (const { text } of others) await timed(method, text);
  for (const { text } of seeded(40, crowdedBoard, 1e6)) await timed('exact', text);
}

/** With `repeats`, a map's time is the median of that many runs. */
async function compare(title, maps, repeats = 1) {
  if (maps.length === 0) return;
  const columns = [];
  for (const method of Object.keys(METHODS)) {
    const answers = [];
    globalThis.gc?.();
    for (const { text } of maps) {
      const runs = [];
      while (runs.length < repeats) runs.push(await timed(method, text));
      const { status, blocks, isProved } = runs[0];
      answers.push({ ms: median(runs.map(({ ms }) => ms)), status, blocks, isProved });
    }
    columns.push(answers);
    const times = answers.map(({ ms }) => ms);
    const proved = `${answers.filter(({ isProved }) => isProved).length} of ${maps.length}`;
    const total = times.reduce((sum, ms) => sum + ms);
    printRow(title, method, proved, ...[median(times), Math.max(...times), total].map(duration));
  }
  maps.forEach(({ name }, i) =>
    crossCheck(
      `${title}, ${name}`,
      columns.map((answers) => answers[i]),
    ),
  );
}

function shareReached(plan) {
  const required = plan.regions.filter((region) => region.required);
  const reached = required.filter((region) => region.reached);
  const { gained, wanted } = gainOf(plan);
  return `${reached.length} of ${required.length}, ${describeArea(gained, plan.unit)}, ${Math.round((100 * gained) / wanted)}%`;
}

export async function run(): Promise<void> {
  await warmUp();
  printHead('Scan', 'Required regions, gain, its share', 'Blocks', 'Status', 'Proved', 'Time');
  for (const { name, text } of mapsIn('../shared/scans')) {
    await timed('exact', text);
    const plan = await timed('exact', text);
    printRow(name, shareReached(plan), plan.blocks, plan.status, plan.isProved ? 'yes' : 'no', duration(plan.ms));
  }
  printHead(...COLUMNS);
  await compare('Reference maps', mapsIn('../shared/maps'), 9);
  await compare('3 × 3 boards', seeded(1000, randomBoard));
}

export async function runCrowded(): Promise<void> {
  await warmUp();
  printHead(...COLUMNS);
  await compare('Reference crowded boards', mapsIn('../shared/maps/crowded'));
  await compare('Seeded crowded boards', seeded(200, crowdedBoard));
}
