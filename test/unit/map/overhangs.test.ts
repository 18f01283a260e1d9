import { describe, expect, test } from 'vitest';
import { parseMap } from '../../../src/index.js';
import { overhangRowsOf } from '../../../src/map/overhangs.js';
import { wallRowsOf } from '../../../src/map/walls.js';
import { writeMap } from '../../../src/map/write.js';
import { box, mapOf } from '../../support/maps.js';

const _ = null;
const HEIGHTS = [
  [0, 70, 70, 0],
  [_, _, 0, _],
];
const FLOOR = [
  [_, 0, 1, _],
  [_, _, _, _],
];
const UNDERSIDE = [
  [_, 66, 66, _],
  [_, _, _, _],
];
const plain = (more) => ({ version: 2, cellSize: 8, heights: HEIGHTS, ...more });
const withGrids = (floor, underside) => plain({ overhangs: { floor, underside } });
const listed = (grid) => [...grid].map((value) => (Number.isNaN(value) ? null : value));
const warningsOf = (document) => mapOf(document).warnings.map(({ message }) => message);

describe('overhangs', () => {
  test('are the same whether their rows are whole or stop early', () => {
    const { overhangs, warnings } = mapOf(withGrids(FLOOR, UNDERSIDE));
    expect([listed(overhangs.floor), listed(overhangs.underside), warnings]).toEqual([
      FLOOR.flat(),
      UNDERSIDE.flat(),
      [],
    ]);
    expect(mapOf(withGrids([[_, 0, 1], []], [[_, 66, 66], []])).overhangs).toEqual(overhangs);
  });

  test('are written a row a line, and read back with the walls and labels', () => {
    const map = mapOf(withGrids(FLOOR, UNDERSIDE));
    const [floor, underside] = [map.overhangs.floor, map.overhangs.underside].map((grid) =>
      overhangRowsOf(map, (cell) => grid[cell]),
    );
    const walls = { height: 150, rows: wallRowsOf(map, (cell) => [4, 5, 7].includes(cell)) };
    const labels = [{ name: 'a "desk"', point: [12, 12] }];
    const text = writeMap(plain({ overhangs: { floor, underside }, walls, labels }));
    expect(text).toContain('"floor": [\n      [null,0,1],\n      []\n    ],');
    expect(text).toContain('"",\n      "0-1 3"\n');
    expect(parseMap(text)).toMatchObject({
      overhangs: map.overhangs,
      labels,
      walls: { height: 150, cells: Uint8Array.of(0, 0, 0, 0, 1, 1, 0, 1) },
      warnings: [],
    });
  });

  test.each([
    [[FLOOR[0]], UNDERSIDE, 'overhangs.floor has 1 row, but the map has 2 rows', '['],
    [FLOOR, [...UNDERSIDE, [1]], 'overhangs.underside has 3 rows, but the map has 2 rows', '['],
    [[[_, 0, 1, _, 7], []], UNDERSIDE, "overhangs.floor[0] has more values than the map's 4 columns", '7'],
    [[[0, 1, _], FLOOR[1]], UNDERSIDE, 'overhangs.floor[0] has 3 values, but overhangs.underside[0] has 4', 'n'],
    [FLOOR.map((row) => row.slice(1)), UNDERSIDE, 'overhangs.floor has 3 columns, but the map has 4 columns', '['],
    [[[_, 'low'], []], UNDERSIDE, 'overhangs.floor[0][1] must be a number', '"'],
    [[[_, 1e11], []], UNDERSIDE, 'overhangs.floor[0][1] must be within', '1'],
    [FLOOR, undefined, 'underside', '{'],
    [FLOOR, 66, 'overhangs.underside must be a list', '6'],
  ])('%j over %j are refused with the place and the cause', (floor, underside, cause, marked) => {
    const text = JSON.stringify(withGrids(floor, underside));
    expect(() => parseMap(text)).toThrow(cause);
    try {
      parseMap(text);
    } catch ({ problems: [{ place }] }) {
      expect(text[place.offset]).toBe(marked);
    }
  });

  test.each([
    [
      [[_, _, 1], []],
      'overhangs.floor[0][1] is null, but the other grid has a value there, so the cell is taken as solid',
    ],
    [[[_, 68, 1], []], 'overhangs.underside[0][1] is below its floor at 68 cm, so the cell is taken as solid'],
  ])('%j under the same undersides get a warning', (floor, warning) => {
    expect(warningsOf(withGrids(floor, [[_, 66, 66], []]))).toEqual([warning]);
  });

  test('get a warning where an underside is above its top', () => {
    expect(warningsOf(withGrids([[0], []], [[9], []]))).toEqual([
      "overhangs.underside[0][0] is above the cell's top at 0 cm",
    ]);
    const slabs = [{}, { type: 'slope', height: 50, from: 20 }, { type: 'stairs', height: 40, steps: 2 }];
    for (const slab of slabs) {
      const withBottom = (bottom) => warningsOf(plain({ shapes: [box([8, 8], [8, 8], 20, { ...slab, bottom })] }));
      expect([withBottom(20), withBottom(30)]).toEqual([
        [],
        [expect.stringContaining("shapes[0].bottom is above the shape's top, which comes down to 20 cm")],
      ]);
    }
  });

  test('keep their floor under a slab, which lowers their underside, and are filled in by a solid shape', () => {
    const shapes = [box([12, 12], [24, 8], 80, { bottom: 40 }), box([20, 12], [8, 8], 80)];
    const { floor, underside } = mapOf({ ...withGrids(FLOOR, UNDERSIDE), shapes }).overhangs;
    expect([floor, underside].map((grid) => listed(grid).slice(0, 4))).toEqual([
      [0, 0, _, _],
      [40, 40, _, _],
    ]);
  });

  test('of a large map do not count against the limit on values, in version 1 either', () => {
    const rows = Array(600).fill(Array(600).fill(0));
    const large = { cellSize: 2, size: [600, 600], overhangs: { floor: rows, underside: rows } };
    expect(mapOf({ ...large, version: 2 }).overhangs.floor.length).toBe(360_000);
    expect(mapOf(large).overhangs).toBeUndefined();
  });
});

test.each([
  [{ robot: { weight: 2 } }, '"weight" in robot is not a key here, and is ignored; did you mean "height"?'],
  [{ overhang: [] }, 'did you mean "overhangs"?'],
  [{ shapes: [box([8, 8], [8, 8], 20, { botom: 9 })] }, 'did you mean "bottom"?'],
  [{ robot: { overhangs: true } }, '"overhangs" in robot is not a key here, and is ignored'],
])('%j opened before version 2 had overhangs, and still does', (more, warning) => {
  expect(warningsOf(plain(more))).toEqual([expect.stringContaining(warning)]);
});

describe.each([1, 2])('in version %i, walls and labels', (version) => {
  test.each([
    [{ walls: 'brick' }, '"walls" is ignored, since walls must be'],
    [{ walls: { height: 150, rows: [''] } }, '"walls" is ignored, since it has 1 row, and the map 2 rows'],
    [{ walls: { height: 150, rows: ['', '3-4'] } }, 'walls.rows[1] holds "3-4"; each is a column or a run'],
    [{ walls: { height: 150, rows: ['', '1 0'] } }, 'walls.rows[1] holds "0"'],
    [{ labels: ['kitchen'] }, '"labels" is ignored, since labels[0] must be'],
    [{ labels: [{ nmae: 'desk', point: [1, 1] }] }, 'did you mean "name"?'],
    [{ labels: [{ name: 'desk', point: [99, 1] }] }, 'labels[0].point [99, 1] is outside the map'],
    [{ label: 'mine' }, '"label" is not a key here, and is ignored; did you mean "labels"?'],
    [{ robot: { walls: 1 } }, '"walls" in robot is not a key here, and is ignored'],
  ])('never stop a map from opening: %j', (more, warning) => {
    expect(warningsOf(plain({ version, ...more }))).toEqual([expect.stringContaining(warning)]);
  });

  test('hold no cell that has a height, or that a shape paints', () => {
    const walls = { height: 150, rows: ['0-3', '0-3'] };
    const { cells } = mapOf(plain({ version, walls, shapes: [box([4, 4], [8, 8], null)] })).walls;
    expect([...cells]).toEqual([0, 0, 0, 0, 0, 1, 0, 1]);
  });
});
