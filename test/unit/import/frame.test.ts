import { describe, expect, test } from 'vitest';
import {
  flipped,
  FURNISHED,
  ground,
  LANDMARKS,
  moved,
  quad,
  ROOM,
  scan,
  sheet,
  sides,
  solid,
  tiltedAboutX,
} from './scenes.js';
import { expectLandmarks, imported, importedCloud } from './support.js';
import { binaryStl, glb, gltfParts, octomap, rowsText } from './writers.js';

const importedMesh = (triangles, options = {}) => imported('a.stl', binaryStl(triangles), options);
const SCANNED = scan(ROOM);
const FRAMES = { z: ([x, y, z]) => [x, y, z], y: ([x, y, z]) => [x, z, -y], '-y': ([x, y, z]) => [x, -z, y] };

describe('guesses', () => {
  test.each([
    ['z', 'mm', 1000],
    ['y', 'cm', 100],
    ['-y', 'm', 1],
  ])('%s up, in %s', async (up, unit, scale) => {
    const move = (point) => FRAMES[up](point).map((part) => part * scale);
    for (const result of [await importedCloud(SCANNED.map(move)), await importedMesh(moved(ROOM, move))]) {
      expect(result.source).toMatchObject({ up, unit });
      expect(result.notes).toContain(`The unit is ${unit}, guessed`);
      expectLandmarks(result);
    }
  });

  test('overrule glTF when a model plainly ignores its metres and its axis', async () => {
    const result = await imported(
      'a.glb',
      glb(gltfParts(moved(FURNISHED, (point) => point.map((part) => 1000 * part)))),
    );
    expect(result.source).toMatchObject({ unit: 'mm', up: 'z' });
  });

  test('can be corrected', async () => {
    const result = await importedMesh(
      moved(FURNISHED, ([x, y, z]) => [10 * x, 10 * z, -10 * y]),
      { unit: 'cm', up: 'y', cellSize: '5mm' },
    );
    expect(result.map.cellSize).toBe(0.5);
    expect(result.at(19, 27)).toBe(7.2);
  });
});

describe('the floor', () => {
  test.each([
    ['z', 2],
    ['z', 30],
    ['-y', -25],
  ])('is levelled with %s up and a tilt of %i°, and the transform says how', async (up, degrees) => {
    const move = ([x, y, z]) => FRAMES[up](tiltedAboutX(degrees)([x, y, z - 1.2]));
    const result = await importedCloud(SCANNED.map(move));
    expectLandmarks(result);
    const inFile = [...move(LANDMARKS[0].map((part) => part / 100)), 1];
    result.source.transform.forEach((row, axis) => {
      expect(Math.abs(row.reduce((sum, factor, i) => sum + factor * inFile[i], 0) - LANDMARKS[0][axis])).toBeLessThan(
        1,
      );
    });
  });

  test('is left alone when it is level', async () => {
    const { source } = await importedCloud(SCANNED.map(tiltedAboutX(0.3)));
    expect(source.transform.map((row) => row.slice(0, 3))).toEqual([
      [100, 0, 0],
      [0, 100, 0],
      [0, 0, 100],
    ]);
  });

  test('is not a larger landing or a larger ramp', async () => {
    const landing = await importedCloud(ground(4, 0.02, (x) => (x < 1 ? 0.5 : 1.1)));
    expect([landing.at(50, 200), landing.at(300, 200)]).toEqual([0, 60]);
    const ramp = await importedCloud(ground(4, 0.02, (x) => Math.max(0, x - 1.2) * 0.25));
    expect(ramp.at(50, 200)).toBeCloseTo(0, 0);
    expect(Math.abs(ramp.at(320, 200) - 50)).toBeLessThan(1.5);
  });

  test('is the top of a slab, whichever way its faces are wound', async () => {
    const model = moved([...solid(1, 2, 5, 5, -0.1, 0), ...FURNISHED], ([x, y, z]) => [x, y, z + 0.1]);
    expectLandmarks(await importedMesh(model), 0);
    expectLandmarks(await importedMesh(flipped(model)), 0);
    expectLandmarks(await importedMesh(flipped(ROOM)), 0);
  });

  test('is the top of a layer of voxels', async () => {
    const voxels = scan(FURNISHED, { spacing: 0.015, noise: 0 }).map(([x, y, z]) =>
      [x, y, z - 0.001].map((part) => Math.floor(part / 0.04)),
    );
    expectLandmarks(await imported('a.bt', octomap(voxels, 0.04, 'binary')), 0);
  });

  test('is given to a lone table, which stays on its legs', async () => {
    const legs = [
      [0, 0],
      [1.15, 0],
      [0, 0.65],
      [1.15, 0.65],
    ].flatMap(([x, y]) => solid(x, y, x + 0.05, y + 0.05, 0, 0.7));
    const table = [...legs, ...solid(0, 0, 1.2, 0.7, 0.7, 0.74)];
    for (const { at, notes } of [await importedMesh(table), await importedCloud(scan(table, { spacing: 0.01 }))]) {
      expect(Math.abs(at(60, 35) - 74)).toBeLessThan(2);
      expect(at(-90, 35)).toBe(0);
      expect(notes).toContain('no floor');
    }
  });

  test('is not the bottom shelf of a lone cupboard', async () => {
    const shelves = [0, 0.6, 1.2, 1.78].flatMap((z) => solid(0, 0, 0.8, 0.4, z, z + 0.02));
    const { at } = await importedMesh(
      [...shelves, ...solid(0, -0.02, 0.8, 0, 0, 1.8), ...solid(-0.02, 0, 0, 0.4, 0, 1.8)],
      { up: 'z' },
    );
    expect([at(40, 20), at(40, 150)]).toEqual([180, 0]);
  });

  test('is not the slope of a lone wedge', async () => {
    const wedge = [...flipped(sheet(0, 0, 2, 1, 0)), ...quad([0, 0, 0], [2, 0, 0.5], [2, 1, 0.5], [0, 1, 0])];
    expect((await importedMesh(wedge)).at(161, 50)).toBeCloseTo(40.3, 0);
  });

  test('keeps surveyed coordinates to the centimetre', async () => {
    const points = scan(FURNISHED).map(([x, y, z]) => [x + 500_000, y + 5_400_000, z + 312]);
    const { at } = await imported('a.xyz', rowsText(points));
    expectLandmarks({ at: (x, y) => at(x + 5e7, y + 54e7) });
  });
});

describe('the ceiling', () => {
  const wardrobe = [...sides(4.2, 3.4, 4.8, 4, 0, 2), ...sheet(4.2, 3.4, 4.8, 4, 2)];

  test('is cut off, and what crosses the cut is a wall', async () => {
    const mesh = await importedMesh([...ROOM, ...wardrobe]);
    expect([mesh.at(421, 370), mesh.at(450, 370), mesh.at(410, 370)]).toEqual([NaN, NaN, 0]);
    const cloud = await importedCloud(scan([...ROOM, ...wardrobe], { spacing: 0.012 }));
    expect(cloud.at(420.5, 370)).toBeNaN();
    expect(cloud.map.heights.filter((height) => height > 80).length).toBeLessThan(0.005 * cloud.map.heights.length);
  });

  test('can be moved', async () => {
    expect((await importedMesh([...ROOM, ...wardrobe], { ceiling: '2.2m' })).at(450, 370)).toBe(200);
    expect((await importedMesh(ROOM, { ceiling: '50cm' })).at(190, 270)).toBeNaN();
  });

  test('spares a tall staircase in the open', async () => {
    const steps = Array.from({ length: 14 }, (_, i) =>
      solid(1 + 0.3 * i, 0, 1.3 + 0.3 * i, 1, 0, 0.2 * (i + 1)),
    ).flat();
    expect((await importedMesh([...sheet(0, -1, 6, 2, 0), ...steps])).at(505, 50)).toBe(280);
  });
});

test('far strays do not widen the map, and specks do not hide the floor', async () => {
  const strays = [[900, 0, 0], [3, 3, -40], ...scan(sheet(20, 20, 20.2, 20.2, 1))];
  const speck = Array.from({ length: 30 }, (_, i) => [4 + (i % 6) * 0.01, 4.3 + Math.floor(i / 6) * 0.01, 1]);
  const result = await importedCloud([...SCANNED, ...strays, ...speck]);
  expect(result.map.columns * result.map.cellSize).toBeLessThan(420);
  expect(Math.abs(result.at(402, 432))).toBeLessThan(1);
});
