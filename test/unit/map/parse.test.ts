import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MapError, parseMap, RampwrightError } from '../../../src/index.js';
import { writeMap } from '../../../src/map/write.js';
import { box, dice, exampleText, mapOf, room } from '../../support/maps.js';

const CLEAN = `{
  "name": "Küche 台所 🪜",
  "unit": "cm",
  "cellSize": 2,
  "shapes": [{ "type": "box", "center": [1, 1], "size": [2, 2], "height": null }],
  "heights": [
    [0, 1.5, null],
    [3, -4, 50]
  ]
}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

function diagnosticsOf(text) {
  try {
    parseMap(text);
  } catch (error) {
    expect(error).toBeInstanceOf(MapError);
    return error.problems.map((diagnostic) => ({
      ...diagnostic,
      marked: text.substr(diagnostic.place.offset, diagnostic.place.length),
    }));
  }
  throw new Error('the map was accepted');
}

describe('files as people save them', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${CLEAN}`,
      'UTF-8 bytes with a mark': Buffer.from(`\uFEFF${CLEAN}`),
      'UTF-16': utf16(`\uFEFF${CLEAN}`),
      'UTF-16, big-endian': utf16(`\uFEFF${CLEAN}`).swap16(),
      'UTF-16 without a mark': utf16(CLEAN),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      tabs: CLEAN.replaceAll('  ', '\t'),
      comments: `// room\n${CLEAN.replace('[0,', '/* a, ] */ [0/**/,').replace('null],', 'null], // row [1]')}`,
      'trailing commas': CLEAN.replace('50]', '50,],').replace(']\n}', '],\n}').replace('null }', 'null, }'),
      NaN: CLEAN.replaceAll('null', 'NaN'),
      'numbers in quotes': CLEAN.replace(/-?\d+(\.\d+)?/g, '"$&"'),
      exponents: CLEAN.replace('50', '5e1').replace('1.5', '15E-1'),
      'capital letters': CLEAN.replace('"cm"', '"CM"').replace('"box"', '"Box"'),
    }),
  )('%s', (_, source) => expect(parseMap(source)).toEqual(parseMap(CLEAN)));
});

describe('bad input is refused at its place', () => {
  test.each([
    ['[3, -4, 50]', '[3, -4]', '[3, -4]', 'heights[1] has 2 values, but the first row has 3'],
    ['1.5', 'true', 'true', 'heights[0][1] must be a number or null; found true'],
    ['1.5', '"1,5"', '"1,5"', 'heights[0][1] must be a number or null'],
    ['1.5', '1.5.2', '1.5.2', 'heights[0][1] must be a number or null'],
    ['1.5', 'Infinity', 'Infinity', 'heights[0][1] must be a number or null'],
    ['1.5', '1e999', '1e999', 'heights[0][1] must be within'],
    ['1.5, ', '1.5 ', 'null', 'heights[0] needs "," or "]" here'],
    ['[0, 1.5, null]', '7', '7', 'heights[0] must be a row of heights'],
    ['"cellSize": 2', '"cellSize": "two"', '"two"', 'cellSize must be a number; found "two"'],
    ['"cellSize": 2', '"cellSize": 0', '0', 'cellSize must be more than 0'],
    ['"cellSize": 2', '"cellSize": 9', '9', 'more than the block size of 8 cm'],
    ['"cellSize": 2', '"cellSize": 0.02', '0.02', 'If the map is in metres, set "unit" to "m"'],
    ['"cellSize": 2,', '', '{', 'cellSize is missing'],
    ['"cellSize": 2', '"cellSize": 2, "cellSize": 4', '"cellSize"', '"cellSize" is given twice'],
    ['"unit": "cm"', '"unit": "inch"', '"inch"', 'unit must be one of m, cm, mm'],
    ['"unit": "cm"', '"size": [2, 3]', '[2, 3]', 'size is [2, 3], but "heights" has 3 columns and 2 rows'],
    ['"unit": "cm"', '"version": 3', '3', 'update the extension'],
    ['"unit": "cm"', '"maxStep": 2', '"maxStep"', '"maxStep" belongs in "robot"'],
    ['"unit": "cm"', '"robot": []', '[]', 'robot must be an object'],
    ['"unit": "cm"', '"goal": { "start": [9, 1] }', '[9, 1]', 'goal.start [9, 1] is outside the map'],
    ['"unit": "cm"', '"goal": { "reach": [1, 1] }', '1', 'goal.reach[0] must be a list of two numbers'],
    ['"center": [1, 1]', '"center": [1, 1, 1]', '[1, 1, 1]', 'shapes[0].center must hold two numbers'],
    ['"center": [1, 1]', '"center": [1]', '[1]', 'shapes[0].center must hold two numbers'],
    ['"box"', '"sphere"', '"sphere"', 'shapes[0].type must be one of box, cylinder, slope, stairs'],
    ['"unit": "cm",', '"unit": "cm"', '"cellSize"', '"," or "}" is needed here'],
  ])('%s as %s', (clean, broken, marked, message) => {
    const [diagnostic] = diagnosticsOf(CLEAN.replace(clean, broken));
    expect(diagnostic.message).toContain(message);
    expect(diagnostic.marked).toBe(marked);
  });

  test.each([
    ['"cellSize"', '"cell_size"'],
    ['"center"', '"centre"'],
    ['"height"', '"heigth"'],
    ['"shapes"', '"shape"'],
    ['"type"', '"tpye"'],
    ['"box"', '"bxo"'],
  ])('%s misspelt as %s comes with its mend', (right, wrong) => {
    expect(diagnosticsOf(CLEAN.replace(right, wrong))).toMatchObject([{ marked: wrong, replacement: right }]);
  });

  test('the message gives the line and column', () => {
    expect(() => parseMap(CLEAN.replace('-4', 'x'))).toThrow(
      'line 8, column 9: heights[1][1] must be a number or null; found x',
    );
  });

  test.each(['', ' ', '[]', '7', 'null', '{', '{}', '{"cellSize":2}', `${CLEAN}}`])('%j is no map', (text) => {
    expect(diagnosticsOf(text).length).toBeGreaterThan(0);
  });

  test('a code page is not taken for UTF-8', () => {
    expect(() => parseMap(Buffer.from('{\n"name": "Küche"}', 'latin1'))).toThrow('line 2 is not valid UTF-8');
  });
});

describe('limits', () => {
  test.each([
    ['cells', { cellSize: 2, size: [1e6, 1e6] }, 'the limit is 16,000,000'],
    ['shapes', room(Array(20_001).fill(box([1, 1], [1, 1], 1))), 'the limit is 20,000 shapes'],
    ['painting', room(Array(30).fill(box([0, 0], [1e5, 1e5], 1)), { size: [4000, 4000] }), 'the shapes paint'],
    ['points', room([], { goal: { reach: Array(257).fill([1, 1]) } }), 'the limit is 256'],
    ['block size', room([], { blocks: { size: 1000 } }), 'blocks.size (1000 cm) spans 500 cells; the limit is 128'],
  ])('%s', (_, document, message) => expect(() => mapOf(document)).toThrow(message));

  test('nesting', () => expect(() => parseMap(`{"source":${'['.repeat(1e5)}`)).toThrow('nested more than 32 deep'));
});

describe('warnings', () => {
  const warningsOf = (document) => mapOf(document).warnings.map(({ message }) => message);

  test('heights that look like metres', () => {
    expect(warningsOf(room([box([80, 80], [40, 40], 0.75)]))).toEqual([
      expect.stringContaining('They look like metres'),
    ]);
    expect(warningsOf(room([box([80, 80], [40, 40], 7.5)]))).toEqual([]);
  });

  test('unknown keys, but for those that start with _ or $', () => {
    expect(warningsOf(room([], { author: 'x', _note: 'x', $comment: 'x' }))).toEqual([
      '"author" is not a key here, and is ignored',
    ]);
  });

  test('keys that JavaScript objects inherit are ordinary keys', () => {
    const map = parseMap('{"cellSize":2,"size":[4,4],"__proto__":{"unit":"m"},"constructor":1}');
    expect([map.unit, map.warnings.length]).toEqual(['cm', 1]);
  });
});

test('row 0 is the top, and shapes are painted over the heights in order', () => {
  const shapes = [box([2, 1], [4, 2], 7), box([1, 1], [2, 2], null)];
  expect([
    ...mapOf({
      cellSize: 2,
      heights: [
        [1, 2],
        [3, 4],
      ],
      shapes,
    }).heights,
  ]).toEqual([1, 2, NaN, 7]);
});

test('every height is read as JSON.parse reads it', () => {
  const height = fc.oneof(
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
    fc.integer().map((whole) => whole / 1000),
  );
  fc.assert(
    fc.property(fc.array(height, { minLength: 1 }), (row) => {
      expect([...parseMap(writeMap({ cellSize: 2, heights: [row] })).heights]).toEqual(row.map((value) => value + 0));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('mangled maps give only our own errors', () => {
  const { between, oneOf } = dice(7);
  const scraps = [
    '{',
    '}',
    '[',
    ']',
    ',',
    ':',
    '"',
    '/*',
    '//',
    '\\',
    '-',
    '.',
    'e',
    '0',
    '1e400',
    'null',
    '[]',
    '{}',
    '\0',
    '\uD800',
  ];
  let refused = 0;
  for (let run = 0; run < 4000; run++) {
    let text = oneOf(CLEAN, exampleText('reach-table'), exampleText('slopes'));
    for (let edits = between(1, 3); edits > 0; edits--) {
      const at = between(0, text.length);
      const tokens = text.match(/"[^"]*"|[\d.]+|\[[^[\]]*\]/g);
      text = oneOf(
        text.slice(0, at) + oneOf('', ...scraps) + text.slice(at + between(0, 6)),
        text.replace(oneOf(...tokens), oneOf(...tokens, ...scraps)),
      );
    }
    try {
      parseMap(text);
    } catch (error) {
      expect(error, text).toBeInstanceOf(RampwrightError);
      expect(error.message, text).not.toMatch(/undefined|\[object/);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(2000);
});
