// Every plan is put before the independent checker.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { finish } from '../../src/base/work.js';
import { structureOf } from '../../src/candidates/candidate.js';
import { Lattice } from '../../src/candidates/lattice/lattice.js';
import { AXES_COARSE_TO_FINE } from '../../src/candidates/lattice/points.js';
import { tradeOff, verifyPlan } from '../../src/index.js';
import { Rules } from '../../src/model/rules.js';
import { checkExpectation } from '../../src/plan/expect.js';
import { crowdedBoard, warehouse } from '../bench/search-maps.js';
import { withGoals } from '../support/goals.js';
import {
  candidatesOf,
  crampedMap,
  dice,
  mapOf,
  oddMap,
  roughMap,
  solve,
  terrainOf,
  tinyBoard,
} from '../support/maps.js';
import { slabBoard, withOverhangs } from '../support/overhangs.js';

const { checkPlan, checkStructure, findRegions, loadMap } = await import(resolve('../shared/check-plan.mjs'));

const read = (path) => JSON.parse(readFileSync(`../shared/${path}`, 'utf8'));
const mapsIn = (folder) =>
  readdirSync(`../shared/${folder}`)
    .filter((file) => file.endsWith('.heightmap.json'))
    .map((file) => `${folder}/${file}`);
const faultsOf = (document, plan) => checkPlan(loadMap(document), JSON.parse(JSON.stringify(plan)));

async function soundPlan(document, options = {}) {
  const plan = await solve(document, options);
  expect(faultsOf(document, plan)).toEqual([]);
  return plan;
}

test.each([...mapsIn('maps'), ...mapsIn('maps/crowded')])('%s meets its expectation', async (path) => {
  expect(checkExpectation(read(path).expect, await soundPlan(read(path)))).toEqual([]);
});

test.each(mapsIn('maps'))('%s meets it by the published search too', async (path) => {
  expect(checkExpectation(read(path).expect, await soundPlan(read(path), { search: 'published' }))).toEqual([]);
});

describe('scans', () => {
  test.each([
    ['entrance-stairs', 8, 7],
    ['lab-stairs', 10, 15],
  ])('%s has %i regions and takes at most %i blocks', async (name, regions, blocks) => {
    for (const search of ['exact', 'published']) {
      const plan = await soundPlan(read(`scans/${name}.heightmap.json`), { search });
      expect([plan.status, plan.regions.length]).toEqual(['optimal', regions]);
      expect(plan.blocks).toBeLessThanOrEqual(blocks);
    }
  });

  test.each([
    ['office-scan', 6],
    ['apartment', 17],
  ])('%s reaches more than the %i regions and the area of the reference, with a proof', async (name, regions) => {
    const plan = await soundPlan(read(`scans/${name}.heightmap.json`));
    const required = plan.regions.filter((region) => region.required);
    const reached = required.filter((region) => region.reached);
    const areaOf = (some) => some.reduce((sum, { area }) => sum + area, 0);
    expect(reached.length).toBeGreaterThan(regions);
    expect(areaOf(reached) / areaOf(required)).toBeGreaterThan(0.84);
    expect([plan.status, plan.proved]).toEqual(['infeasible', true]);
  });
});

test.each([
  ['cubes', 200, undefined],
  ['long, low blocks', 40, { length: 13, width: 8, height: 5 }],
  ['wide, high blocks', 40, { length: 7, width: 10, height: 9 }],
])('regions and candidates on rough maps agree with the checker, with %s', (_, seeds, block) => {
  for (let seed = 0; seed < seeds; seed++) {
    const document = roughMap(seed);
    const terrain = terrainOf(document, block);
    const sides = block && { size: block.length, width: block.width, height: block.height };
    const map = loadMap({ ...document, blocks: { ...document.blocks, ...sides } });
    const regions = findRegions(map);
    expect(
      terrain.patchRegion.every((region, patch) => region === regions.of[patch]),
      `seed ${seed}`,
    ).toBe(true);
    for (const candidate of candidatesOf(terrain)) {
      expect(checkStructure(map, regions, structureOf(candidate, terrain.rules)).anchors).toEqual(candidate.anchors);
    }
  }
});

test('plans on seeded maps are sound, partial and interrupted ones too', async () => {
  for (let seed = 0; seed < 1000; seed++) await soundPlan(crampedMap(seed));
  for (let seed = 0; seed < 100; seed++) {
    await soundPlan(roughMap(seed), { timeLimit: 2 });
    await soundPlan(warehouse(seed, 150, 14), { timeLimit: (seed % 10) / 50 });
    await soundPlan(crowdedBoard(seed), { timeLimit: (seed % 10) / 100, search: seed % 3 ? 'exact' : 'published' });
  }
});

test.each([
  ['solid', 400, (seed) => (seed % 4 ? crampedMap(seed) : roughMap(seed))],
  ['roofed in places', 240, slabBoard],
])('verifyPlan and the checker agree on spoilt plans, on maps that are %s', async (_, seeds, mapFor) => {
  const verdicts = { true: 0, false: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { oneOf, random } = dice(seed);
    const document = mapFor(seed);
    const plan = await solve(document, { timeLimit: 1 });
    const map = mapOf(document);
    const candidates = candidatesOf(terrainOf(document));
    for (let trial = 0; trial < 5 && candidates.length > 0; trial++) {
      const [dx, dy] = oneOf([0, 0], [0, 0], [map.cellSize, 0], [random(), random()]);
      const moved = ([x, y]) => [x + dx, y + dy];
      const added = structureOf(oneOf(...candidates), new Rules(map));
      Object.assign(added, { start: moved(added.start), end: moved(added.end) });
      for (const column of added.columns) column.center = moved(column.center);
      // The checker judges neither bills nor the build order.
      const kept = plan.structures.filter(() => random() < 0.8).map((old) => ({ ...old, approach: undefined }));
      const structures = [...kept, added];
      const blocks = structures.reduce((sum, structure) => sum + structure.blocks, 0);
      const spoilt = { ...plan, structures, blocks, lowerBound: blocks, bill: undefined };
      const { sound } = verifyPlan(map, spoilt);
      expect(sound, `seed ${seed}`).toBe(faultsOf(document, spoilt).length === 0);
      verdicts[sound]++;
    }
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(100);
});

describe('version 2', () => {
  const second = (document) => ({ ...document, version: 2 });

  test.each(mapsIn('maps-2'))('%s meets its expectation over the lattice', async (path) => {
    const plan = await soundPlan(read(path));
    expect(checkExpectation(read(path).expect, plan)).toEqual([]);
    expect(plan).toMatchObject({ scope: 'lattice', proved: true });
  });

  test.each([
    ['flip-a', 9],
    ['flip-b', 8],
    ['gap16', 9],
  ])('%s takes at most %i blocks', async (name, blocks) => {
    const plan = await soundPlan(second(read(`cases/maps/${name}.heightmap.json`)));
    expect(plan.status).toBe('optimal');
    expect(plan.blocks).toBeLessThanOrEqual(blocks);
  });

  test.each(['office-scan', 'apartment'])(
    '%s is proved over the lattice, and as good as the known plan',
    async (name) => {
      const plan = await soundPlan(second(read(`scans/${name}.heightmap.json`)));
      const known = read(`maps-2/scans/${name}.plan.json`);
      const [area, knownArea] = [plan, known].map(({ regions }) =>
        plan.regions
          .filter(({ id, required }) => required && regions[id].reached)
          .reduce((sum, { area }) => sum + area, 0),
      );
      expect(area).toBeGreaterThanOrEqual(knownArea);
      expect(plan.blocks).toBeLessThanOrEqual(area > knownArea ? Infinity : known.blocks);
      expect(plan).toMatchObject({ status: 'infeasible', scope: 'lattice', proved: true });
    },
  );

  test('the checker accepts each plan and each trade-off under seeded goals', async () => {
    let checked = 0;
    for (let seed = 0; seed < 160; seed++) {
      const document = withGoals(seed % 3 ? tinyBoard(seed) : oddMap(seed), seed);
      const plan = document && (await solve(document, { timeLimit: 1 }));
      // No plan keeps the rules where two entries of `built` collide, or where they cut home up beyond mending.
      if (!plan?.home || !plan.regions[plan.home.region].reached) continue;
      if (plan.warnings?.some(({ message }) => message.includes('collides with built'))) continue;
      const plans = [plan, ...(await tradeOff(mapOf(document), { timeLimit: 1, withinStock: true }))];
      expect({ seed, faults: plans.flatMap((each) => faultsOf(document, each)) }).toEqual({ seed, faults: [] });
      checked += plans.length;
    }
    expect(checked).toBeGreaterThan(300);
  });

  test('regions and plans beneath overhangs agree with the checker', async () => {
    let linked = 0;
    for (let seed = 0; seed < 240; seed++) {
      const document = seed % 2 ? slabBoard(seed) : withOverhangs(oddMap(seed), seed);
      const { patchRegion, regions } = terrainOf(document);
      expect([...patchRegion], `seed ${seed}`).toEqual([...findRegions(loadMap(document)).of]);
      linked += Number(
        regions.length < terrainOf({ ...document, robot: { ...document.robot, height: 1e3 } }).regions.length,
      );
      if (seed < 80) await soundPlan(document, { timeLimit: 1 });
    }
    expect(linked).toBeGreaterThan(40);
  });

  test('40 blocks and 15 wedges gain 5,516 cm² in the office scan', async () => {
    const scan = read('scans/office-scan.heightmap.json');
    const plan = await soundPlan(second({ ...scan, goal: { ...scan.goal, stock: { blocks: 40, wedges: 15 } } }));
    const gained = plan.regions.filter(({ id, required, reached }) => required && reached && id !== plan.home.region);
    expect(gained.reduce((sum, { area }) => sum + area, 0)).toBeGreaterThanOrEqual(5516);
    expect(plan).toMatchObject({ scope: 'lattice', proved: true });
  });

  test('the checker accepts a spread of every link of the lattice', () => {
    let checked = 0;
    for (let seed = 0; seed < 60; seed++) {
      const document = oddMap(seed);
      const terrain = terrainOf(document);
      const lattice = finish(Lattice.of(terrain, [], Infinity));
      finish(lattice.count(AXES_COARSE_TO_FINE));
      const map = loadMap(document);
      const regions = findRegions(map);
      for (const candidate of finish(lattice.glimpse(new Map(lattice.links.map((link) => [link, 30]))))) {
        expect(checkStructure(map, regions, structureOf(candidate, terrain.rules)).anchors, `seed ${seed}`).toEqual(
          candidate.anchors,
        );
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(2000);
  });
});
