import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyTextEdits } from '../../../src/base/text-edits.js';
import { parseMap } from '../../../src/index.js';
import { editMap } from '../../../src/map/edit.js';
import { box, mapOf, room } from '../../support/maps.js';

const CRATE = box([80, 80], [40, 40], 16);
const BLOCK_KEYS = ['width', 'height', 'wedges', 'support', 'maxStack'].map((key) => `blocks.${key}`);
const LATER = [...BLOCK_KEYS, 'robot.maxDrop', 'goal.skip', 'goal.stock', 'keepClear', 'built'];
const BENEATH = ['robot.height', 'overhangs', 'shapes[0].bottom'];

/** A room with one more key, named as in a message. */
function withKey(name, value, more = {}) {
  const [section, key] = name.split('.');
  if (section === 'shapes[0]') return room([{ ...CRATE, [key]: value }], more);
  return room([CRATE], { ...more, [section]: key ? { [key]: value } : value });
}

/** What stops a map from opening, each with the text up to the end of its mark. */
function errorsOf(more) {
  const text = JSON.stringify(room([CRATE], { version: 2, ...more }));
  try {
    parseMap(text);
    return [];
  } catch ({ problems }) {
    return problems.map(({ place, ...error }) => ({ ...error, upTo: text.slice(0, place.offset + place.length) }));
  }
}

describe('the version', () => {
  test.each([
    [undefined, 1],
    [1, 1],
    ['1', 1],
    [2, 2],
    [' 2.0 ', 2],
  ])('%j is read as %i', (version, read) => expect(mapOf(room([], { version })).version).toBe(read));

  test('counts wherever it stands, in quotes too', () => {
    expect(mapOf(room([], { blocks: { height: '4' }, version: '2' })).blocks.height).toBe(4);
  });

  test.each([3, '3', 2.5])('%j needs a later release, and nothing else is blamed', (version) => {
    expect(errorsOf({ version, cellsize: 1, blocks: { wedges: 'some' } })).toMatchObject([
      { message: `this map is version ${version}, and this Rampwright reads versions 1 and 2: update the extension` },
    ]);
  });

  test.each([0, 1.5, 'two', null, true, [2]])('%j is none', (version) => {
    expect(errorsOf({ version })).toMatchObject([
      { message: expect.stringContaining('version must be 1 or 2; found') },
    ]);
  });
});

describe.each([{ version: 1 }, {}])('in a map with %j', (version) => {
  const plain = mapOf(room([CRATE], version));

  test.each([...LATER, ...BENEATH])('%s has no effect whatever its value, and a warning says so', (name) => {
    for (const value of [4, 0, -1, 1e6, 'tall', false, null, [[1, 2]], [{ type: 'blob' }], { a: 1 }, { totl: [] }]) {
      const text = JSON.stringify(withKey(name, value, version));
      const { warnings, ...map } = parseMap(text);
      expect({ ...map, heights: map.heights.join(), warnings: [] }).toEqual({
        ...plain,
        heights: plain.heights.join(),
      });
      expect(warnings).toMatchObject([{ needsUpgrade: true }]);
      const [{ message, place }] = warnings;
      expect(message).toContain(`${name} is a version-2 key, and has no effect in this version-1 map. To upgrade`);
      expect(text.substr(place.offset, place.length)).toBe(`"${name.split('.').at(-1)}"`);
    }
  });

  test.each(['blocks.heigth', 'blocks.wedge', 'blocks.max_stack', 'wedges', 'goal.support', 'expect.height'])(
    '%s is only an unknown key, though version 2 has one like it',
    (name) => {
      expect(mapOf(withKey(name, 1, version)).warnings).toMatchObject([
        { message: expect.stringContaining('is not a key here, and is ignored') },
      ]);
      expect(errorsOf(withKey(name, 1))).toMatchObject([{ message: expect.stringMatching(/did you mean|belongs in/) }]);
    },
  );

  test('many slabs or unknown keys do not hide such a warning', () => {
    const shapes = Array(200).fill({ ...CRATE, bottom: 8, colour: 'red' });
    const { warnings } = mapOf(room(shapes, { ...version, overhangs: { floor: [['low']], underside: [] } }));
    expect(warnings.map(({ path }) => path[0])).toContain('overhangs');
    expect(warnings.length).toBeLessThan(110);
  });

  test('a robot that cannot use its ramps is no error', () => {
    expect(mapOf(room([], { ...version, robot: { width: 30, maxSlope: 0.3 } })).warnings).toEqual([]);
  });
});

describe('in version 2', () => {
  test('a key with a dot in it is not the setting of that name', () => {
    expect(mapOf(room([], { version: 2, 'robot.height': 8 })).warnings[0].message).toContain('is not a key here');
  });

  test.each([
    [
      { robot: { width: 30 }, blocks: { size: 15 } },
      '"width":30',
      'is 30 cm, and blocks.width is 15 cm, as blocks.size',
    ],
    [{ robot: { width: 8.001 } }, '"width":8.001', 'robot.width is 8.001 cm, and blocks.width is 8 cm by default'],
    [{ blocks: { size: 20, width: 6 } }, '"width":6', 'robot.width is 8 cm by default, and blocks.width is 6 cm.'],
    [
      { blocks: { size: 6 } },
      '"size":6',
      'robot.width is 8 cm by default, and blocks.width is 6 cm, as blocks.size is',
    ],
    [{ robot: { maxSlope: 0.36 } }, '"maxSlope":0.36', 'blocks.size is 8 cm / 8 cm = 1, and robot.maxSlope is 0.36'],
    [
      { blocks: { height: 10 } },
      '"height":10',
      'blocks.height / blocks.size is 10 cm / 8 cm = 1.25, and robot.maxSlope',
    ],
    [{ cellSize: 9, blocks: { size: 20, width: 8 } }, '"width":8', 'blocks.width is 8 cm, less than the cellSize of 9'],
    [{ cellSize: 9, blocks: { size: 7, width: 20 } }, '"size":7', 'blocks.size is 7 cm, less than the cellSize of 9'],
    [{ cellSize: 9, blocks: { width: 20 } }, '"cellSize":9', 'more than the block size of 8 cm, the default of'],
    [{ blocks: { width: 258 } }, '"width":258', 'blocks.width (258 cm) spans 129 cells; the limit is 128'],
    [{ blocks: { height: 258, wedges: false } }, '"height":258', 'blocks.height (258 cm) spans 129 cells'],
    [{ blocks: { size: 258 } }, '"size":258', 'blocks.size (258 cm) spans 129 cells'],
    [{ blocks: { width: 0 } }, '"width":0', 'blocks.width must be more than 0'],
    [{ blocks: { height: -1 } }, '"height":-1', 'blocks.height must be more than 0'],
    [{ blocks: { wedges: 0 } }, '"wedges":0', 'blocks.wedges must be true or false; found 0'],
    [{ blocks: { support: 90 } }, '"support":90', 'blocks.support must be at most 1; found 90'],
    [{ blocks: { support: -1 } }, '"support":-1', 'blocks.support must be at least 0'],
    [{ blocks: { maxStack: 2.5 } }, '"maxStack":2.5', 'blocks.maxStack must be a whole number; found 2.5'],
    [{ blocks: { maxStack: -1 } }, '"maxStack":-1', 'blocks.maxStack must be at least 0'],
    [{ width: 8 }, '"width"', '"width" belongs in "robot" or "blocks"'],
  ])('%j is refused at %s', (more, marked, message) => {
    const errors = errorsOf(more).map((error) => [error.upTo.slice(-marked.length), error.message]);
    expect(errors).toEqual([[marked, expect.stringContaining(message)]]);
  });

  test('a flag in quotes comes with its mend', () => {
    expect(errorsOf({ blocks: { wedges: 'False' } })).toMatchObject([{ replacement: 'false' }]);
  });

  test.each([
    { robot: { maxSlope: 0.1 }, blocks: { wedges: false } },
    { robot: { maxSlope: 0.3, width: 32 }, blocks: { size: 20, width: 32, height: 6 } },
    { cellSize: 8, blocks: { height: 1, support: 0, maxStack: 0 } },
    { unit: 'm', cellSize: 0.02, robot: { width: 0.1 + 0.2 }, blocks: { size: 0.3 } },
  ])('%j is at the limits, and opens', (more) => expect(errorsOf(more)).toEqual([]));

  test('the JSON schema offers the new keys, and says that they need it', () => {
    const { version, blocks } = JSON.parse(readFileSync('dist/heightmap.schema.json', 'utf8')).properties;
    expect(version.enum).toEqual([1, 2]);
    const needing = Object.keys(blocks.properties).filter((key) =>
      /version 2/.test(blocks.properties[key].description),
    );
    expect(needing.map((key) => `blocks.${key}`)).toEqual(BLOCK_KEYS);
    expect(blocks.properties).toMatchObject({ wedges: { type: 'boolean' }, maxStack: { type: 'integer' } });
  });
});

test.each([
  ['{ "size": [9, 9], "version": /* old */ "1", "cellSize": 2 }', '"1"', '2'],
  ['{"cellSize":2,"heights":[[0]]}', '{', '{"version": 2, '],
  ['{ /* fine */ "cellSize": 2, "size": [9, 9] }', '{ ', '{ "version": 2, '],
  ['\uFEFF// lab\n{\n  // fine\n  "cellSize": 2,\n  "size": [9, 9]\n}', '{\n', '{\n  "version": 2,\n'],
  ['{ // lab\r\n\t"heights": [[0]],\r\n\t"cellSize": 2\r\n}', 'lab\r\n', 'lab\r\n\t"version": 2,\r\n'],
  ['{ /* a\n  b */\n  "cellSize": 2, "size": [9, 9] }', '{', '{\n  "version": 2,'],
])('the upgrade of %j is one small edit, which leaves each comment with its key', (text, old, written) => {
  const edits = editMap(text, [{ kind: 'set', path: ['version'], value: 2 }]);
  expect(edits).toHaveLength(1);
  expect(applyTextEdits(text, edits)).toBe(text.replace(old, written));
  expect(parseMap(applyTextEdits(text, edits)).version).toBe(2);
});
