import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { FURNISHED, ground, scan, sides, solid, tiltedAboutX } from './scenes.js';
import { expectLandmarks, imported, importedCloud, refusal } from './support.js';
import { binaryStl, ply, png, rowsText } from './writers.js';

const ramp = (x, from, to) => Math.max(0, Math.min(1, (x - from) / (to - from)));
const profile = ({ at, map }, from, to, y) =>
  Array.from({ length: (to - from) / map.cellSize }, (_, i) => at(from + (i + 0.5) * map.cellSize, y));
const rises = (heights) => heights.slice(1).map((height, i) => height - heights[i]);

describe('denoising', () => {
  test('sharpens a smeared step', async () => {
    const points = ground(2, 0.01, (x) => 0.16 * ramp(x, 1, 1.08));
    expect(Math.max(...rises(profile(await importedCloud(points), 80, 130, 100)))).toBeGreaterThan(7);
    expect(Math.max(...rises(profile(await importedCloud(points, { denoise: false }), 80, 130, 100)))).toBeLessThan(
      4.1,
    );
  });

  test.each([0.3, 0.9, 1.8])('keeps a slope of %f a slope', async (slope) => {
    const result = await importedCloud(ground(3, 0.01, (x) => 0.6 * ramp(x, 1, 1 + 0.6 / slope)));
    expect(Math.max(...rises(profile(result, 50, 298, 150)))).toBeLessThan(2 * slope + 0.7);
  });

  test('does not cut a tall hill into terraces', async () => {
    const result = await importedCloud(ground(16, 0.08, (x) => 0.5 * Math.max(0, x - 5)));
    expect(Math.max(...rises(profile(result, 400, 1500, 800)))).toBeLessThan(4);
  });

  test('fills pinholes, and leaves a shadow unknown', async () => {
    const isHidden = (x, y) =>
      Math.hypot(x - 0.51, y - 0.51) < 0.025 || (Math.abs(x - 1.5) < 0.1 && Math.abs(y - 1.2) < 0.2);
    const { at } = await importedCloud(ground(2, 0.02, (x, y) => (isHidden(x, y) ? undefined : 0)));
    expect([at(51, 51), at(150, 120), at(143, 120)]).toEqual([0, NaN, NaN]);
  });

  test('removes spikes, keeps a thin wall, and leaves at most 150 heights, the same every time', async () => {
    const random = seededRandom(2);
    const points = ground(2, 0.02, (x) =>
      Math.abs(x - 1.01) < 0.005 ? 0.3 : random() < 0.01 ? 0.05 : 0.01 * random(),
    );
    const result = await importedCloud(points);
    expect(result.map.heights.filter((height) => height > 2 && height < 20)).toHaveLength(0);
    expect(result.map.heights.filter((height) => height > 20).length).toBeGreaterThan(95);
    expect(new Set(result.map.heights).size).toBeLessThanOrEqual(150);
    expect(result.map.goal.minArea).toBeGreaterThan(0);
    expect((await importedCloud(points)).text).toBe(result.text);
  });

  test('leaves a model exact, down to a sheet thinner than a cell', async () => {
    const { at, source } = await imported('a.stl', binaryStl([...FURNISHED, ...sides(3.002, 4, 3.006, 4.6, 0, 0.3)]));
    expect([source.denoise, at(301, 430), at(305, 430)]).toEqual([false, 30, 0]);
  });
});

test('a crack between two planks does not part them', async () => {
  const planks = [...solid(3, 4, 3.408, 4.6, 0.38, 0.4), ...solid(3.412, 4, 3.8, 4.6, 0.38, 0.4)];
  const { at } = await imported('a.stl', binaryStl([...FURNISHED, ...planks]));
  expect([at(299, 430), at(341, 430), at(381, 430)]).toEqual([0, 40, 0]);
});

test('a scanned mesh is told from a drawn one, levelled and denoised', async () => {
  const random = seededRandom(3);
  const points = ground(2, 0.025, (x, y) => (x > 1.2 && y > 0.6 ? 0.3 : 0) + 0.004 * random()).map(tiltedAboutX(15));
  const corners = [...points.keys()].filter((i) => i % 80 < 79 && i < 79 * 80);
  const { at, notes } = await imported(
    'a.ply',
    ply(
      points,
      corners.map((i) => [i, i + 1, i + 81, i + 80]),
      'binary_little_endian',
    ),
  );
  expect(notes).toMatch(/tilted by 15.0°.*Denoised/);
  expect([at(50, 50), at(160, 150)].map((height) => Math.abs(Math.round(height)))).toEqual([0, 30]);
});

test('scan lines are joined where they are level', async () => {
  const isOnLine = (y) => Math.floor(y * 100) % 25 === 0;
  const { at, notes } = await importedCloud(ground(4, 0.01, (x, y) => (!isOnLine(y) ? undefined : y > 3.1 ? 0.5 : 0)));
  expect(notes).toContain('It is sparse');
  expect([at(200, 112), at(200, 312), at(200, 337)]).toEqual([0, NaN, 50]);
});

describe('the cell size', () => {
  test.each([
    [0.01, 2],
    [0.025, 4],
    [0.05, 4],
  ])('suits points %f m apart', async (spacing, cellSize) => {
    const result = await importedCloud(scan(FURNISHED, { spacing }));
    expect(result.map.cellSize).toBe(cellSize);
    expect(result.map.heights.filter(Number.isNaN).length).toBeLessThan(0.05 * result.map.heights.length);
    expectLandmarks(result);
  });

  test('may be finer than the points', async () => {
    const result = await importedCloud(scan(FURNISHED), { cellSize: '1cm' });
    expect(result.map.cellSize).toBe(1);
    expectLandmarks(result);
  });

  test('of a coarse grid is refined, keeping steps sharp and slopes even', async () => {
    const row = [0, 0, 0, 20, 20, 20, 30, 40, 50, 60, 60];
    const result = await imported('a.csv', rowsText([row, row], ','), { cellSize: '20cm', unit: 'cm' });
    expect(result.map).toMatchObject({ cellSize: 4, columns: 55, rows: 10 });
    expect([result.at(58, 10), result.at(62, 10)]).toEqual([0, 20]);
    expect(Math.max(...rises(profile(result, 64, 220, 10)))).toBeCloseTo(2);
  });

  test('of a very fine image is coarsened to what the blocks allow', async () => {
    const rows = Array.from({ length: 50 }, () => Array(50).fill(9));
    expect((await imported('a.png', png(rows), { cellSize: '0.2mm', heightRange: '0:1m' })).map).toMatchObject({
      cellSize: 0.5,
      columns: 2,
    });
  });

  test.each(['0.625mm', '7.9cm', '8cm', '8.0000001cm', '8.001cm', '33.333333333m'])(
    'of %s gives a version-2 map that opens',
    async (cellSize) => {
      const grid = `ncols 2\nnrows 2\ncellsize ${cellSize.startsWith('33') ? 500 : 0.5}\n0 0\n0 0.5\n`;
      expect((await imported('a.asc', grid, { cellSize })).map).toMatchObject({ version: 2, warnings: [] });
    },
  );

  test('of a landscape is refused, unless it is asked for and the blocks grow with it', async () => {
    const landscape = 'ncols 2\nnrows 2\ncellsize 500\n10 20\n30 40\n';
    expect(await refusal('a.asc', landscape)).toMatch(/1000 m × 1000 m takes 157 million cells/);
    const { map, notes } = await imported('a.asc', landscape, { cellSize: '500m' });
    expect([map.blocks.size, ...map.heights]).toEqual([200_000, 0, 1000, 2000, 3000]);
    expect(notes).toContain('the robot and the blocks are 2000 m wide');
  });
});

describe('images and grids', () => {
  const image = png([
    [51, 51, 255],
    [51, 51, 102],
  ]);

  test('have no scale until one is given', async () => {
    expect(await refusal('a.png', image)).toMatch(/--cell-size .* and .*--height-range/);
    expect(await refusal('a.png', image, { cellSize: '2cm' })).toMatch(/no scale.*--height-range/);
    expect(await refusal('a.csv', '0,1\n2,3')).toMatch(/no scale.*--cell-size/);
  });

  test('keep their top row on top, with the floor at 0 and a row a line', async () => {
    const { text, source } = await imported('a.png', image, { cellSize: '2cm', heightRange: '0m:0.5m' });
    expect(text).toContain('\n    [0,0,40],\n    [0,0,10]\n');
    expect(source).toMatchObject({ file: 'a.png', cellSize: '2cm', heightRange: '0cm:50cm' });
  });

  test('keep a pit below a floor that is at 0', async () => {
    const { map } = await imported('a.csv', '0,0,0,-0.2\n0,0,0.3,-0.2', { cellSize: '2cm' });
    expect([...map.heights]).toEqual([0, 0, 0, -20, 0, 0, 30, -20]);
  });

  test.each([
    [{ cellSize: '2' }, /cell size needs a number and a unit/],
    [{ cellSize: '-2cm' }, /above 0/],
    [{ heightRange: '1m' }, /two heights/],
    [{ unit: 'feet' }, /one of m, cm, mm/],
    [{ up: 'y' }, /no up axis/],
  ])('refuse the option %j', async (options, cause) => {
    expect(await refusal('a.png', image, options)).toMatch(cause);
  });
});
