import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyTextEdits } from '../../../src/base/text-edits.js';
import { editMap, type MapEdit } from '../../../src/map/edit.js';
import { overhangRowsOf } from '../../../src/map/overhangs.js';
import { parseMap } from '../../../src/map/parse.js';
import { wallRowsOf } from '../../../src/map/walls.js';
import { writeMap } from '../../../src/map/write.js';

const edited = (text: string, ...edits: MapEdit[]) => applyTextEdits(text, editMap(text, edits));
const brush = (cells: number[], heights: number | null, like?: number[]): MapEdit => ({
  kind: 'brush',
  cells,
  heights,
  like,
});

const DESK = `{
  "version": 2,
  "cellSize": 2,
  "heights": [
    [0, 40, 40, null],
    [0, null, null, null]
  ],
  "overhangs": {
    "floor": [
      [null, 0, 1],
      []
    ],
    "underside": [
      [null, 36, /* rail */ 30],
      []
    ]
  },
  "walls": { "height": 150, "rows": ["3", "1-3"] }
}`;

test('a top that stays above its underside keeps the space beneath', () => {
  expect(edited(DESK, brush([1, 2], 36))).toBe(DESK.replace('40, 40', '36, 36'));
});

test('a cell that is painted lower, or unknown, becomes solid, and both rows stop at their last overhang', () => {
  expect(edited(DESK, brush([1, 2], 32))).toBe(
    DESK.replace('40, 40', '32, 32').replace('null, 0, 1', 'null, null, 1').replace('null, 36', 'null, null'),
  );
  expect(edited(DESK, brush([2], null))).toBe(
    DESK.replace('40, 40', '40, null').replace('0, 1]', '0]').replace(', /* rail */ 30', ' /* rail */'),
  );
});

test('a mended cell takes the space beneath another, and a painted one is no wall', () => {
  expect(edited(DESK, brush([6], 40, [2]))).toBe(
    DESK.replace('0, null, null, null', '0, null, 40, null')
      .replace('[]', '[null,null,1]')
      .replace('[]', '[null,null,30]')
      .replace('1-3', '1 3'),
  );
});

test("a version-1 map's own notes under the same keys are left alone", () => {
  const text =
    '{ "cellSize": 2, "overhangs": { "floor": ["oak"], "underside": [[1]] }, "walls": { "rows": [3] }, "heights": [[5]] }';
  expect(edited(text, brush([0], 0))).toBe(text.replace('[[5]]', '[[0]]'));
  expect(() =>
    edited('{ "labels": "mine" }', { kind: 'append', list: 'labels', item: { name: 'a', point: [0, 0] } }),
  ).toThrow('not a list');
});

test('new keys go before every grid', () => {
  const text = '{ "size": [1, 1], "overhangs": { "floor": [[]], "underside": [[]] } }';
  expect(edited(text, { kind: 'set', path: ['name'], value: 'x' })).toBe(text.replace('"over', '"name": "x", "over'));
});

test('a stroke is one edit for each row that it crosses', () => {
  const text = writeMap({ cellSize: 2, heights: [Array(50).fill(0), Array(50).fill(0)] });
  expect(editMap(text, [brush([...Array(100).keys()], 8)])).toHaveLength(2);
});

test('strokes do to the text what they do to the cells, and leave it without a warning', () => {
  const grid = { columns: 4, rows: 3, cellSize: 2, origin: [0, 0] as [number, number] };
  const count = grid.columns * grid.rows;
  const solid = { floor: NaN, underside: NaN, isWall: false };
  const kinds = fc.constantFrom(
    { ...solid, height: 0 },
    { ...solid, height: NaN },
    { ...solid, height: NaN, isWall: true },
    { ...solid, height: 40, floor: 0, underside: 36 },
    { height: NaN, floor: 2, underside: 20, isWall: true },
  );
  const cell = fc.nat(count - 1);
  const stroke = fc.tuple(
    fc.uniqueArray(cell, { maxLength: 6 }),
    fc.constantFrom(null, 0, 20, 30, 50),
    fc.option(cell),
  );
  const layouts = fc.constantFrom('],', '], // a [row], null\n', ' /* ] */ ],');
  const check = (start, strokes, isFull: boolean, rowEnd: string) => {
    let cells = start;
    const inFull = (key: string) => [0, 4, 8].map((first) => cells.slice(first, first + 4).map((one) => one[key]));
    const rowsOf = (key: string) => (isFull ? inFull(key) : overhangRowsOf(grid, (i) => cells[i][key]));
    let text = writeMap({
      version: 2,
      cellSize: 2,
      heights: inFull('height'),
      overhangs: { floor: rowsOf('floor'), underside: rowsOf('underside') },
      walls: { height: 99, rows: wallRowsOf(grid, (i) => cells[i].isWall) },
    }).replaceAll('],', rowEnd);
    const comments = text.split('/').length;
    for (const [painted, height, like] of strokes) {
      text = edited(text, brush(painted, height, like === null ? undefined : painted.map(() => like)));
      cells = cells.map((one, i) => {
        const source = cells[like ?? i];
        const kept = height !== null && height >= source.underside ? source : solid;
        return painted.includes(i) ? { ...kept, height: height ?? NaN, isWall: false } : one;
      });
    }
    const { heights, overhangs, walls, warnings } = parseMap(text);
    const read = [...heights].map((height, i) => ({
      height,
      floor: overhangs!.floor[i],
      underside: overhangs!.underside[i],
      isWall: walls!.cells[i] === 1,
    }));
    expect([read, warnings, text.split('/').length]).toEqual([cells, [], comments]);
  };
  const maps = fc.array(kinds, { minLength: count, maxLength: count });
  fc.assert(fc.property(maps, fc.array(stroke, { maxLength: 4 }), fc.boolean(), layouts, check), {
    seed: 1,
    numRuns: 250,
  });
});
