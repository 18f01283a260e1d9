// What overhangs cost: nothing on a map without them, and little on a flat with them.
import { existsSync } from 'node:fs';
import { importMap, parseMap, synthesize } from '../../src/index.js';
import { randomBoard, randomRoom } from '../../src/map/generate.js';
import { compareWith } from './release.js';
import { mapsIn, seeded } from './search-maps.js';
import { duration, printHead, printRow } from './search-methods.js';

/** The last commit at which every cell was solid. */
const SOLID = '5125f8b';
const REPEATS = 7;
const ROOMS = ['dream_apartment.glb', 'freiburg1_360.bt', 'gao_room_map.ot'];

const asVersion2 = ({ name, text }) => ({ name, text: JSON.stringify({ ...JSON.parse(text), version: 2 }) });

const SETS = {
  Scans: () => mapsIn('../shared/scans').map(asVersion2),
  'Boards of 3 × 3': () => seeded(30, randomBoard).map(asVersion2),
  Rooms: () => seeded(20, randomRoom).map(asVersion2),
};

async function timed(text) {
  const began = performance.now();
  const plan = await synthesize(parseMap(text), { timeLimit: 60 });
  return { plan, ms: performance.now() - began };
}

async function compareRoom(file) {
  const { text } = await importMap(`../shared/imports/${file}`);
  const texts = [JSON.stringify({ ...JSON.parse(text), overhangs: undefined }), text];
  const runs = [[], []];
  for (let repeat = 0; repeat < REPEATS; repeat++)
    for (const side of repeat % 2 ? [0, 1] : [1, 0]) runs[side].push(await timed(texts[side]));
  const [solid, roofed] = runs.map((side) => side.reduce((least, run) => (run.ms < least.ms ? run : least)));
  const both = (describe) => [solid, roofed].map(describe).join(' → ');
  printRow(
    file,
    both(({ plan }) => plan.regions.filter(({ required, reached }) => required && reached).length),
    both(({ plan }) => plan.blocks),
    both(({ plan }) => (plan.proved ? plan.scope : 'none')),
    both(({ ms }) => duration(ms)),
    (roofed.ms / solid.ms).toFixed(2),
  );
}

export async function run(): Promise<void> {
  await compareWith(SOLID, SETS, REPEATS);
  if (!existsSync('../shared/imports')) return;
  printHead('Solid → with overhangs', 'Reached', 'Blocks', 'Proof', 'Time', 'Ratio');
  for (const file of ROOMS) await compareRoom(file);
}
