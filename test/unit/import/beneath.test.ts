import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { Spans } from '../../../src/import/beneath/spans.js';
import {
  flipped,
  moved,
  quad,
  scan,
  sheet,
  sides,
  solid,
  standing,
  table,
  tiltedAboutX,
  turnedAboutZ,
} from './scenes.js';
import { imported, importedCloud, probe, read } from './support.js';
import { binaryStl, octomap } from './writers.js';

const KNOWN = { unit: 'm', up: 'z' };
const FLOOR = sheet(0, 0, 2, 1.2, 0);
/** The table spans the floor, so the only way from one end to the other is beneath it. */
const PASSAGE = [...FLOOR, ...table(0.7, 0, 1.3, 1.2)];
const model = (triangles, options = {}) => imported('a.stl', binaryStl(triangles), { ...KNOWN, ...options });

/** Probes by the file's own places, in metres. */
function inFile(result, move = (point) => point) {
  const { regionAt, beneath } = probe(result);
  const onMap = (x, y) =>
    result.source.transform
      .slice(0, 2)
      .map((row) => [...move([x, y, 0]), 1].reduce((sum, part, i) => sum + part * row[i], 0));
  const [west, east] = [0.35, 1.65].map((x) => regionAt(...onMap(x, 0.6)));
  expect(Math.min(west, east)).toBeGreaterThanOrEqual(0);
  expect(result.map.warnings).toEqual([]);
  return { isLinked: west === east, beneath: (x, y) => beneath(...onMap(x, y)) };
}

describe('in a model', () => {
  test('the floor runs beneath a table, and its legs are solid', async () => {
    const result = await model(PASSAGE);
    const { beneath, terrain } = probe(result);
    expect(terrain.regions.map(({ height }) => height)).toEqual([0, 72]);
    expect([beneath(100, 60), beneath(71, 60), beneath(75, 1)]).toEqual(Array(3).fill([0, 69]));
    expect([beneath(71, 1), beneath(73, 3), beneath(69, 60)]).toEqual(Array(3).fill(undefined));
    expect(result.notes).toContain('Found 0.71 m² of ground beneath furniture');
  });

  const random = seededRandom(5);
  test.each([
    ['turned', moved, turnedAboutZ(33), {}],
    ['with y up and a raised floor', moved, ([x, y, z]) => [x, z + 3, -y], { up: 'y' }],
    ['tilted', moved, tiltedAboutX(12), {}],
    ['inside out', flipped, undefined, {}],
    [
      'wound at random',
      (all) => all.map((each, i) => (i > 1 && random() < 0.5 ? each.toReversed() : each)),
      undefined,
      {},
    ],
    ['in coarse cells', (all) => all, undefined, { cellSize: '10cm' }],
  ])('%s, a table is open and a crate is not', async (_, change, move, options) => {
    const scene = [...PASSAGE, ...solid(1.5, 0.85, 1.9, 1.15, 0, 0.3), ...standing(0.105, 0.105, 0.495, 0.395, 0.2)];
    const { isLinked, beneath } = inFile(await model(change(scene, move), options), move);
    expect(isLinked).toBe(true);
    expect(beneath(1, 0.6)[0]).toBeCloseTo(0, 0);
    expect(beneath(1, 0.6)[1]).toBeCloseTo(69, 0);
    expect([beneath(1.7, 1), beneath(0.3, 0.25)]).toEqual([undefined, undefined]);
  });

  const wedge = [
    ...quad([0.5, 0.3, 0], [0.8, 0.3, 0.6], [0.8, 0.9, 0.6], [0.5, 0.9, 0]),
    ...quad([0.8, 0.3, 0], [0.8, 0.9, 0], [0.8, 0.9, 0.6], [0.8, 0.3, 0.6]),
    ...[0.3, 0.9].map((y) => [
      [0.5, y, 0],
      [0.8, y, 0],
      [0.8, y, 0.6],
    ]),
  ];
  const SOLIDS = {
    'a box with no bottom': standing(0.513, 0.313, 1.107, 0.907, 0.4),
    'a turned box': moved(standing(0.8, 0, 1.3, 0.4, 0.4), turnedAboutZ(27)),
    'a box a finger above the floor': solid(0.5, 0.3, 1.1, 0.9, 0.015, 0.4),
    'a cupboard with shelves': [...solid(0.5, 0.3, 1.1, 0.9, 0, 2), ...solid(0.5, 0.3, 1.1, 0.9, 0.5, 0.52)],
    stairs: [0, 1, 2].flatMap((i) => standing(0.5 + 0.25 * i, 0.3, 1.25, 0.9, 0.17 * (i + 1))),
    'a steep wedge': wedge,
    'a worktop with a lip': [...solid(0.5, 0.3, 1.1, 0.9, 0, 0.8), ...solid(0.47, 0.3, 1.1, 0.9, 0.8, 0.84)],
    'a floating speck': solid(0.5, 0.5, 0.54, 0.54, 0.6, 0.62),
  };
  test(`nothing is beneath ${Object.keys(SOLIDS).join(', ')}`, async () => {
    const row = Object.values(SOLIDS).flatMap((thing, i) => moved(thing, ([x, y, z]) => [x + i, y, z]));
    const { text, notes } = await model([...sheet(0, 0, 8.6, 1.2, 0), ...row], { ceiling: '1.5m' });
    expect(notes).not.toContain('beneath');
    expect(text).not.toContain('overhangs');
  });

  test('a leg that misses every centre is solid, also at the very edge', async () => {
    const legs = [...solid(1.002, 0.602, 1.008, 0.608, 0, 0.7), ...solid(0.712, 0.402, 0.718, 0.408, 0, 0.7)];
    const { beneath } = probe(await model([...FLOOR, ...sheet(0.712, 0.2, 1.3, 1, 0.7), ...legs]));
    expect([beneath(101, 61), beneath(73, 41), beneath(103, 61)]).toEqual([undefined, undefined, [0, 70]]);
  });

  test('stretchers, aprons and seats lower the underside', async () => {
    const stretcher = solid(0.992, 0, 0.998, 1.2, 0.05, 0.07);
    const [apron, seat] = [solid(0.7, 0, 0.72, 1.2, 0.6, 0.69), solid(1.1, 0.4, 1.5, 0.8, 0.42, 0.45)];
    const result = await model([...PASSAGE, ...stretcher, ...apron, ...seat]);
    const { beneath } = probe(result);
    expect([99, 71, 120, 140].map((x) => beneath(x, 60))).toEqual([5, 60, 42, 42].map((roof) => [0, roof]));
    expect(inFile(result).isLinked).toBe(false);
    const lowRobot = { ...result.map, robot: { ...result.map.robot, height: 5 } };
    expect(inFile({ ...result, map: lowRobot }).isLinked).toBe(true);
  });

  test('a thin rail does not cut the floor in two', async () => {
    const rail = moved(solid(0.98, -0.3, 1.02, 1.5, 0.9, 0.94), ([x, y, z]) => [x + 0.3 * (y - 0.6), y, z]);
    expect(inFile(await model([...FLOOR, ...rail])).isLinked).toBe(true);
  });

  test.each([30, 45])('a lintel that is turned by %i° leaves its doorway open', async (angle) => {
    const wall = [...solid(0.95, 0, 1.05, 0.3, 0, 2), ...solid(0.95, 0.9, 1.05, 1.2, 0, 2)];
    const beams = [0.08, 0.04].map((width) => solid(1 - width / 2, 0.3, 1 + width / 2, 0.9, 1, 2));
    const move = turnedAboutZ(angle);
    for (const beam of beams) {
      const result = await model(moved([...FLOOR, ...wall, ...beam], move), { ceiling: '1.5m' });
      expect(inFile(result, move).isLinked).toBe(true);
    }
  });

  test('the floor beneath a table on a platform is the platform', async () => {
    const raised = moved(table(0.7, 0.3, 1.3, 0.9), ([x, y, z]) => [x, y, z + 0.2]);
    const { beneath } = probe(await model([...FLOOR, ...solid(0.5, 0.1, 1.5, 1.1, 0, 0.2), ...raised]));
    expect([beneath(100, 60), beneath(60, 60)]).toEqual([[20, 89], undefined]);
  });

  test('an added floor runs beneath a lone table, but a hole in a floor stays', async () => {
    expect(probe(await model(table(0, 0, 1, 0.6))).beneath(50, 30)).toEqual([0, 69]);
    const holed = [...sheet(0, 0, 0.9, 1.2, 0), ...sheet(1.1, 0, 2, 1.2, 0), ...table(0.7, 0, 1.3, 1.2)];
    const { isLinked, beneath } = inFile(await model(holed));
    expect([isLinked, beneath(1, 0.6), beneath(0.8, 0.6)]).toEqual([false, undefined, [0, 69]]);
  });

  test('a cupboard that hangs through the cut has floor beneath a null top', async () => {
    const result = await model([...FLOOR, ...solid(0.8, 0, 1.2, 1.2, 1.3, 2)], { ceiling: '1.5m' });
    const { isLinked, beneath } = inFile(result);
    expect([result.at(100, 60), beneath(1, 0.6), isLinked]).toEqual([NaN, [0, 130], true]);
  });
});

describe('in a cloud', () => {
  const isUnderTable = ([x, , z]) => x > 0.85 && x < 1.15 && z < 0.1;

  test.each([
    ['noisy', 0.015, 0.012, (point) => point],
    ['thin', 0.025, 0.005, (point) => point],
    ['turned and tilted', 0.015, 0.005, (point) => tiltedAboutX(14)(turnedAboutZ(40)(point))],
  ])('%s, the floor beneath joins the open floor, and a crate is solid', async (_, spacing, noise, move) => {
    const points = scan([...PASSAGE, ...standing(1.5, 0.8, 1.9, 1.1, 0.3)], { spacing, noise }).map(move);
    const { isLinked, beneath } = inFile(await importedCloud(points, KNOWN), move);
    expect(isLinked).toBe(true);
    expect(Math.abs(beneath(1, 0.6)[0])).toBeLessThan(1.5);
    expect(Math.abs(beneath(1, 0.6)[1] - 68)).toBeLessThan(3);
    expect([beneath(1.7, 0.95), beneath(0.725, 0.025)]).toEqual([undefined, undefined]);
  });

  test('a crate with points inside stays shut, though its top has a hole', async () => {
    const points = scan([...FLOOR, ...standing(0.5, 0.2, 1.5, 1, 0.5)], { spacing: 0.03 });
    const result = await importedCloud(
      points.filter(([x, y, z]) => z < 0.4 || Math.hypot(x - 1, y - 0.6) > 0.09),
      KNOWN,
    );
    expect(result.at(100, 60)).toBeCloseTo(0, 0);
    expect(result.text).not.toContain('overhangs');
  });

  test.each([0, 0.043])('a thin bar from %d m up to 5.5 cm is no noise, and closes the way', async (from) => {
    const points = scan([...PASSAGE, ...solid(1.004, 0, 1.016, 1.2, from, 0.055)], { spacing: 0.01, noise: 0.001 });
    expect(inFile(await importedCloud(points, { ...KNOWN, cellSize: '2cm' })).isLinked).toBe(false);
  });

  test('floor that was not seen is not assumed', async () => {
    const points = scan(PASSAGE, { spacing: 0.015 }).filter((point) => !isUnderTable(point));
    const { isLinked, beneath } = inFile(await importedCloud(points, KNOWN));
    expect([isLinked, beneath(1, 0.6)]).toEqual([false, undefined]);
  });

  test.each([1, 2])('a thinly sampled wall and stray points make no overhang (seed %i)', async (seed) => {
    const random = seededRandom(seed);
    const strays = Array.from({ length: 60 }, () => [2 * random(), 1.2 * random(), random()]);
    const points = scan([...FLOOR, ...sides(1, -1, 3, 3, 0, 1)], { spacing: 0.03, noise: 0.008, seed });
    const inside = points.filter(([x, y]) => x < 2 && y > 0 && y < 1.2);
    expect((await importedCloud([...inside, ...strays], KNOWN)).map.overhangs).toBeUndefined();
  });
});

describe('in an OctoMap', () => {
  /** The passage in voxels of 5 cm. `isSeen` says which empty places were seen to be free. */
  function tree(kind, isSeen, turn = (point) => point) {
    const [occupied, free] = [[], []];
    for (let i = 0; i < 42 * 34 * 28; i++) {
      const voxel = [i % 42, Math.floor(i / 42) % 34, Math.floor(i / 42 / 34)].map(
        (part, axis) => part - [1, 6, 2][axis],
      );
      const [x, y, z] = turn(voxel.map((part) => 0.05 * (part + 0.5)));
      if (x < 0 || x > 2 || y < 0 || y > 1.2 || z < -0.06 || z > 0.8) continue;
      if (z < 0 || (x > 0.7 && x < 1.3 && z > 0.64 && z < 0.7)) occupied.push(voxel);
      else if (isSeen(x, y, z)) free.push(voxel);
    }
    return octomap(occupied, 0.05, kind, free);
  }

  test.each(['binary', 'ColorOcTree'])('a %s tree says which places are free', async (kind) => {
    const { isFree } = await read(
      'a.bt',
      octomap(
        [
          [0, 0, 0],
          [5, -3, 2],
        ],
        0.1,
        kind,
        [
          [1, 0, 0],
          [-7, 40, 2],
        ],
      ),
    );
    const voxels = [
      [1, 0, 0],
      [-7, 40, 2],
      [0, 0, 0],
      [5, -3, 2],
      [0, 1, 0],
      [90, 0, 0],
      [65537, 0, 0],
    ];
    expect(voxels.map((voxel) => Number(isFree(...voxel.map((part) => 0.1 * (part + 0.5)))))).toEqual([
      1, 1, 0, 0, 0, 0, 0,
    ]);
  });

  test.each([0, 15])('tilted by %i°, free space links, though rays missed a voxel here and there', async (tilt) => {
    const random = seededRandom(1);
    const result = await imported(
      'a.bt',
      tree('binary', () => random() > 0.03, tiltedAboutX(-tilt)),
      { up: 'z' },
    );
    const { isLinked, beneath } = inFile(result, tiltedAboutX(tilt));
    expect(isLinked).toBe(true);
    expect(Math.abs(beneath(1, 0.6)[1] - 66)).toBeLessThan(5);
  });

  test('the space ends where it is no longer known to be free', async () => {
    const low = inFile(
      await imported(
        'a.bt',
        tree('binary', (_x, _y, z) => z < 0.3),
        { up: 'z' },
      ),
    );
    expect(low.beneath(1, 0.6)).toEqual([0, 32]);
    const curtained = inFile(
      await imported(
        'a.ot',
        tree('OcTree', (x) => Math.abs(x - 1) > 0.1),
        { up: 'z' },
      ),
    );
    expect([curtained.isLinked, curtained.beneath(1, 0.6)]).toEqual([false, undefined]);
  });
});

test('spans never leave a gap where something is, however many there are', () => {
  const random = seededRandom(1);
  for (let round = 0; round < 200; round++) {
    const spans = new Spans(
      { columns: 1, rows: 1, cellSize: 2, origin: [0, 0], heights: Float32Array.of(200) },
      300,
      3,
    );
    const things = Array.from({ length: 1 + (round % 40) }, () => Math.floor(195 * random())).map((low) => [
      low,
      low + (low % 4),
    ]);
    for (const [low, high] of things) spans.add(0, low, high);
    const gaps = [];
    for (let span = spans.first(0); span; span = spans.next(span)) gaps.push([spans.top(span), spans.roof(0, span)]);
    expect(gaps.length).toBeLessThanOrEqual(10);
    expect(gaps.filter(([from, to]) => things.some(([low, high]) => low < to && high > from && from < to))).toEqual([]);
    if (things.length === 1 && things[0][1] < 197) expect(gaps).toEqual([[things[0][1], 200]]);
  }
});
