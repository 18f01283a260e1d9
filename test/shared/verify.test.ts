// verifyPlan and the independent checker must give one verdict on every version-2 plan.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { structureOf } from '../../src/candidates/candidate.js';
import { parseMap, verifyPlan } from '../../src/index.js';
import { rayOf } from '../../src/model/grid.js';
import { FootprintSampler } from '../../src/terrain/footprint-sampler.js';
import { box, candidatesOf, crampedMap, dice, mapOf, roughMap, solve, terrainOf } from '../support/maps.js';

const { checkPlan, findRegions, loadMap } = await import(resolve('../shared/check-plan.mjs'));

const SEEDS = 120;
const read = (file) => readFileSync(`../shared/maps-2/${file}`, 'utf8');
const KNOWN = readdirSync('../shared/maps-2')
  .filter((file) => file.endsWith('.heightmap.json') && parseMap(read(file)).warnings.length === 0)
  .map((file) => file.replace('.heightmap.json', ''));

test('the maps with keys that are not applied are told from the rest', () => {
  expect(KNOWN).toEqual(
    [
      'chair-pulled-out chair-pushed-in corner crack doorway flat-bricks from-below gentle-wedges half-built',
      'low-stacks rail short-stock skip slot under-bed under-table',
    ].flatMap((names) => names.split(' ')),
  );
});

test.each(KNOWN)('the known plan of %s is sound', (name) => {
  expect(verifyPlan(parseMap(read(`${name}.heightmap.json`)), JSON.parse(read(`${name}.plan.json`))).faults).toEqual(
    [],
  );
});

test.each(['office-scan', 'apartment'])('the known plan of %s as version 2 is sound', (name) => {
  const scan = JSON.parse(readFileSync(`../shared/scans/${name}.heightmap.json`, 'utf8'));
  expect(verifyPlan(mapOf({ ...scan, version: 2 }), JSON.parse(read(`scans/${name}.plan.json`))).faults).toEqual([]);
});

/** Decks with cracks and ridges between them, where crossings are common. */
function crackedMap(seed) {
  const { between, oneOf, random } = dice(seed);
  const seams = Array.from({ length: between(2, 4) }, () =>
    box([between(20, 80), between(20, 80)], [oneOf(2, 3, 4), 300], oneOf(-20, -3, 2.5, 3, 3.5), {
      angle: oneOf(0, 90, random() * 180),
    }),
  );
  const deck = box([between(20, 80), between(20, 80)], [40, 30], oneOf(8, 16), { angle: oneOf(0, random() * 90) });
  return { cellSize: 2, size: [50, 50], shapes: [...seams, deck], robot: { slopeWindow: 0, maxSlope: 0.5 } };
}

/** A seeded map as version 2, with blocks of any shape that its robot can use. */
function secondVersion(seed) {
  const { oneOf } = dice(seed + 1e6);
  const { robot, blocks, ...document } = [crampedMap, roughMap, crackedMap][seed % 3](seed);
  const least = Math.max(robot.width ?? 8, document.cellSize);
  const [size, width] = [oneOf(8, 8, 12, 13), oneOf(least, least, least + 3)];
  const wedges = oneOf(true, true, false);
  const height = wedges ? Math.min(oneOf(8, 8, 5), size * (robot.maxSlope ?? 1)) : oneOf(3, 4);
  const limits = {
    support: oneOf(0.9, 0.9, 0.5, 1),
    maxStack: oneOf(undefined, undefined, 3),
    flatness: oneOf(0.4, 0.9),
  };
  return { ...document, version: 2, robot, blocks: { ...blocks, size, width, height, wedges, ...limits } };
}

/** Moves, turns or restacks a structure. Its grounds are measured afresh, so that the later rules get their turn. */
function damage(structure, terrain, { oneOf, random }) {
  const { cellSize } = terrain.map;
  const shift = () => oneOf(0, cellSize / 2, cellSize, 4 * cellSize * (random() - 0.5));
  const [dx, dy, angle] = oneOf([0, 0, 0], [shift(), shift(), 0], [shift(), shift(), (random() - 0.5) / 2]);
  const turned = ([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  const [x0, y0] = structure.start;
  const moved = ([x, y]) => turned([x - x0, y - y0]).map((along, axis) => along + [x0 + dx, y0 + dy][axis]);
  const direction = turned(structure.direction);
  const sampler = new FootprintSampler(terrain);
  const columns = structure.columns.map((column) => {
    const center = moved(column.center);
    const isKnown = sampler.sampleColumn(rayOf(terrain.map, center, direction), 0);
    return { ...column, center, ground: isKnown ? sampler.ground : column.ground };
  });
  const restack = oneOf(...Array(6), { pieces: 0, top: 'none' }, { pieces: 1, top: 'block' }, { top: 'wedgeUp' });
  Object.assign(oneOf(...columns), restack);
  const blocks = columns.reduce((sum, { pieces }) => sum + pieces, 0);
  return { ...structure, direction, start: moved(structure.start), end: moved(structure.end), columns, blocks };
}

const RULES = ['blocks.support', 'blocks.maxStack', 'blocks.wedges', 'steeper', 'a bump', 'it is a crossing', 'linked'];

test('the verdicts agree on sound and damaged plans', async () => {
  const seen = new Map();
  const note = (kind) => seen.set(kind, (seen.get(kind) ?? 0) + 1);
  for (let seed = 0; seed < SEEDS; seed++) {
    const rolls = dice(seed + 2e6);
    const document = secondVersion(seed);
    const [terrain, reference] = [terrainOf(document), loadMap(document)];
    const regions = findRegions(reference);
    const judge = (plan) => {
      const { sound, faults } = verifyPlan(terrain.map, plan);
      const theirs = checkPlan(reference, plan, regions);
      expect(sound, `seed ${seed}: ${faults[0] ?? theirs[0]}`).toBe(theirs.length === 0);
      for (const rule of RULES) if (faults.some((fault) => fault.includes(rule))) note(rule);
      if (sound && plan.structures.some(({ blocks }) => blocks === 0)) note('sound crossing');
      if (sound && plan.structures.some(({ blocks, columns }) => blocks && columns.some(({ pieces }) => pieces === 0)))
        note('sound bare column');
      return sound;
    };
    const found = await solve(document, { search: 'published', timeLimit: 0.2 });
    expect(judge(found), `seed ${seed}`).toBe(true);

    // Version 1 gives structures that only just break the map's own.
    const laxTerrain = terrainOf(
      { ...document, version: 1, blocks: { size: document.blocks.size } },
      terrain.rules.block,
    );
    const candidates = [terrain, laxTerrain].map((each) => candidatesOf(each)).filter(({ length }) => length > 0);
    for (let trial = 0; trial < 20 && candidates.length > 0; trial++) {
      const added = damage(structureOf(rolls.oneOf(...rolls.oneOf(...candidates)), terrain.rules), terrain, rolls);
      // The checker judges neither bills nor the build order. A plan that claims no region is sound more often.
      const isAlone = trial % 2 === 0;
      const kept = found.structures.filter(() => !isAlone && rolls.random() < 0.8);
      const structures = [...kept.map((old) => ({ ...old, approach: undefined })), added];
      const blocks = structures.reduce((sum, structure) => sum + structure.blocks, 0);
      const modest = { status: 'unknown', points: undefined, regions: found.regions.map(({ id }) => ({ id })) };
      note(judge({ ...found, structures, blocks, lowerBound: blocks, bill: undefined, ...(isAlone && modest) }));
    }
  }
  const kinds = [true, false, 'sound crossing', 'sound bare column', ...RULES];
  expect(kinds.filter((kind) => !(seen.get(kind) >= 5))).toEqual([]);
});
