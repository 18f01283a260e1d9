// A fault is marked where it must be mended, not where it was noticed.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseMap } from '../../../src/index.js';
import type { Diagnostic } from '../../../src/map/diagnostics.js';
import { exampleText } from '../../support/maps.js';

function diagnosticsOf(text: string): (Diagnostic & { marked: string })[] {
  try {
    parseMap(text);
  } catch ({ problems }) {
    return problems.map((diagnostic) => ({
      ...diagnostic,
      marked: text.substr(diagnostic.place.offset, diagnostic.place.length),
    }));
  }
  throw new Error('the map was accepted');
}

describe('a row of another length', () => {
  const rowsOf = (lengths: number[]) => lengths.map((length) => Array(length).fill(0));
  const messagesOf = (document) =>
    diagnosticsOf(JSON.stringify({ cellSize: 2, ...document })).map(({ message }) => message);

  test.each([0, 1, 2].flatMap((row) => [2, 4].map((values) => [row, values])))('row %i with %i', (row, values) => {
    const heights = rowsOf([3, 3, 3].with(row, values));
    expect(diagnosticsOf(JSON.stringify({ cellSize: 2, heights }))).toMatchObject([
      {
        message: `heights[${row}] has ${values} values, but 2 other rows have 3`,
        marked: JSON.stringify(heights[row]),
      },
    ]);
  });

  test('is told by "size", wherever that stands', () => {
    const [heights, size] = [rowsOf([4, 4, 3]), [3, 3]];
    const messages = [0, 1].map((row) => `heights[${row}] has 4 values, but "size" gives 3 columns`);
    expect(messagesOf({ size, heights })).toEqual(messages);
    expect(messagesOf({ heights, size })).toEqual(messages);
  });

  test('is told by the other rows when none fits "size"', () => {
    expect(messagesOf({ size: [9, 3], heights: rowsOf([4, 3, 3]) })).toEqual([
      'heights[0] has 4 values, but 2 other rows have 3',
    ]);
  });
});

describe('a bracket that is never closed', () => {
  const FULL = `{
  "source": {
    "grid": {
      "cellSize": 2
    },
    "file": "a } b ].csv"
  },
  "cellSize": 2, // a { and a [
  "blocks": { "size": 8 },
  "size": [2, 3],
  "robot": {
    "maxStep": 4
  },
  "goal": { "start": [1, 1], "reach": [[1, 1], [2, 2], [3, 3]] },
  "shapes": [
    { "type": "box", "center": [1, 1], "size": [2, 2], "height": 1 },
    { "type": "cylinder", "center": [1, 1], "radius": 2, "height": 1 }
  ],
  "heights": [
    [0, 0],
    [0, 0],
    [0, 0]
  ],
  "expect": { "blocks": 0 }
}
`;
  // Any key may stand in `source`, so only the layout tells where it ends.
  const plain = { ...JSON.parse(FULL.replace(/\/\/.*/, '')), source: undefined };

  /** The offsets of each pair of brackets. */
  function pairsIn(text: string): number[][] {
    const open: number[] = [];
    return [...text.matchAll(/"[^"]*"|\/\/.*|[{}[\]]/g)].flatMap(({ 0: token, index }) => {
      if ('{['.includes(token)) open.push(index);
      return '}]'.includes(token) ? [[open.pop()!, index]] : [];
    });
  }

  test.each(
    Object.entries({
      'a map with every section': FULL,
      'CRLF and tabs': FULL.replaceAll('\n', '\r\n').replaceAll('  ', '\t'),
      'one line': JSON.stringify(plain),
      'a value on each line': JSON.stringify(plain, null, 2),
      ...Object.fromEntries(readdirSync('media/examples').map((file) => [file, exampleText(file.split('.')[0])])),
    }),
  )('is marked, whichever it is, in %s', (_, text) => {
    const pairs = pairsIn(text);
    // Of "]]" or "}}", either may be the one that is missing.
    for (const [open, close] of pairs.filter(([, close]) => text[close + 1] !== text[close])) {
      for (const lost of text[close + 1] === ',' ? [1, 2] : [1]) {
        const broken = text.slice(0, close) + text.slice(close + lost);
        expect(diagnosticsOf(broken), broken).toMatchObject([
          { place: { offset: open, length: 1 }, message: expect.stringContaining(`needs "${text[close]}"`) },
        ]);
      }
    }
  });

  test.each([
    ['0 }\n}', '0 }\n', 'line 1, column 1: the "{" that opens the map is never closed; it needs "}" before the end'],
    ['1 },', '1,', 'line 16, column 5: the "{" that opens shapes[0] is never closed; it needs "}" before line 17,'],
    ['8 },', '8,', 'line 9, column 13: the "{" that opens blocks is never closed; it needs "}" before line 10,'],
    [
      '0]\n  ]',
      '0\n  ]',
      'line 22, column 5: the "[" that opens heights[2] is never closed; it needs "]" before line 23,',
    ],
    ['// a', '/* a', 'line 8, column 18: this comment is never closed'],
  ])('is named, with where it should end: %j as %j', (whole, broken, message) => {
    expect(() => parseMap(FULL.replace(whole, broken))).toThrow(message);
  });

  test('is the innermost in a file that is cut short', () => {
    expect(() => parseMap(FULL.slice(0, FULL.indexOf('"radius"')))).toThrow('the "{" that opens shapes[1] is never');
  });

  test('is found although it makes the heights count as other values', () => {
    const heights = JSON.stringify(Array(800).fill(Array(800).fill(0)));
    expect(() => parseMap(`{"cellSize":2,"robot":{"width":8,"heights":${heights}}`)).toThrow('opens robot');
  });

  test.each([
    ['{ "type": "box"', '"type": "box"', '"," or "]" is needed here'],
    ['"cylinder",', '"cylinder,', '"," or "}" is needed here'],
    ['"robot": {', '"robot" {', '":" is needed after "robot"'],
  ])('is not made up for %j as %j', (whole, broken, message) => {
    expect(() => parseMap(FULL.replace(whole, broken))).toThrow(message);
  });
});

test.each([
  [{ blocks: { size: 1 } }, ['blocks.size'], 'blocks.size is 1 cm, less than the cellSize of 2 cm'],
  [{ cellSize: 9 }, ['cellSize'], 'cellSize is 9 cm, more than the block size of 8 cm, the default of blocks.size'],
  [{ blocks: { size: 300 } }, ['blocks.size'], 'with a cellSize of 2, blocks.size (300 cm) spans 150 cells'],
  [{ robot: { width: 300 } }, ['robot.width'], 'robot.width (300 cm) spans 150 cells'],
  [{ robot: { passage: 300, maxGap: 300 } }, ['robot.passage', 'robot.maxGap'], 'robot.passage (300 cm)'],
  [{ robot: { slopeWindow: 300 } }, ['robot.slopeWindow'], 'robot.slopeWindow (300 cm)'],
  [{ cellSize: 0.02, blocks: { size: 8 } }, ['cellSize'], 'robot.width (8 cm by default) spans 400 cells'],
])('of two keys that disagree in %j, %j is blamed', (keys, blamed, message) => {
  const diagnostics = diagnosticsOf(JSON.stringify({ cellSize: 2, size: [9, 9], ...keys }));
  expect(diagnostics.map(({ path }) => path.join('.'))).toEqual(blamed);
  expect(diagnostics[0].message).toContain(message);
});
