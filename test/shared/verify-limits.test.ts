// verifyPlan and the independent checker must agree on `built`, `keepClear`, the stock, `goal.skip` and `maxDrop`.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { structureOf } from '../../src/candidates/candidate.js';
import { verifyPlan } from '../../src/index.js';
import { billOf, stillToBuild } from '../../src/model/pieces.js';
import { candidatesOf, crampedMap, dice, mapOf, solve, terrainOf } from '../support/maps.js';

const { checkPlan, findRegions, loadMap } = await import(resolve('../shared/check-plan.mjs'));

const SEEDS = 80;
const TRIALS = 25;
const RULES = [
  ...['still stands', 'is called new', 'has none there', 'keepClear', 'robot.maxDrop'],
  ...['stock.blocks', 'stock.wedges', 'stock.total', 'not linked'],
];

/** Limits that a plan keeps or only just breaks, and the plan with some of its structures left out or called existing. */
function variantOf(document, found, spare, { between, oneOf, random }) {
  const some = (items, share) => items.filter(() => random() < share);
  // The checker judges neither bills nor the build order.
  const kept = some(found.structures, oneOf(1, 1, 0.7)).map((old) => ({ ...old, approach: undefined }));
  const added = some(spare.length > 0 ? [oneOf(...spare)] : [], 0.3);
  const structures = [...kept, ...added].map((structure) => ({ ...structure, existing: random() < 0.3 }));
  const built = structures.filter(({ existing }) => (existing ? random() < 0.95 : random() < 0.03));
  if (random() < 0.1 && kept.length < found.structures.length && added.length === 0)
    built.push(...found.structures.filter((old) => !kept.some(({ start }) => start === old.start)));
  const outdated = (entry) => ({ ...entry, columns: entry.columns.map((old) => ({ ...old, ground: old.ground + 1 })) });

  const bill = billOf(stillToBuild(structures));
  const near = (taken) => oneOf(undefined, undefined, taken, taken, Math.max(0, taken - 1));
  const stock = { blocks: near(bill.blocks), wedges: near(bill.wedges), total: near(bill.blocks + bill.wedges) };
  const [width, depth] = document.size.map((cells) => cells * document.cellSize);
  const place = () => [between(0, width), between(0, depth)];
  const zones = [
    { type: 'box', center: place(), size: [between(2, 20), between(2, 20)], angle: oneOf(0, between(0, 180)) },
    { type: 'cylinder', center: place(), radius: between(1, 10) },
  ];
  const skip = some([place(), ...found.regions.map(({ point }) => point)], oneOf(0, 0.5, 1));
  const skipping = skip.filter((point) => point !== found.regions[found.home.region].point);
  const blocks = bill.blocks + bill.wedges;
  const modest = { points: undefined, regions: found.regions.map(({ id }) => ({ id })) };
  return {
    limited: {
      ...document,
      robot: { ...document.robot, maxDrop: oneOf(undefined, 0, 4, 8) },
      goal: { ...document.goal, skip: skipping, stock: oneOf(undefined, undefined, stock) },
      keepClear: some(zones, 0.2),
      built: built.map((entry) => (!entry.existing && random() < 0.5 ? outdated(entry) : entry)),
    },
    plan: {
      ...{ ...found, structures, blocks, lowerBound: blocks, bill: undefined },
      ...oneOf({}, { ...modest, status: 'unknown' }, { ...modest, status: 'feasible' }),
    },
  };
}

test('the verdicts agree on plans that keep the limits, and on plans that break them', async () => {
  const seen = new Map();
  const note = (kind) => seen.set(kind, (seen.get(kind) ?? 0) + 1);
  for (let seed = 0; seed < SEEDS; seed++) {
    const rolls = dice(seed + 3e6);
    const cramped = crampedMap(seed);
    const document = { ...cramped, version: 2, blocks: { width: Math.max(8, cramped.robot.width ?? 8) } };
    const found = await solve(document, { search: 'published', timeLimit: 0.2 });
    if (!found.home) continue;
    const terrain = terrainOf(document);
    const spare = candidatesOf(terrain).map((candidate) => structureOf(candidate, terrain.rules));
    const regions = findRegions(loadMap(document));
    for (let trial = 0; trial < TRIALS; trial++) {
      const { limited, plan } = variantOf(document, found, spare, rolls);
      const { sound, faults } = verifyPlan(mapOf(limited), plan);
      const theirs = checkPlan(loadMap(limited), plan, regions);
      expect(sound, `seed ${seed}, trial ${trial}: ${faults[0] ?? theirs[0]}`).toBe(theirs.length === 0);
      for (const rule of RULES) if (faults.some((fault) => fault.includes(rule))) note(rule);
      if (sound && plan.structures.some(({ existing }) => existing)) note('sound with some standing');
      if (sound && plan.status === 'feasible' && found.status === 'infeasible') note('sound by skipping');
    }
  }
  const kinds = ['sound with some standing', 'sound by skipping', ...RULES];
  expect(kinds.filter((kind) => !(seen.get(kind) >= 3))).toEqual([]);
});
