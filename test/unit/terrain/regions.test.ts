import { expect, test } from 'vitest';
import { lowerMedian } from '../../../src/base/median.js';
import { STEEP } from '../../../src/terrain/flags.js';
import { anchorAt, patchCentre } from '../../../src/terrain/patches.js';
import { chequer } from '../../bench/search-maps.js';
import { box, dice, room, roughMap, terrainOf } from '../../support/maps.js';

const slope = (center, size, height) => ({ type: 'slope', center, size, height });

test('a step of exactly maxStep is no cliff', () => {
  expect(terrainOf(room([box([80, 80], [40, 40], 4)])).regions).toHaveLength(1);
  expect(terrainOf(room([box([80, 80], [40, 40], 4.01)])).regions).toHaveLength(2);
});

test('regions are numbered in reading order, with their area and median height', () => {
  const { regions } = terrainOf(room([box([30, 30], [20, 20], 16), box([120, 120], [40, 10], 24)]));
  expect(regions.map(({ area, height }) => [area, height])).toEqual([
    [160 * 160 - 800, 0],
    [400, 24],
    [400, 16],
  ]);
});

test('a top smaller than the robot is no region, even for a point robot', () => {
  for (const robot of [{}, { passage: 0 }])
    expect(terrainOf(room([box([81, 81], [6, 6], 16)], { robot })).regions).toHaveLength(1);
});

test('only a point robot climbs a narrow plank', () => {
  const shapes = [box([120, 40], [40, 40], 16), slope([80, 41], [40, 2], 16)];
  expect(terrainOf(room(shapes)).regions).toHaveLength(2);
  expect(terrainOf(room(shapes, { robot: { passage: 0 } })).regions).toHaveLength(1);
});

test('flat floor beyond a cliff does not dilute a steep slope', () => {
  const terrain = terrainOf(room([slope([82, 50], [16, 30], 24), box([110, 50], [40, 30], 24)]));
  expect(terrain.regions).toHaveLength(2);
  expect(terrain.flags.some((flag) => flag & STEEP)).toBe(true);
});

test('unknown ground parts regions', () => {
  expect(terrainOf(room([box([81, 80], [2, 160], null)])).regions).toHaveLength(2);
});

test('areas equal a count of the cells under the patches, and each inner patch is on its region', () => {
  for (let seed = 0; seed < 20; seed++) {
    const terrain = terrainOf(roughMap(seed));
    const {
      regions,
      patchRegion,
      rules: { patchSize },
      map,
    } = terrain;
    const cells = regions.map(() => new Set());
    patchRegion.forEach((region, patch) => {
      for (let i = 0; i < patchSize ** 2; i++)
        cells[region]?.add(patch + (i % patchSize) + Math.floor(i / patchSize) * map.columns);
    });
    expect(regions.map((region) => region.cells)).toEqual(cells.map(({ size }) => size));
    for (const { id, patch } of regions)
      expect(patchRegion[anchorAt(terrain, ...patchCentre(terrain, patch))]).toBe(id);
  }
});

test('the lower median equals the middle of the sorted values', () => {
  const { between } = dice(1);
  for (let run = 0; run < 500; run++) {
    const values = Float64Array.from({ length: between(1, 40) }, () => between(0, 1 + (run % 20)));
    expect(lowerMedian(values.slice())).toBe(values.sort()[(values.length - 1) >> 1]);
  }
});

test('a map with more regions than the limit is refused, with their number', () => {
  expect(terrainOf(chequer(500, 500)).regions).toHaveLength(250_000);
  expect(() => terrainOf(chequer(500, 501))).toThrow('the map has 250,500 regions; the limit is 250,000');
});
