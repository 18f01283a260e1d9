import { describe, expect, test } from 'vitest';
import { verifyPlan } from '../../../src/index.js';
import { cellAt } from '../../../src/model/grid.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { findRoute, findRouteOnto } from '../../../src/plan/route/route.js';
import { box, inUnit, mapOf, solve, terrainOf } from '../../support/maps.js';
import { slabBoard } from '../../support/overhangs.js';
import { groundFault } from '../export/replay.js';

const BED = box([80, 30], [40, 60], 24, { name: 'bed', bottom: 10 });
const hall = (shapes, more = {}) => ({ version: 2, cellSize: 4, size: [40, 15], shapes, ...more });
const regionCount = (document) => terrainOf(document).regions.length;

describe('the floor on the two sides of a slab', () => {
  test.each([
    [10, 2],
    [10.0001, 2],
    [10.01, 3],
  ])('with 10 cm of room and a robot.height of %d, makes %i regions with its top', (height, regions) => {
    expect(regionCount(hall([BED], { robot: { height } }))).toBe(regions);
    expect(regionCount(inUnit(hall([BED], { robot: { height } }), 'm', 0.01))).toBe(regions);
  });

  test('is one region, whose area leaves out what is beneath', () => {
    expect(terrainOf(hall([BED])).regions.map(({ area }) => area)).toEqual([120 * 60, 40 * 60]);
  });

  test.each([
    ['legs leave no way as wide as the robot', [BED, ...[4, 16, 28, 40, 52].map((y) => box([82, y], [4, 8], 24))]],
    ['a step lies beneath', [box([80, 30], [8, 60], 5), { ...BED, bottom: 20 }]],
    ['the floor beneath is unknown', [box([80, 30], [8, 60], null), BED]],
    ['a lower slab lies beneath it', [box([80, 30], [8, 60], 9, { bottom: 6 }), BED]],
    ['a solid shape is painted over it', [BED, { ...BED, bottom: undefined }]],
  ])('is two regions when %s', (_, shapes) => expect(regionCount(hall(shapes))).toBe(3));

  test('is two regions in version 1', () => expect(regionCount(hall([BED], { version: 1 }))).toBe(3));

  test('is one region beneath a top that is kept out', () => {
    expect(regionCount(hall([{ ...BED, height: null }]))).toBe(1);
  });
});

test('a start beneath a top that is kept out is refused with the cause', async () => {
  await expect(solve(hall([{ ...BED, height: null }], { goal: { start: [80, 30] } }))).rejects.toThrow(
    'it means the top there, which does not hold the robot, and not the floor beneath',
  );
});

describe('a ramp that closes the only way beneath', () => {
  /** A wall with a hatch at y 24 to 36, and a shelf whose cheapest ramp stands right before it. */
  const hatch = hall(
    [
      box([80, 30], [8, 60], null),
      box([80, 30], [8, 12], 0),
      box([80, 30], [8, 12], null, { bottom: 20 }),
      box([36, 52], [72, 16], 16, { name: 'shelf' }),
      box([72, 52], [8, 16], 16),
    ],
    { goal: { start: [20, 20] } },
  );
  const column = (y, pieces) => ({ center: [72, y], ground: 0, pieces, top: 'wedgeDown' });
  const closing = { from: 0, to: 1, blocks: 3, direction: [0, -1], start: [72, 48], end: [72, 24] };

  test('is a split to verify, and the search builds elsewhere', async () => {
    const plan = await solve(hatch);
    expect([plan.status, plan.blocks, verifyPlan(mapOf(hatch), plan).faults]).toEqual(['optimal', 3, []]);
    const structures = [{ ...closing, columns: [column(40, 2), column(32, 1)] }];
    expect(verifyPlan(mapOf(hatch), { ...plan, structures }).faults).toEqual([
      'part of region 1 is not linked to goal.start',
    ]);
  });

  test('is named where it stands already', async () => {
    const plan = await solve({ ...hatch, built: [{ ...closing, columns: [column(40, 2), column(32, 1)] }] });
    expect(plan.regions[1].why).toBe('part of it is cut off beside what stands already; try dismantling built[0]');
  });

  test('is not one that stands on the slab', async () => {
    const tunnel = [
      box([80, 30], [40, 60], 16),
      box([80, 36], [40, 16], 0),
      box([80, 36], [40, 16], 16, { bottom: 12 }),
    ];
    const across = { ...closing, columns: [column(40, 2), column(32, 1)].map((one) => ({ ...one, ground: 16 })) };
    const plan = await solve(hall([...tunnel, box([80, 52], [40, 16], 32)], { built: [across] }));
    expect([plan.status, plan.blocks, plan.structures[0].existing]).toEqual(['optimal', 3, true]);
  });
});

describe('a route', () => {
  test('leads beneath a slab, at the height of the floor', async () => {
    const analysis = await analyse(mapOf(hall([BED], { goal: { start: [20, 28], reach: [[140, 28]] } })));
    expect(findRoute(analysis, [140, 28])).toEqual([
      [20, 28, 0],
      [140, 28, 0],
    ]);
    expect(findRouteOnto(analysis, 0, [80, 28]).flat().at(-1)).toEqual([80, 28, 0]);
  });

  test('keeps to the tops or to the low ground, and changes over only in the open', async () => {
    let beneath = 0;
    for (let seed = 0; seed < 120; seed++) {
      const analysis = await analyse(mapOf(slabBoard(seed)), { search: 'published' });
      const { terrain, plan } = analysis;
      const { map, low } = terrain;
      if (!low) continue;
      const lowGround = { ...terrain, map: { ...map, heights: low.heights }, flags: low.flags };
      const inTheOpen = plan.structures.map((structure) => ({
        ...structure,
        columns: structure.columns.filter(({ center }) => !low.roofed[cellAt(map, ...center)]),
      }));
      const isByStructure = ([x, y]) =>
        plan.structures.some(({ start, end, direction: [dx, dy] }) => {
          const [along, length] = [
            (x - start[0]) * dx + (y - start[1]) * dy,
            Math.hypot(end[0] - start[0], end[1] - start[1]),
          ];
          return Math.abs((y - start[1]) * dx - (x - start[0]) * dy) < 6 && along > -6 && along < length + 6;
        });
      for (const { id } of plan.regions.filter(({ reached }) => reached)) {
        const route = findRouteOnto(analysis, id).flat();
        for (const [i, to] of route.entries()) {
          const from = route[i - 1] ?? to;
          if (isByStructure(from) && isByStructure(to)) continue;
          expect(Math.abs(to[2] - from[2]), `seed ${seed}`).toBeLessThanOrEqual(map.robot.maxStep);
          for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
            const point = from.map((value, axis) => value + share * (to[axis] - value));
            const cell = cellAt(map, point[0], point[1]);
            const isOn = (level, structures) =>
              Math.abs(level.map.heights[cell] - point[2]) <= map.robot.maxStep &&
              !groundFault(level, structures, point);
            if (isOn(terrain, plan.structures)) continue;
            expect(isOn(lowGround, inTheOpen), `seed ${seed} at ${point}`).toBe(true);
            beneath++;
          }
        }
      }
    }
    expect(beneath).toBeGreaterThan(20);
  });
});
