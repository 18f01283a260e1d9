import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineReader } from '../../../src/import/formats/line-reader.js';
import { read, refusal } from './support.js';
import { rowsText } from './writers.js';

const HEIGHTS = [
  [0.5, 1, -2.25, 3],
  [4, 5.5, 6, 7],
  [8, 9, 10, 11.125],
  [1, 0, 0, 2.5],
];
const POINTS = HEIGHTS.map((row) => row.slice(0, 3));
const ESRI = [
  ['ncols', 4],
  ['nrows', 4],
  ['xllcorner', 1.5],
  ['yllcorner', 2],
  ['cellsize', 0.5],
  ['NODATA_value', -9999],
];

const commas = (text) => text.replaceAll('.', ',');
const utf16 = (text) => Buffer.from(text, 'utf16le');

const WAYS = {
  spaces: (rows) => rowsText(rows, '   '),
  commas: (rows) => rowsText(rows, ','),
  'commas and spaces': (rows) => rowsText(rows, ', '),
  tabs: (rows) => rowsText(rows, '\t'),
  semicolons: (rows) => rowsText(rows, ';'),
  'semicolons and decimal commas': (rows) => commas(rowsText(rows, ';')),
  'tabs and decimal commas': (rows) => commas(rowsText(rows, '\t')),
  'spaces and decimal commas': (rows) => commas(rowsText(rows, ' ')),
  'quoted decimal commas': (rows) =>
    rowsText(
      rows.map((row) => row.map((value) => `"${commas(String(value))}"`)),
      ',',
    ),
  'a byte-order mark': (rows) => `\uFEFF${rowsText(rows, ',')}`,
  'UTF-16': (rows) => utf16(`\uFEFF${rowsText(rows, '\t')}`),
  'big-endian UTF-16': (rows) => utf16(`\uFEFF${rowsText(rows, '\t')}`).swap16(),
  'UTF-16 without a mark': (rows) => utf16(rowsText(rows)),
  CRLF: (rows) => rowsText(rows, ',').replaceAll('\n', '\r\n'),
  CR: (rows) => rowsText(rows, ',').replaceAll('\n', '\r'),
  'no last line break': (rows) => rowsText(rows).trim(),
  'a title': (rows) => `Lab floor, room 12; 3 May 2024\n\n${rowsText(rows, ',')}`,
  'a title in a code page': (rows) => Buffer.from(`Höhe über Null\n${rowsText(rows, ';')}`, 'latin1'),
  "Excel's delimiter line": (rows) => `sep=;\n${rowsText(rows, ';')}`,
  comments: (rows) => `# 1 2 3\n${rowsText(rows)}// the end\n`,
  'blank lines': (rows) => `\n${rowsText(rows, ',').replaceAll('\n', '\n \n')}`,
  'empty rows': (rows) => `;;;\n${rowsText(rows, ';').replaceAll('\n', '\n;;;\n')}`,
  'trailing delimiters': (rows) => rowsText(rows, ',').replaceAll('\n', ',\n'),
  'trailing tabs': (rows) => rowsText(rows, '\t').replaceAll('\n', '\t\n'),
};

describe.each(Object.entries(WAYS))('saved with %s', (_, save) => {
  test('a grid', async () => {
    const { columns, values } = await read('a.csv', save(HEIGHTS));
    expect([columns, [...values]]).toEqual([4, HEIGHTS.flat()]);
  });
  test('a grid with headings', async () => {
    expect([...(await read('a.csv', save([['a', 'b', 'c', 'd'], ...HEIGHTS]))).values]).toEqual(HEIGHTS.flat());
  });
  test('points', async () => {
    expect([...(await read('a.xyz', save(POINTS))).points]).toEqual(POINTS.flat());
  });
  test('points with named columns', async () => {
    const rows = [['id', 'Z', 'X', 'Y'], ...POINTS.map(([x, y, z], i) => [i, z, x, y])];
    expect([...(await read('a.csv', save(rows))).points]).toEqual(POINTS.flat());
  });
  test('an ESRI grid', async () => {
    const { values, placement } = await read('a.asc', save([...ESRI, ...HEIGHTS]));
    expect([[...values], placement]).toEqual([HEIGHTS.flat(), { cellSize: 0.5, origin: [1.5, 2] }]);
  });
});

test.each([',', ';', '\t'])('empty and missing cells are unknown, parted by %j', async (delimiter) => {
  const rows = [
    ['', 1, 'NaN', 3],
    [4, '', 6, ''],
    ['#N/A', 9, 'null', 2],
    [1, 2, 3, 4],
  ];
  const expected = [NaN, 1, NaN, 3, 4, NaN, 6, NaN, NaN, 9, NaN, 2, 1, 2, 3, 4];
  expect([...(await read('a.csv', rowsText(rows, delimiter))).values]).toEqual(expected);
  expect([...(await read('a.asc', rowsText([...ESRI, ...rows], delimiter))).values]).toEqual(expected);
});

test.each([
  ['pandas', [['', 0, 1, 2, 3], ...HEIGHTS.map((row, i) => [i, ...row])]],
  ['pandas without an index', [[0, 1, 2, 3], ...HEIGHTS]],
  ['R', [['""', 'V1', 'V2', 'V3', 'V4'], ...HEIGHTS.map((row, i) => [`"${i + 1}"`, ...row])]],
  ['coordinates', [['y\\x', 0, 0.2, 0.4, 0.6], ...HEIGHTS.map((row, i) => [i / 5, ...row])]],
  ['names', HEIGHTS.map((row, i) => [`row ${i}`, ...row])],
])('labels are not heights: %s', async (_, rows) => {
  expect([...(await read('a.csv', rowsText(rows, ','))).values]).toEqual(HEIGHTS.flat());
});

test('a count above the points, and a unit in a heading', async () => {
  expect([...(await read('a.pts', `4\n${rowsText(POINTS)}`)).points]).toEqual(POINTS.flat());
  expect(await read('a.csv', `x (mm),y (mm),z (mm)\n${rowsText(POINTS, ',')}`)).toMatchObject({ unit: 'mm' });
});

test('an ESRI grid may wrap its rows, give centres and mark missing data', async () => {
  const { values, placement } = await read(
    'a.asc',
    'NCOLS 3\nNROWS 2\nXLLCENTER 1\nYLLCENTER 1\nCELLSIZE 2\nNODATA_VALUE -1\n1 2\n3 -1\n5 6',
  );
  expect([[...values], placement.origin]).toEqual([
    [1, 2, 3, NaN, 5, 6],
    [0, 0],
  ]);
});

test.each([
  ['a.csv', '1,2,3,4\n1,2,3\n1,2,3,4', /line 2: it has 3 values, but line 1 has 4/],
  ['a.csv', '1,2,3,4\n1,2,3,4,5\n1,2,3,4', /line 2: it has 5 values/],
  ['a.csv', '1,2,x3,4\n1,2,3,4', /line 1, value 3: "x3" is not a number/],
  ['a.csv', '1;2;3;4\n1.234;2,5;3;4', /line 2: the file mixes decimal commas and points/],
  ['a.csv', '1;2;3;4\n1.234,5;2;3;4', /line 2, value 1/],
  ['a.csv', 'just\nwords', /no rows of numbers/],
  ['a.xyz', '1 2\n3 4', /needs x, y and z/],
  ['a.asc', `${rowsText(ESRI)}1 2 3 4\n1 2 3\n1 2 3 4 5\n1 2 3 4`, /line 8: it has 3 values, but ncols is 4/],
])('nothing is silently misread: %s %j', async (name, text, cause) => {
  expect(await refusal(name, text)).toMatch(cause);
});

test('numbers are read as JavaScript reads them', () => {
  const property = fc.property(
    fc.double({ min: 1e-200, max: 1e200, noNaN: true }),
    fc.constantFrom('', '-', '+'),
    (size, sign) => {
      const lines = new LineReader(Buffer.from(`${sign}${size} ${sign}${size.toExponential(18)}`));
      lines.next();
      for (const field of [0, 1]) expect(lines.number(field) / Number(`${sign}${size}`)).toBeCloseTo(1, 12);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('a table that leaves unknown cells empty keeps its empty rows and its empty first column', async () => {
  const { columns, values } = await read('a.csv', ',1,,3,4\n,,,,\n,5,6,7,8\n,,,,\n');
  expect([columns, [...values]]).toEqual([5, [NaN, 1, NaN, 3, 4, ...Array(6).fill(NaN), 5, 6, 7, 8]]);
});
