import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { emptyRoom, randomBoard, randomRoom } from '../../../src/map/generate.js';
import { parseMap } from '../../../src/map/parse.js';
import { writeMap } from '../../../src/map/write.js';
import { checkExpectation } from '../../../src/plan/expect.js';
import { synthesize } from '../../../src/plan/pipeline.js';
import { legsOf } from '../../../webview/tools/legs.js';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);

test.each([randomBoard, randomRoom])(
  '%o gives one valid map for each seed, and the same one every time',
  (generate) => {
    const shapes = SEEDS.map((seed) => JSON.stringify(generate(seed).shapes));
    expect(new Set(shapes).size).toBe(SEEDS.length);
    expect(SEEDS.map((seed) => JSON.stringify(generate(seed).shapes))).toEqual(shapes);
    expect(SEEDS.flatMap((seed) => parseMap(writeMap(generate(seed))).warnings)).toEqual([]);
  },
);

test.each([randomBoard, randomRoom])('%o gives version 1, or the same map in the version asked for', (generate) => {
  expect(generate(4).version).toBe(1);
  expect(generate(4, { version: 2 })).toEqual({ ...generate(4), version: 2 });
});

test("boards take every height from 0 to 24 cm in 2 cm steps, as the paper's do", () => {
  const heights = new Set(SEEDS.flatMap((seed) => randomBoard(seed).shapes!.map(({ height }) => height)));
  expect(heights).toEqual(new Set(Array.from({ length: 13 }, (_, step) => 2 * step)));
});

test('each piece of furniture in a room is a region of its own', async () => {
  const room = randomRoom(3);
  const { regions } = await synthesize(parseMap(writeMap(room)), { timeLimit: 60 });
  expect(regions.filter(({ shape }) => shape !== undefined)).toHaveLength(room.shapes!.length);
});

test('an empty room needs no blocks', async () => {
  expect(emptyRoom().version).toBe(2);
  expect(await synthesize(parseMap(writeMap(emptyRoom())))).toMatchObject({ status: 'optimal', blocks: 0 });
});

test.each(readdirSync('media/examples'))('the example %s meets its expect', async (file) => {
  const map = parseMap(readFileSync(`media/examples/${file}`));
  expect([map.version, map.warnings]).toEqual([2, []]);
  expect(checkExpectation(map.expect!, await synthesize(map, { timeLimit: 60 }))).toEqual([]);
});

test('the snippets and the walkthrough give valid maps', () => {
  const snippets = JSON.parse(readFileSync('media/language/snippets.json', 'utf8'));
  const { Map: template, 'Zone to keep clear': zones, Stock: stock, 'Skipped region': skip, ...rest } = snippets;
  const { Label: labels, ...shapes } = rest;
  const withDefaults = (body: string) => body.replace(/\$\{\d+:([^}]*)\}/g, '$1');
  const more = Object.values(shapes).map(({ body }) => `, ${[body].flat().join('').replaceAll('$2', '40')}`);
  const keys = `${labels.body.join('')}, ${zones.body.join('\n')}, "goal": { ${stock.body}, ${skip.body} }, "shapes"`;
  const text = template.body
    .join('\n')
    .replace('$0', () => more.join(''))
    .replace('"shapes"', () => keys);
  const map = parseMap(withDefaults(text));
  expect([map.keepClear.length, map.goal.skip.length, map.goal.stock]).toEqual([1, 1, { blocks: 40, wedges: 15 }]);
  expect([map.version, map.shapes.length, map.labels.length, map.warnings]).toEqual([2, 11, 1, []]);
  expect(legsOf(map.shapes, 5)).toEqual([6, 7, 8, 9]);
  const taught = parseMap(readFileSync('media/walkthrough/edit.md', 'utf8').split(/```(?:json)?/)[1]);
  expect([taught.version, taught.shapes.length]).toEqual([2, 1]);
});
