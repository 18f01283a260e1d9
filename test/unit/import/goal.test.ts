import { describe, expect, test } from 'vitest';
import { synthesize } from '../../../src/index.js';
import { patchCentre } from '../../../src/terrain/patches.js';
import { flipped, ground, moved, scan, sheet, sides, solid, standing, table, turnedAboutZ } from './scenes.js';
import { imported, importedCloud, probe } from './support.js';
import { binaryStl } from './writers.js';

const KNOWN = { unit: 'm', up: 'z', ceiling: '1.5m' };
const model = (triangles, options = {}) => imported('a.stl', binaryStl(triangles), { ...KNOWN, ...options });
const wall = (x0, y0, x1, y1) => solid(x0, y0, x1, y1, 0, 2.4);
const ROOM = [...sheet(0, 0, 3, 2.4, 0), ...flipped(sides(0, 0, 3, 2.4, 0, 2.4))];

describe('walls', () => {
  test('are told from ground that is not there, and are as high as the cut', async () => {
    const result = await model([...sheet(0, 0, 2, 1, 0), ...sheet(0, 1, 1, 2, 0), ...wall(0.4, 0.2, 0.6, 0.8)]);
    const { isWall } = probe(result);
    expect([isWall(50, 50), isWall(150, 150), result.at(150, 150)]).toEqual([true, false, NaN]);
    expect(result.map.walls.height).toBe(150);
    expect((await model(sheet(0, 0, 1, 1, 0))).text).not.toContain('walls');
  });

  test('in a scan hold what their faces hide, but no lone pole and no shadow', async () => {
    const isHidden = (x, y) =>
      (x > 0.4 && x < 1 && y > 0.4 && y < 1) || (x > 1.4 && x < 1.6) || Math.hypot(x - 0.7, y - 1.5) < 0.15;
    const faces = [
      ...sides(0.4, 0.4, 1, 1, 0, 1.8),
      ...sides(1.4, 0, 1.6, 3, 0, 1.8),
      ...sides(0.2, 1.2, 0.24, 1.24, 0, 1.8),
    ];
    const points = [...ground(2, 0.02, (x, y) => (isHidden(x, y) ? undefined : 0)), ...scan(faces, { spacing: 0.02 })];
    const result = await importedCloud(
      points.filter(([, y]) => y < 2),
      KNOWN,
    );
    const { isWall } = probe(result);
    const places = [
      [70, 70],
      [150, 100],
      [70, 150],
      [21, 121],
    ];
    expect(places.map((place) => result.at(...place))).toEqual([NaN, NaN, NaN, NaN]);
    expect(places.map((place) => isWall(...place))).toEqual([true, true, false, false]);
  });

  test('of a grid are what is above a given cut', async () => {
    const { map } = await imported('a.csv', '0,0,0,200\n0,,0,200', { cellSize: '2cm', unit: 'cm', ceiling: '1m' });
    expect([map.walls.height, ...map.walls.cells]).toEqual([100, 0, 0, 0, 1, 0, 0, 0, 1]);
  });
});

describe('the goal', () => {
  const THINGS = {
    'a strip along a wall': [solid(0.2, 0, 1.4, 0.12, 0.9, 0.93), [0.8, 0.06], true],
    'a ledge under the cut': [solid(1.6, 0, 2.8, 0.26, 1.3, 1.35), [2.2, 0.13], true],
    'the top of a partition': [standing(1.4, 0.6, 1.54, 1.8, 1.05), [1.47, 1.2], true],
    'a desk': [table(1.8, 0.6, 2.6, 1.2), [2.2, 0.9], false],
    'a shelf': [solid(0, 0.4, 0.26, 1.4, 0.98, 1), [0.13, 0.9], false],
    'a high bookcase': [standing(0, 1.6, 0.36, 2.4, 1.3), [0.18, 2], false],
    'a bunk at the cut': [solid(1.9, 1.6, 3, 2.4, 1.4, 1.46), [2.5, 2], false],
    'a pedestal': [standing(1.02, 2, 1.2, 2.18, 0.6), [1.11, 2.09], false],
    'a low beam': [standing(0.7, 0.6, 0.84, 1.8, 0.16), [0.77, 1.2], false],
  };

  test.each([0, 30])('leaves out ledges and keeps furniture, in a room turned by %i°', async (angle) => {
    const turn = turnedAboutZ(angle);
    const result = await model(moved([...ROOM, ...Object.values(THINGS).flatMap(([thing]) => thing)], turn));
    const { isSkipped, regionAt, terrain } = probe(result);
    for (const [name, [, [x, y], isLedge]] of Object.entries(THINGS)) {
      const place = turn([100 * x, 100 * y, 0]);
      expect(regionAt(...place), name).toBeGreaterThanOrEqual(0);
      expect(isSkipped(...place), name).toBe(isLedge);
    }
    // Aslant, the strip falls into several regions.
    const kept = terrain.regions.filter(({ patch }) => !isSkipped(...patchCentre(terrain, patch)));
    expect(kept.map(({ height }) => height).sort((a, b) => a - b)).toEqual([0, 16, 60, 72, 100, 130, 146]);
    expect(result.notes).toMatch(
      /need not reach \d ledges \([^)]*\)\. To require one, delete its point from goal\.skip/,
    );
  });

  test('keeps narrow treads, along a wall and up to the cut', async () => {
    const stairs = Array.from({ length: 8 }, (_, i) => standing(1.56 + 0.18 * i, 0, 3, 0.9, 0.18 * (i + 1)));
    const result = await model([...ROOM, ...stairs.flat()]);
    expect(probe(result).terrain.regions).toHaveLength(9);
    expect(result.map.goal.skip).toBeUndefined();
  });

  test('keeps a desk under a low cut', async () => {
    expect((await model([...ROOM, ...table(1, 1, 2, 1.4)], { ceiling: '75cm' })).map.goal.skip).toBeUndefined();
  });

  test('leaves out the inside of a hollow wall and the ground outside, with no warning', async () => {
    const scene = [...sheet(-0.3, -0.3, 3.3, 2.7, 0), ...sides(0, 0, 3, 2.4, 0, 2.4), ...sides(1, 1, 2, 1.3, 0, 2.4)];
    const result = await model([...scene, ...standing(0.3, 0.3, 0.7, 0.7, 0.08)], { cellSize: '4cm' });
    expect(result.notes).toContain('need not reach 2 pockets');
    const plan = await synthesize(result.map);
    expect([plan.status, plan.blocks, plan.warnings ?? []]).toEqual(['optimal', 1, []]);
  });

  test('leaves out a slot in a low hollow wall', async () => {
    const faces = [
      standing(1, 1, 2, 1.04, 1),
      standing(1, 1.2, 2, 1.24, 1),
      standing(1, 1, 1.04, 1.24, 1),
      standing(1.96, 1, 2, 1.24, 1),
    ];
    expect(probe(await model([...ROOM, ...faces.flat()])).isSkipped(150, 112)).toBe(true);
  });

  test('keeps a furnished room behind a closed door, and a room inside a larger yard', async () => {
    const annex = [...sheet(3, 0, 5, 2.4, 0), ...sides(3, 0, 5, 2.4, 0, 2.4)];
    expect((await model([...ROOM, ...annex, ...standing(3.5, 0.2, 4.4, 2.2, 0.4)])).map.goal.skip).toBeUndefined();
    expect((await model([...ROOM, ...annex])).map.goal.skip).toHaveLength(1);
    expect((await model([...sheet(-1, -1, 4, 3.4, 0), ...sides(0, 0, 3, 2.4, 0, 2.4)])).map.goal.skip).toBeUndefined();
  });

  test('of a scan leaves out a scrap of floor beyond a shadow, but not the treads or a desk there', async () => {
    const heightAt = (x, y) => {
      if (x < 1.6) return 0;
      if (y < 0.5) return x > 2 && x < 2.5 ? 0 : undefined;
      if (y > 2.2) return x > 2 ? 0.72 : undefined;
      return y > 0.8 && y < 1.9 && (x - 1.6) % 0.3 > 0.1 ? -0.17 * Math.ceil((x - 1.6) / 0.3) : undefined;
    };
    const result = await importedCloud(ground(2.8, 0.02, heightAt), KNOWN);
    const { isSkipped, terrain } = probe(result);
    expect([terrain.regions.length, result.map.goal.skip.length, isSkipped(225, 25)]).toEqual([7, 1, true]);
  });

  test('never leaves out home, though it looks like a ledge', async () => {
    const result = await model([...sheet(0, 0, 3, 0.16, 0), ...standing(0.3, 0, 3, 0.16, 1.45)]);
    expect(probe(result).terrain.regions.map(({ height }) => height)).toEqual([0, 145]);
    expect(result.map.goal.skip).toBeUndefined();
  });
});
