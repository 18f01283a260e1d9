import { expect, test } from 'vitest';
import { randomBoard } from '../../../src/map/generate.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { box, mapOf, solve } from '../../support/maps.js';

const solveAfter = async ({ structures }, document) =>
  (await analyse(mapOf(document), { timeLimit: Infinity, previous: structures })).plan;
const placesOf = ({ structures }) => structures.map(({ start, end }) => [start, end].sort().join()).sort();
const room = (shapes, more = {}) => ({ version: 2, cellSize: 4, size: [70, 40], shapes, ...more });

test.each([1, 2])('in version %i, moving one box and the start moves no other ramp', async (version) => {
  const others = [box([60, 120], [48, 40], 24), box([200, 120], [48, 40], 16)];
  const before = await solve(room([...others, box([140, 30], [24, 24], 8)], { version, goal: { start: [10, 10] } }));
  const edited = room([...others, box([100, 30], [24, 24], 8)], { version, goal: { start: [270, 150] } });
  const keptIn = (plan) => placesOf(plan).filter((place) => placesOf(before).includes(place)).length;
  expect(keptIn(await solveAfter(before, edited))).toBe(2);
  expect(keptIn(await solve(edited))).toBeLessThan(2);
});

test('an edit that gives every top another number moves no ramp', async () => {
  const tops = [box([60, 80], [48, 40], 24), box([200, 80], [48, 40], 16)];
  const before = await solve(room(tops, { goal: { start: [10, 10] } }));
  const after = await solveAfter(
    before,
    room([...tops, box([130, 140], [24, 24], 8)], { goal: { start: [270, 150] } }),
  );
  expect(after.regions.map(({ height }) => height)).toEqual([0, 8, 24, 16]);
  expect(placesOf(after)).toEqual(expect.arrayContaining(placesOf(before)));
});

test('of two ways up that cost the same, and of two like tops, the one shown last is kept', async () => {
  const twins = [box([100, 80], [40, 40], 24), box([148, 80], [40, 40], 24)];
  for (const { center } of twins) {
    const ramp = await solve(room(twins, { goal: { start: [10, 10], reach: [center] } }));
    expect(placesOf(await solveAfter(ramp, room(twins)))).toContain(placesOf(ramp)[0]);
    expect(placesOf(await solveAfter(ramp, room(twins, { goal: { stock: { total: 6 } } })))).toEqual(placesOf(ramp));
  }
});

test('what was shown for another map changes no status and no cost', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const document = randomBoard(seed, { version: 1 + (seed % 2) });
    const shapes = document.shapes.with(4, { ...document.shapes[4], height: 3 * seed });
    const { status, blocks } = await solve(document);
    expect(await solveAfter(await solve({ ...document, version: 2, shapes }), document)).toMatchObject({
      status,
      blocks,
    });
  }
});
