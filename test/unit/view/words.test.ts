import { expect, test } from 'vitest';
import { parseMap } from '../../../src/map/parse.js';
import { regionName } from '../../../src/plan/explain/region-names.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { stripName } from '../../../webview/words.js';
import { versionOneText } from './maps.js';

const STAIRS = JSON.parse(versionOneText('stairs'));

async function namesOfStructures(document) {
  const { plan } = await analyse(parseMap(JSON.stringify(document)), { timeLimit: Infinity });
  return plan.structures.map((structure) => stripName(plan, structure));
}

test('the treads of stairs are told apart by their height', async () => {
  expect((await namesOfStructures(STAIRS)).slice(0, 3)).toEqual([
    'floor → stairs (16 cm)',
    'stairs (16 cm → 32 cm)',
    'stairs (32 cm → 48 cm)',
  ]);
});

test('a structure is named the way that the robot takes it, downhill too', async () => {
  const shapes = [{ type: 'box', name: 'deck', center: [40, 40], size: [40, 40], height: 8 }];
  const map = { cellSize: 2, size: [50, 50], shapes, goal: { start: [40, 40] } };
  expect(await namesOfStructures(map)).toEqual(['deck → floor']);
});

test('regions of one name and one height are told apart by their number', () => {
  const regions = ['desk', 'desk', 'desk', 'shelf', undefined].map((name, id) => ({
    id,
    name,
    area: 9,
    height: id ? 40 : 8,
  }));
  const plan = { unit: 'cm', regions };
  expect(regions.map(({ id }) => regionName(plan, id))).toEqual([
    'desk (8 cm)',
    'desk (40 cm)',
    'desk (40 cm, 2)',
    'shelf',
    'top at 40 cm',
  ]);
});
