import { describe, expect, test } from 'vitest';
import { CLOUDS, GRID, GRIDS, MESHES, OCTOMAPS, POINTS, SAMPLES, VOXELS } from './samples.js';
import { expectLandmarks, imported, read, refusal } from './support.js';
import * as write from './writers.js';

describe('every format', () => {
  test.each(Object.keys(CLOUDS))('%s gives its points', async (name) => {
    expect([...(await read(name, CLOUDS[name])).points]).toEqual(POINTS.flat());
  });

  test.each(Object.keys(MESHES))('%s gives the scene, unmirrored and where it was', async (name) => {
    const result = await imported(name, MESHES[name]);
    expectLandmarks(result, 0);
    expect(result.map).toMatchObject({ origin: [100, 200], columns: 200, rows: 150, goal: { minArea: 0 } });
  });

  test.each(Object.keys(GRIDS))('%s gives its values, top row first', async (name) => {
    const { columns, rows, values } = await read(name, GRIDS[name]);
    expect([columns, rows, [...values]]).toEqual([4, 2, GRID.flat()]);
  });

  test.each(Object.keys(OCTOMAPS))('%s gives the centres of its voxels', async (name) => {
    expect([...(await read(name, OCTOMAPS[name])).points]).toEqual(VOXELS.flat().map((part) => (part + 0.5) / 2));
  });
});

test('a pruned OctoMap leaf stands for all its voxels, and a free one for none', async () => {
  const tree = write.join(
    '# Octomap OcTree binary file\nid OcTree\nsize 17\nres 1\ndata\n',
    '\x03\0'.repeat(14),
    '\x06\0',
  );
  expect((await read('a.bt', tree)).points).toHaveLength(3 * 8);
});

test('points without coordinates are skipped and counted', async () => {
  const scene = await read('a.pcd', write.pcd([[NaN, NaN, NaN], ...POINTS], 'ascii'));
  expect(scene.points).toHaveLength(15);
  expect(scene.notes).toEqual(['Skipped 1 point without coordinates.']);
});

test.each([
  [0, 1, 2, 3, 4, 5],
  [5, 4, 3, 2, 1, 0],
])('a concave face keeps its notch', async (...face) => {
  const outline = [
    [2, 1, 0],
    [1, 1, 0],
    [1, 2, 0],
    [0, 2, 0],
    [0, 0, 0],
    [2, 0, 0],
  ];
  const { at } = await imported('l.ply', write.ply(outline, [face], 'ascii'));
  expect([at(50, 150), at(150, 50), at(120, 120)]).toEqual([0, 0, NaN]);
});

test('transparent pixels are unknown', async () => {
  const { values } = await read(
    'a.png',
    write.png(
      [
        [
          [9, 255],
          [9, 0],
        ],
      ],
      { channels: 2 },
    ),
  );
  expect([...values]).toEqual([9, NaN]);
});

test('a unit in a comment is believed', async () => {
  expect(await read('a.obj', `# Units: millimeters\n${MESHES['mesh.obj']}`)).toMatchObject({ unit: 'mm' });
});

describe('refusals name the cause', () => {
  const cuttable = Object.keys(SAMPLES).filter((name) => !/\.(xyz|csv|obj)$/.test(name));
  test.each(cuttable)('%s, cut short', async (name) => {
    const whole = Buffer.from(SAMPLES[name]);
    expect(await refusal(name, whole.subarray(0, name === 'binary.pgm' ? -4 : -14))).toMatch(/truncated/);
  });

  test.each([
    ['a.ply', '', /empty/],
    ['a.ply', 'hello', /named \.ply, but does not begin as PLY/],
    ['a.dwg', 'hello', /not one that can be imported/],
    ['a.stl', 'version https://git-lfs.example/spec/v1\n', /Git LFS pointer/],
    ['a.obj', '<!DOCTYPE html><html>', /web page/],
    ['a.png', write.join('\xff\xd8\xff\xe0'), /JPEG/],
    ['a.obj', 'v 0 0 0\nv 1 0 0\nf 1 2 3\n', /face 1 uses a vertex/],
    ['a.obj', 'v 0 0 0\nv 1 zero 0\n', /line 2, value 3: "zero" is not a number/],
    ['a.pcd', 'FIELDS a b c\nPOINTS 1\nDATA ascii\n1 2 3', /x, y and z are needed/],
    ['a.npy', write.npy(write.floats([1, 2]), [2]), /shape is \(2\)/],
    ['a.npy', write.npy('pickled', [2, 2], '|O'), /type "O"/],
    ['a.pgm', write.join('P5 3 2 255\n', new Uint8Array([0, 205, 205, 254, 254, 254])), /ROS occupancy map/],
    ['a.png', write.png([[0, 205, 254, 254]]), /ROS occupancy map/],
  ])('%s %#', async (name, content, cause) => {
    expect(await refusal(name, content)).toMatch(cause);
  });
});

test('a mislabelled file is read as what it is, and says so', async () => {
  expect((await imported('room.ply', MESHES['binary.stl'])).notes).toContain('named .ply, but holds STL data');
});
