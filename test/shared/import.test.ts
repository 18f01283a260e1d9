import { expect, test } from 'vitest';
import { importMap, parseMap, synthesize, verifyPlan } from '../../src/index.js';
import { FOLDER, publicFiles, SCALES } from './import-options.js';

const load = (name, options = SCALES[name]) => importMap(`${FOLDER}/${name}`, options);

async function solve(name, options = SCALES[name]) {
  const map = parseMap((await load(name, options)).text);
  const plan = await synthesize(map, { timeLimit: 40 });
  expect(verifyPlan(map, plan).faults).toEqual([]);
  return plan;
}

/** Regions within 5 cm of a height and of at least an area in square metres. */
const surfaces = (plan, height, area) =>
  plan.regions.filter((region) => Math.abs(region.height - height) <= 5 && region.area >= area * 1e4);

test('the entrance has five levels, linked by four ramps', async () => {
  const plan = await solve('anymal_entrance_stairs.pcd');
  const levels = plan.regions
    .filter((region) => region.required)
    .map((region) => region.height)
    .sort((a, b) => a - b);
  expect(levels).toHaveLength(5);
  [0, 18, 34, 50, 68].forEach((height, i) => expect(Math.abs(levels[i] - height)).toBeLessThan(2.5));
  expect(plan.status).toBe('optimal');
  expect(plan.structures).toHaveLength(4);
});

test('the lab has 10 regions and takes at most 15 blocks', async () => {
  const plan = await solve('hpp_bauzil_stairs.stl', { cellSize: '2cm' });
  expect(plan.regions).toHaveLength(10);
  expect(plan.status).toBe('optimal');
  expect(plan.blocks).toBeLessThanOrEqual(15);
});

test('the picture of stairs has 4 regions', async () => {
  expect((await solve('straight_stairs_1m_1m_60cm.png')).regions).toHaveLength(4);
});

test("the office's desks are reached from the floor", async () => {
  const plan = await solve('freiburg1_360.bt');
  expect(Math.abs(plan.regions[plan.home.region].height)).toBeLessThan(2);
  expect(surfaces(plan, 75, 0.4).map((desk) => desk.reached)).toEqual([true, true]);
  expect(plan.regions.filter(({ required, height }) => required && height > 120)).toEqual([]);
  expect(plan.warnings ?? []).toEqual([]);
});

test('the floor runs beneath a table that spans it', async () => {
  const plan = await synthesize(parseMap((await importMap('../shared/cases/imports/under-table.obj')).text));
  expect(plan.regions.map(({ height }) => height)).toEqual([0, 72]);
});

test("the flat's bed and tables are reached from the floor", async () => {
  const plan = await solve('dream_apartment.glb');
  expect(plan.regions[plan.home.region].height).toBe(0);
  const furniture = plan.regions.filter(({ height, area }) => height > 20 && area > 1.5e4);
  expect(furniture.map(({ reached }) => reached)).toEqual([true, true, true]);
});

test('an occupancy map and a landscape are refused for what they are', async () => {
  await expect(load('aws_small_house_map.pgm')).rejects.toThrow(/ROS occupancy map/);
  await expect(load('landlab_hugo_site.asc', {})).rejects.toThrow(/760 m × 550 m takes 66 million cells/);
});

/** The up axis, the tilt in degrees, and the floor's height in the file in centimetres, as the README measures them. */
const FRAMES = {
  'freiburg1_360.bt': ['z', 0, 4],
  'geb079.bt': ['z', 0, -4],
  'gao_room_map.ot': ['-y', 18, -138],
  'anymal_entrance_stairs.pcd': ['z', 0, 59],
  'atlas_terrain_close_rect.pcd': ['z', 0, -1],
  'pcl_capture0001.pcd': ['-y', 3.6, -84.5],
  'anybotics_maze.ply': ['z', 0, -1],
  'quadsdk_parkour_local_min.ply': ['z', 0, 0],
  'webots_room.xyz': ['z', 0, -24],
  'stairs_points.npy': ['z', 4, -80],
  'hpp_bauzil_stairs.stl': ['z', 0, 0],
  'hpp_chair.stl': ['z', 0, 0],
  'kaykit_stairs.obj': ['y', 0, 0],
  'wooden_table_02_1k.gltf': ['y', 0, 0],
  'kenney_stairs_corner.glb': ['y', 0, 0],
  'dream_apartment.glb': ['y', 0, 0],
};

test.each(publicFiles().filter((name) => !name.endsWith('.pgm')))(
  '%s has its floor at 0, the right way up',
  async (name) => {
    const { text } = await load(name);
    const map = parseMap(text);
    const known = map.heights.filter(Number.isFinite);
    const share = (passes) => known.filter(passes).length / known.length;
    expect(map.warnings).toEqual([]);
    expect(share((height) => height < -20)).toBeLessThan(0.01);
    expect(share((height) => Math.abs(height) <= 4)).toBeGreaterThan(name.endsWith('.asc') ? 0 : 0.1);
    if (SCALES[name]) return;

    const [up, tilt, floor] = FRAMES[name];
    const { source } = JSON.parse(text);
    expect(source).toMatchObject({ up, unit: 'm' });
    const upright = Math.abs(source.transform[2][up.endsWith('y') ? 1 : 2]) / 100;
    expect(Math.abs((Math.acos(upright) * 180) / Math.PI - tilt)).toBeLessThan(1);
    expect(Math.abs(-source.transform[2][3] - floor)).toBeLessThan(3);
  },
);
