import { expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { structureOf } from '../../../src/candidates/candidate.js';
import { CandidateFinder } from '../../../src/candidates/finder.js';
import { CandidateIndex } from '../../../src/obstruction/candidate-index.js';
import { occupancyOf } from '../../../src/obstruction/occupancy.js';
import { holdsPatch } from '../../../src/obstruction/spans.js';
import { sideView } from '../../../src/plan/side-view.js';
import { structureFault } from '../../../src/terrain/structure-fault.js';
import { judgeOf, patchesRemoved } from '../../support/brute-force.js';
import { box, candidatesOf, room, roughMap, terrainOf } from '../../support/maps.js';

const BLOCKS = [
  ["the map's cubes", undefined],
  ['long, low blocks', { length: 13, width: 8, height: 5 }],
  ['wide, high blocks', { length: 7, width: 10, height: 9 }],
];
const seeds = (count) => [...Array(count).keys()];
const everyFew = (items, wanted) => items.filter((_, i) => i % Math.ceil(items.length / wanted) === 0);

test.each(BLOCKS)('every candidate on a rough map is valid, and knows its anchors, with %s', (_, block) => {
  let checked = 0;
  for (const terrain of seeds(25).map((seed) => terrainOf(roughMap(seed), block))) {
    for (const candidate of candidatesOf(terrain)) {
      const structure = structureOf(candidate, terrain.rules);
      expect(structureFault(terrain, structure)).toBeUndefined();
      expect(occupancyOf(terrain, structure).anchors).toEqual(candidate.anchors);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(500);
});

test.each(BLOCKS)('removed patches and collisions agree with a test of every cell and pair, with %s', (_, block) => {
  let collisions = 0;
  for (const terrain of seeds(12).map((seed) => terrainOf(roughMap(seed), block))) {
    const candidates = everyFew(candidatesOf(terrain), 15);
    const index = new CandidateIndex(terrain, candidates);
    finish(index.update());
    const { collide } = judgeOf(terrain, { candidates });
    for (const [a, candidate] of candidates.entries()) {
      const inSpans = [...terrain.patchRegion.keys()].filter(
        (patch) => terrain.patchRegion[patch] >= 0 && holdsPatch(index.removedBy(a), patch),
      );
      expect(inSpans).toEqual([...patchesRemoved(terrain, candidate)]);
      expect(index.collisionsOf(a).toSorted((x, y) => x - y)).toEqual(
        [...candidates.keys()].filter((b) => a !== b && collide(a, b)),
      );
      collisions += index.collisionsOf(a).length;
    }
  }
  expect(collisions).toBeGreaterThan(50);
});

test.each([10, 25, 45, 70, 160, 305])('ramps leave a box turned by %i degrees nearly square on', (angle) => {
  const errors = candidatesOf(terrainOf(room([box([80, 80], [70, 70], 8, { angle })])))
    .map(({ direction: [x, y] }) => ((Math.atan2(y, x) * 180) / Math.PI - angle + 765) % 90)
    .map((error) => Math.abs(error - 45))
    .sort((a, b) => a - b);
  expect(errors.length).toBeGreaterThan(60);
  expect(errors[errors.length >> 1]).toBeLessThanOrEqual(10.01);
});

test('the edge of a narrow turned beam fails the flatness test, and that of a wide box passes', () => {
  const shareRejected = (size) => {
    const finder = new CandidateFinder(
      terrainOf(room([box([80, 80], size, 8, { angle: 45 })], { robot: { width: 4 } })),
      true,
    );
    finish(finder.run());
    return finder.buildPoints.filter(({ rejection }) => rejection === 'notStraight').length / finder.buildPoints.length;
  };
  expect(shareRejected([80, 5])).toBeGreaterThan(0.5);
  expect(shareRejected([80, 80])).toBeLessThan(0.2);
});

test('a top one block wide has a way down on each side', () => {
  const directions = candidatesOf(terrainOf(room([box([80, 80], [8, 8], 16)]))).map(({ direction }) =>
    direction.join(),
  );
  expect(directions.sort()).toEqual(['-1,0', '0,-1', '0,1', '1,0']);
});

test('a region that stops short of its cliff still gets ramps', () => {
  const roundedRim = [box([80, 80], [44, 44], 12.5), box([80, 80], [40, 40], 16)];
  const terrain = terrainOf(room(roundedRim, { robot: { maxSlope: 0.5, slopeWindow: 0 } }));
  expect(terrain.regions[1].area).toBeLessThan(40 * 40);
  expect(candidatesOf(terrain).length).toBeGreaterThan(20);
});

test('a bridge found from both ends is listed once', () => {
  const terrain = terrainOf(room([box([40, 80], [16, 8], 16), box([72, 80], [16, 8], 16)]));
  expect(candidatesOf(terrain).filter(({ from, to }) => from > 0 && to > 0)).toHaveLength(1);
});

test('the side view shows the backward pass lifting the far end of a bridge', () => {
  const near = terrainOf(room([box([40, 80], [16, 8], 16), box([72, 80], [16, 8], 16)]));
  const { columns } = sideView(
    near,
    structureOf(
      candidatesOf(near).find(({ from, to }) => from > 0 && to > 0),
      near.rules,
    ),
  );
  expect(columns.map(({ forward }) => forward)).toEqual([
    [2, 1],
    [1, 0],
  ]);
  expect(columns.map(({ levels }) => levels)).toEqual([
    [2, 1],
    [1, 2],
  ]);
});

test("a ramp takes its columns from a block's length, its landings from the width and its levels from the height", () => {
  const terrain = terrainOf(room([box([80, 80], [8, 8], 15)], { robot: { maxStep: 1 } }), {
    length: 12,
    width: 8,
    height: 5,
  });
  const east = candidatesOf(terrain).find(({ direction }) => direction[0] === 1);
  expect(structureOf(east, terrain.rules)).toMatchObject({
    blocks: 6,
    start: [80, 80],
    columns: [3, 2, 1].map((pieces, i) => ({ center: [90 + 12 * i, 80], pieces, top: 'wedgeDown' })),
    end: [124, 80],
  });
});
