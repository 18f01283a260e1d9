// Version-2 maps: how good the plans are, how often they are proved over the lattice, and how soon.
import { existsSync, readFileSync } from 'node:fs';
import { parseMap, synthesize } from '../../src/index.js';
import { randomBoard, randomRoom } from '../../src/map/generate.js';
import { crowdedBoard, mapsIn, seeded } from './search-maps.js';
import { asVersion, duration, isProved, median, printHead, printRow } from './search-methods.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each plan that is shown, with the time since the text was at hand. */
async function plansOf(text, stopAtFirst = false) {
  const began = performance.now();
  const stop = new AbortController();
  const shown = [];
  const onProgress = ({ plan }) => {
    if (plan) shown.push({ plan, ms: performance.now() - began });
    if (plan && stopAtFirst) stop.abort();
  };
  await synthesize(parseMap(text), { onProgress, signal: stop.signal });
  return shown;
}

/** The time to the first plan as version 2, and the whole time as version 1. They take turns. */
async function firstAndWhole(text, repeats) {
  const [first, second] = [1, 2].map((version) => asVersion(version, text));
  const times = { first: [], whole: [] };
  for (let i = 0; i < repeats; i++) {
    times.whole.push((await plansOf(first)).at(-1).ms);
    times.first.push((await plansOf(second, true))[0].ms);
  }
  return { first: median(times.first), whole: median(times.whole) };
}

async function measureSet(title, maps) {
  const runs = [];
  for (const { text } of maps) {
    const shown = await plansOf(asVersion(2, text));
    runs.push({ ...shown.at(-1), saved: shown[0].plan.blocks - shown.at(-1).plan.blocks });
  }
  const times = runs.map(({ ms }) => ms);
  const counts = [runs.filter(({ plan }) => isProved(plan)), runs.filter(({ saved }) => saved > 0)].map(
    ({ length }) => length,
  );
  printRow(`${maps.length} ${title}`, ...counts, duration(median(times)), duration(Math.max(...times)));
}

function reachOf({ regions, blocks }) {
  const required = regions.filter((region) => region.required);
  const reached = required.filter((region) => region.reached);
  const [gained, wanted] = [reached, required].map((some) => sum(some.map(({ area }) => area)));
  return {
    gained,
    blocks,
    text: `${reached.length} of ${required.length}, ${((100 * gained) / wanted).toFixed(1)}%, ${blocks}`,
  };
}

async function measureScan({ name, text }) {
  const path = `../shared/maps-2/scans/${name}.plan.json`;
  const runs = [];
  while (runs.length < 3) runs.push(await plansOf(asVersion(2, text)));
  const { plan } = runs[0].at(-1);
  const known = existsSync(path) && JSON.parse(readFileSync(path, 'utf8'));
  const toBeat =
    known &&
    reachOf({
      ...known,
      regions: plan.regions.map((region, id) => ({ ...region, reached: known.regions[id].reached })),
    });
  const isAsGood = ({ plan }) => {
    const { gained, blocks } = reachOf(plan);
    return gained > toBeat.gained || (gained === toBeat.gained && blocks <= toBeat.blocks);
  };
  const asGood = known ? duration(median(runs.map((shown) => shown.find(isAsGood)?.ms ?? Infinity))) : '';
  const inAll = duration(median(runs.map((shown) => shown.at(-1).ms)));
  printRow(name, known ? toBeat.text : '', reachOf(plan).text, isProved(plan) ? 'yes' : 'no', asGood, inAll);
}

export async function run(): Promise<void> {
  for (const { text } of [...seeded(10, randomBoard, 1e6), ...seeded(2, randomRoom, 1e6)])
    await plansOf(asVersion(2, text));
  const scans = mapsIn('../shared/scans');
  const sets = {
    'boards of 3 × 3': seeded(200, randomBoard),
    'rooms of turned furniture': seeded(50, randomRoom),
    'crowded boards': seeded(30, crowdedBoard),
  };
  printHead('Maps', 'Proved over the lattice', 'Bettered by it', 'Median', 'Worst');
  for (const [title, maps] of Object.entries(sets)) await measureSet(title, maps);

  printHead('Scan', 'Known plan', 'Ours', 'Proved over the lattice', 'As good after', 'In all');
  for (const scan of scans) await measureScan(scan);

  printHead('Maps', 'First plan', 'Whole, as version 1', 'Ratio', 'Median ratio', 'Over 1.5');
  for (const [title, maps] of Object.entries({ ...sets, scans })) {
    const pairs = [];
    for (const { text } of maps) pairs.push(await firstAndWhole(text, 7));
    if (pairs.length === 0) continue;
    const [first, whole] = ['first', 'whole'].map((key) => sum(pairs.map((pair) => pair[key])));
    const ratios = pairs.map(({ first, whole }) => first / whole);
    const over = `${ratios.filter((ratio) => ratio > 1.5).length} of ${pairs.length}`;
    printRow(title, duration(first), duration(whole), (first / whole).toFixed(2), median(ratios).toFixed(2), over);
  }
}
