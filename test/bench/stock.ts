// Version-2 maps: how soon the best plan within a stock or a drop is shown and proved, and the whole trade-off.
import { parseMap, synthesize, tradeOff } from '../../src/index.js';
import { randomRoom } from '../../src/map/generate.js';
import { traceTradeOff } from '../../src/plan/trade-off.js';
import { crowdedBoard, mapsIn, seeded } from './search-maps.js';
import { asVersion, duration, isProved, median, printHead, printRow } from './search-methods.js';

const STOCKS = [{ blocks: 40, wedges: 15 }, { total: 100 }, { blocks: 300, wedges: 100 }, { total: 700 }];
const DROPS = [4, 48];
const REPEATS = 3;

const areaOf = ({ regions }) =>
  regions.reduce((sum, { area, required, reached }) => sum + (required && reached ? area : 0), 0);

function withLimits(text, { maxDrop, ...stock }) {
  const document = JSON.parse(text);
  const [robot, goal] = [
    { ...document.robot, maxDrop },
    { ...document.goal, stock },
  ];
  return JSON.stringify({ ...document, version: 2, robot, goal });
}

async function timed(run) {
  const began = performance.now();
  const shown = [];
  const last = await run((value) => shown.push({ value, ms: performance.now() - began }));
  return { shown, last, ms: performance.now() - began };
}

async function measurePlan({ name, text }, limits) {
  const source = withLimits(text, limits);
  const runs = [];
  while (runs.length < REPEATS)
    runs.push(await timed((show) => synthesize(parseMap(source), { onProgress: ({ plan }) => plan && show(plan) })));
  const plan = runs[0].last;
  const isBest = ({ value }) => areaOf(value) >= areaOf(plan) && value.blocks <= plan.blocks;
  const times = [({ shown }) => shown[0].ms, ({ shown }) => shown.find(isBest)?.ms ?? Infinity, ({ ms }) => ms];
  const gained = areaOf(plan) - plan.regions[plan.home.region].area;
  const terms = Object.entries(limits)
    .map(([kind, most]) => `${most} ${kind}`)
    .join(', ');
  printRow(
    name,
    terms,
    `${gained} cm², ${plan.blocks}`,
    isProved(plan) ? 'yes' : 'no',
    ...times.map((of) => duration(median(runs.map(of)))),
  );
}

async function measureCurves(title, maps) {
  const runs = [];
  for (const { text } of maps) runs.push(await timed(() => tradeOff(parseMap(asVersion(2, text)))));
  const times = runs.map(({ ms }) => ms);
  const proved = runs.filter(({ last }) => last.every(isProved)).length;
  printRow(
    `${maps.length} ${title}`,
    median(runs.map(({ last }) => last.length)),
    proved,
    duration(median(times)),
    duration(Math.max(...times)),
  );
}

/** The area under a curve up to so many blocks, above what needs none. */
function areaUnder({ steps }, end, base) {
  return steps.reduce(
    (sum, { blocks, reach }, i) =>
      sum + (reach - base) * (Math.min(end, steps[i + 1]?.blocks ?? end) - Math.min(end, blocks)),
    0,
  );
}

async function measureScanCurve({ name, text }) {
  const { shown, last, ms } = await timed((onTradeOff) => traceTradeOff(parseMap(asVersion(2, text)), { onTradeOff }));
  const [end, base] = [last.steps.at(-1).blocks + 1, last.steps[0].reach];
  const at = (seconds) => {
    const curve = shown.findLast((report) => report.ms <= 1000 * seconds)?.value;
    if (!curve) return 'none';
    return `${curve.steps.length} steps, ${Math.floor((100 * areaUnder(curve, end, base)) / areaUnder(last, end, base))}%`;
  };
  printRow(
    name,
    at(1),
    at(3),
    `${last.steps.length} steps, ${last.steps.filter(isProved).length} proved`,
    duration(ms),
  );
}

export async function run(): Promise<void> {
  for (const { text } of seeded(3, randomRoom, 1e6)) await tradeOff(parseMap(asVersion(2, text)));
  const scans = mapsIn('../shared/scans').filter(({ name }) => /office|apartment/.test(name));
  printHead('Scan', 'Limits', 'Gained, blocks', 'Proved over the lattice', 'First plan', 'Best plan', 'In all');
  for (const scan of scans)
    for (const limits of [...STOCKS, ...DROPS.map((maxDrop) => ({ maxDrop }))]) await measurePlan(scan, limits);

  printHead('Whole trade-off of', 'Median steps', 'All proved over the lattice', 'Median', 'Worst');
  await measureCurves('rooms of 7 pieces of furniture', seeded(50, randomRoom));
  await measureCurves('crowded boards', seeded(10, crowdedBoard));

  printHead('Trade-off of', 'After 1 s', 'After 3 s', 'At the end', 'In all');
  for (const scan of scans) await measureScanCurve(scan);
}
