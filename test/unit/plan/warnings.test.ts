import { expect, test } from 'vitest';
import { exportPlan } from '../../../src/export/export-plan.js';
import { outlineOf, textPlacesOf } from '../../../src/extension/worker/places.js';
import { Rules } from '../../../src/model/rules.js';
import { warningsOf } from '../../../src/plan/explain/warnings.js';
import { commandLine } from '../../support/cli.js';
import { box, mapOf, room, solve } from '../../support/maps.js';
import { analysisOf } from '../export/plans.js';

const platform = (more) => room([box([120, 80], [80, 80], 15)], more);
const WIDE = platform({ robot: { width: 30 }, blocks: { size: 15 } });

test.each([
  [WIDE, 'robot.width is 30 cm, and blocks.size 15 cm', ['robot', 'width']],
  [platform({ blocks: { size: 6 } }), 'robot.width is 8 cm, and blocks.size 6 cm', ['robot', 'width']],
  [platform({ robot: { maxSlope: 0.36 } }), 'their slope is 1, and robot.maxSlope 0.36', ['robot', 'maxSlope']],
])('a robot that cannot use its ramps gets a warning: %#', async (document, words, path) => {
  expect(await solve(document)).toMatchObject({
    status: 'optimal',
    warnings: [{ message: expect.stringContaining(words), path }],
  });
});

test('a plan that suits the robot has no warnings, nor has one that builds nothing', async () => {
  const inMetres = { unit: 'm', cellSize: 0.02, size: [50, 50], shapes: [box([0.5, 0.5], [0.4, 0.4], 0.16)] };
  for (const document of [platform({}), inMetres, room([], { robot: { width: 30, maxSlope: 0.2 } })]) {
    expect(await solve(document)).not.toHaveProperty('warnings');
  }
});

test.each([
  [{ cellSize: 2, size: [3, 50] }, 'it is 6 cm by 100 cm, and the robot needs 8 cm'],
  [room([box([80, 80], [160, 160], null)]), 'all of its ground is unknown'],
  [room([box([80, 80], [160, 160], 250, { type: 'slope' })]), 'every square of 8 cm holds a cliff, or steep'],
])('a map with no region gets a warning with the cause: %#', async (document, cause) => {
  const { warnings } = await solve(document);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(`the map has no region: ${cause}`)]);
});

test.each([
  ['one cell of 16', box([41, 77], [2, 2], -20), []],
  ['two cells', box([42, 77], [4, 2], -20), ['column 2 of structure 1, at [44, 80], has ground under only 87% of it']],
  ['a dip of less than a bump', box([42, 78], [4, 4], -3), []],
])('a column over a hollow: %s', (_, hollow, messages) => {
  const columns = [44, 52].map((x, i) => ({ center: [x, 80], ground: 0, pieces: 2 - i, top: 'wedgeDown' }));
  const structures = [{ from: 0, to: 1, direction: [1, 0], approach: 'end', columns }];
  const map = mapOf(room([box([20, 80], [40, 160], 16), hollow]));
  expect(warningsOf({ map, rules: new Rules(map) }, { regions: [{ id: 0, shape: 0 }, { id: 1 }], structures })).toEqual(
    messages.map((words) => ({ message: expect.stringContaining(words), path: ['shapes', 0], structure: 0 })),
  );
});

test('warnings reach the terminal, the text and the sheet, each with its place', async () => {
  const text = JSON.stringify(WIDE);
  const offset = text.indexOf('30');
  const { run } = commandLine({ map: text });
  const line = expect.stringContaining(`map:1:${offset + 1}: warning: the robot is wider`);
  for (const args of [['solve'], ['check'], ['export', '-o', 'a.csv']]) {
    expect(run([...args, 'map'])).toMatchObject({ status: 0, stderr: line });
  }
  expect(run(['verify', 'map', '-'], run(['solve', 'map', '--json']).stdout)).toMatchObject({
    status: 0,
    stderr: line,
  });

  const analysis = await analysisOf(WIDE);
  expect(textPlacesOf(text, outlineOf(text), analysis).warnings).toMatchObject([{ place: { offset } }]);
  const { content } = await exportPlan(analysis, { format: 'svg', fileName: 'a.svg' });
  expect(new TextDecoder().decode(content)).toContain('The robot is wider than the ramps');
});
