// Reading `keepClear`, `built`, `goal.skip`, `goal.stock` and `robot.maxDrop`.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseMap } from '../../../src/index.js';
import { mapOf, room } from '../../support/maps.js';

const ZONE = { type: 'box', center: [80, 80], size: [20, 20] };
const COLUMN = { center: [44, 80], ground: 0, pieces: 1, top: 'wedgeDown' };
const RAMP = { blocks: 1, direction: [1, 0], start: [36, 80], end: [52, 80], columns: [COLUMN] };

/** Each error, or else each warning, with the text that it marks. */
function findingsOf(more) {
  const text = JSON.stringify(room([], { version: 2, ...more }));
  const marked = (kind) => (found) => [kind, text.substr(found.place.offset, found.place.length), found.message];
  try {
    return parseMap(text).warnings.map(marked('warning'));
  } catch ({ problems }) {
    return problems.map(marked('error'));
  }
}

test('all five are read, with numbers in quotes and all that a plan says of a structure', () => {
  const copied = { ...RAMP, from: 0, to: 1, approach: 'end', bill: { blocks: 0, wedges: 1 }, existing: true, entry: 0 };
  const goal = { skip: [['1', 2]], stock: { total: '40' } };
  const more = { robot: { maxDrop: '8' }, goal, keepClear: [{ ...ZONE, type: 'Box' }], built: [copied] };
  const map = mapOf(room([], { version: 2, ...more }));
  expect(map).toMatchObject({ robot: { maxDrop: 8 }, goal: { skip: [[1, 2]], stock: { total: 40 } }, warnings: [] });
  expect([map.keepClear, map.built]).toEqual([[ZONE], [RAMP]]);
});

test.each([
  [{ goal: { stock: 40 } }, '40', 'goal.stock must be an object, such as { "total": 40 }; found 40'],
  [{ goal: { stock: [40, 15] } }, '[40,15]', 'goal.stock must be an object, in { }; found a list'],
  [{ goal: { stock: { wedge: 5 } } }, '"wedge"', 'did you mean "wedges"?'],
  [{ goal: { stock: { total: 2.5 } } }, '2.5', 'goal.stock.total must be a whole number'],
  [{ goal: { stock: { blocks: -1 } } }, '-1', 'goal.stock.blocks must be at least 0'],
  [{ goal: { skip: [[1]] } }, '[1]', 'goal.skip[0] must hold two numbers'],
  [{ robot: { maxDrop: -1 } }, '-1', 'robot.maxDrop must be at least 0'],
  [{ keepClear: ZONE }, '{', 'keepClear must be a list'],
  [{ keepClear: [[80, 80]] }, '[80,80]', 'keepClear[0] must be an object, in { }; found a list'],
  [{ keepClear: [{ ...ZONE, type: 'slope' }] }, '"slope"', 'keepClear[0].type must be one of box, cylinder'],
  [{ keepClear: [{ type: 'cylinder', centre: [1, 1], radius: 4 }] }, '"centre"', 'did you mean "center"?'],
  [{ size: [2000, 2000], keepClear: Array(101).fill({ ...ZONE, size: [9e3, 9e3] }) }, '[', 'cover 404,000,000 cells'],
  [{ built: [[RAMP]] }, JSON.stringify([RAMP]), 'built[0] must be an object, in { }; found a list'],
  [{ built: [{ ...RAMP, columns: [] }] }, '[]', 'built[0].columns must not be empty'],
  [{ built: [{ ...RAMP, end: undefined }] }, '{', 'built[0].end is missing'],
  [{ built: [{ ...RAMP, columns: [{ ...COLUMN, top: 'wedge' }] }] }, '"wedge"', 'top must be one of block, wedgeUp'],
  [{ keepclear: [] }, '"keepclear"', 'did you mean "keepClear"?'],
  [{ build: 7 }, '"build"', 'did you mean "built"?'],
  [{ robot: { max_drop: 4 } }, '"max_drop"', 'did you mean "maxDrop"?'],
  [{ stock: {} }, '"stock"', '"stock" belongs in "goal"'],
  [{ goal: { built: [] } }, '"built"', 'belongs at the top of the map'],
])('%# is an error', (more, marked, message) => {
  expect(findingsOf(more)).toEqual([['error', marked, expect.stringContaining(message)]]);
});

test.each([
  [{ goal: { skip: [[900, 1]] } }, '[900,1]', 'goal.skip[0] [900, 1] is outside the map: x runs from 0 to 160 cm'],
  [{ keepClear: [{ ...ZONE, center: [900, 1] }] }, '[900,1]', 'keepClear[0] lies outside the map'],
  [{ keepClear: [{ ...ZONE, size: [1, 40] }] }, '[1,40]', 'keepClear[0] holds the centre of no cell'],
  [{ keepClear: [{ ...ZONE, height: null }] }, '"height"', 'a zone is kept clear at every height'],
])('%j has a warning', (more, marked, message) => {
  expect(findingsOf(more)).toEqual([['warning', marked, expect.stringContaining(message)]]);
});

test('a thin zone that holds a cell is fine', () => {
  expect(findingsOf({ keepClear: [{ type: 'cylinder', center: [81, 81], radius: 0.1 }] })).toEqual([]);
});

test('the JSON schema offers all five, and says that they need version 2', () => {
  const { robot, goal, keepClear, built } = JSON.parse(readFileSync('dist/heightmap.schema.json', 'utf8')).properties;
  const { skip, stock } = goal.properties;
  for (const key of [robot.properties.maxDrop, skip, stock, keepClear, built])
    expect(key.description).toContain('Needs version 2');
  expect(Object.keys(stock.properties)).toEqual(['blocks', 'wedges', 'total']);
  expect(built.items.required).toEqual(Object.keys(RAMP));
});
