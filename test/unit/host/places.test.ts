import { expect, test } from 'vitest';
import { TermResults } from '../../../src/extension/text/term-results.js';
import { describeBeneath } from '../../../src/extension/text/wording.js';
import { cellAtOffset, outlineOf, textPlacesOf } from '../../../src/extension/worker/places.js';
import { parseMap } from '../../../src/map/parse.js';
import { analyse } from '../../../src/plan/pipeline.js';

const SCAN = `{
  "version": 2,
  "cellSize": 8,
  "labels": [{ "name": "old", "point": [4, 4] }, { "name": "hall", "point": [4, 4] }],
  "heights": [[0, 40, 40, null]],
  "overhangs": { "floor": [[null, 0, 1]], "underside": [[null, 36, 7]] },
  "walls": { "height": 99, "rows": ["3"] }
}`;

async function read(text: string) {
  const [map, outline] = [parseMap(text), outlineOf(text)!];
  const analysis = await analyse(map, {});
  const terms = TermResults.of({ map, plan: analysis.plan, textPlaces: textPlacesOf(text, outline, analysis) })!;
  const cellAt = (mark: string) => cellAtOffset(text, outline, analysis.terrain, text.indexOf(mark));
  return { map, cellAt, lines: outline.terms.map((term) => terms.at(term).line) };
}

test('a cell is found in each of the three grids, with what is beneath it', async () => {
  const { map, cellAt } = await read(SCAN);
  for (const mark of ['40, 40', '0, 1]', '36'])
    expect(cellAt(mark)).toMatchObject({ row: 0, column: 1, beneath: { floor: 0, underside: 36 }, isWall: false });
  expect(cellAt('null]],\n')).toMatchObject({ column: 3, beneath: undefined, isWall: true });
  expect(['36', '7]'].map((mark) => describeBeneath(map, cellAt(mark)!.beneath!))).toEqual([
    'Beneath it: 36 cm of room, from 0 cm to 36 cm, high enough for the robot.',
    'Beneath it: 6 cm of room, from 1 cm to 7 cm, too low for the robot.',
  ]);
});

test('labels say what they name in a version-1 map too, where overhangs have no cells', async () => {
  const { cellAt, lines } = await read(SCAN.replace('"version": 2', '"version": 1'));
  expect(cellAt('36')).toBeUndefined();
  expect(lines).toEqual([
    'names 1 region · 1 label has no effect',
    expect.stringMatching(/^no effect/),
    'names the region of 64 cm² at 0 cm',
  ]);
});
