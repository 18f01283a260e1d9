import fc from 'fast-check';
import { Box3, Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { cellAt } from '../../../src/model/grid.js';
import { pickTerrain } from '../../../webview/geometry/picking.js';
import { frameOfShape } from '../../../webview/geometry/shapes.js';
import { meshOf } from '../../../webview/gl/terrain-mesh.js';
import { DARK, rgbOf } from '../../../webview/picture/palette.js';
import { cutColourOf, paintSurfaces, seenFromAbove } from '../../../webview/picture/surface.js';
import { SEEDED, terrainOfMap } from './support.js';

const TABLE = { type: 'box', center: [40, 30], size: [40, 40], height: 72, bottom: 68 } as const;
const LEG = { type: 'box', center: [22, 12], size: [4, 4], height: 72 };
const LOW_SHELF = { type: 'box', center: [90, 30], size: [20, 20], height: 20, bottom: 6 };
const room = terrainOfMap({ version: 2, size: [55, 30], shapes: [TABLE, LEG, LOW_SHELF] });
const [floor, table] = [room.regions[0], room.regions[cellAt(room, 40, 30)]];

const rayOf = (from, direction) => new Ray(new Vector3(...from), new Vector3(...direction).normalize());

/** Cells of a top, and of a floor and an underside where they are open. */
const CELLS = [[0], [10], [30], [30, 0, 20], [30, 0, 10], [30, 10, 20], [20, 0, 10], [50, 0, 40]];
const gridOf = (cell) => fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { minLength: 4, maxLength: 4 });
const terrains = gridOf(fc.constantFrom(...CELLS)).map((rows) => {
  const [heights, floor, underside] = [0, 1, 2].map((i) => rows.map((row) => row.map((cell) => cell[i] ?? null)));
  const solids = rows.flatMap((row, r) =>
    row.flatMap(([top, floor, underside], c) =>
      (floor === undefined
        ? [[-99, top]]
        : [
            [-99, floor],
            [underside, top],
          ]
      ).map(
        ([low, high]) => new Box3(new Vector3(20 * c, 60 - 20 * r, low), new Vector3(20 * c + 20, 80 - 20 * r, high)),
      ),
    ),
  );
  const sizes = { cellSize: 20, blocks: { size: 20 }, robot: { maxStep: 1 } };
  return { solids, terrain: terrainOfMap({ version: 2, ...sizes, heights, overhangs: { floor, underside } }) };
});
const within = (low, high) => fc.integer({ min: 10 * low, max: 10 * high }).map((tenths) => tenths / 10 + 0.013);
const rays = fc
  .tuple(within(1, 79), within(1, 79), within(1, 60), within(-9, 9), within(-9, 9), within(-9, 3))
  .map(([x, y, z, ...direction]) => rayOf([x, y, z], direction));

function trianglesOf(terrain): [Vector3, Vector3, Vector3][] {
  const { tops, sides, slabTops, slabSides, undersides } = meshOf(terrain);
  const base = new Vector3(0, 0, terrain.base);
  return [tops, sides, slabTops, slabSides, undersides].flatMap(({ positions, indices }) => {
    const corner = (i) => new Vector3().fromArray(positions, 3 * indices[i]).add(base);
    return Array.from({ length: indices.length / 3 }, (_, i) => [corner(3 * i), corner(3 * i + 1), corner(3 * i + 2)]);
  });
}

test('a ray meets the mesh where it meets the solids, from above, from the side and from beneath', () => {
  const property = fc.property(
    terrains,
    fc.array(rays, { minLength: 40, maxLength: 40 }),
    ({ terrain, solids }, all) => {
      const triangles = trianglesOf(terrain);
      // Level faces overlap their neighbours by a hair.
      const grown = solids.map((solid) => solid.clone().expandByVector(new Vector3(0.7, 0.7, 0.01)));
      for (const ray of all.filter(({ origin }) => !grown.some((solid) => solid.containsPoint(origin)))) {
        const nearest = (hits) => Math.min(...hits.map((hit) => hit?.distanceTo(ray.origin) ?? Infinity));
        const met = nearest(triangles.map((corners) => ray.intersectTriangle(...corners, true, new Vector3())));
        const [least, most] = [grown, solids].map((boxes) =>
          nearest(boxes.map((box) => ray.intersectBox(box, new Vector3()))),
        );
        expect(met).toBeGreaterThanOrEqual(least);
        expect(met).toBeLessThanOrEqual(most + 0.01);
      }
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 30 });
});

test('the top of a table is picked from above, and the floor beneath it from the side', () => {
  expect(pickTerrain(room, rayOf([41, 31, 200], [0, 0, -1]))).toMatchObject({
    point: [41, 31, 72],
    isBeneath: false,
    region: table,
  });
  const beneath = pickTerrain(room, rayOf([41, -29, 60], [0, 1, -1]));
  expect(beneath).toMatchObject({ cell: cellAt(room, 41, 31), isBeneath: true, region: floor });
  expect(beneath.point[2]).toBe(0);
  expect(pickTerrain(room, rayOf([41, -10, 70], [0, 1, 0]))).toMatchObject({ isBeneath: false, region: table });
  expect(pickTerrain(room, rayOf([41, -10, 60], [0, 1, 0]))).toBeUndefined();
});

test('a cut takes off a top that is above it, and leaves a cap on a leg or a top that it goes through', () => {
  const pick = (x, y, cut) => pickTerrain(room, rayOf([x, y, 200], [0, 0, -1]), { cut });
  expect(pick(41, 31, 50)).toMatchObject({ isBeneath: true, region: floor, distance: expect.closeTo(200) });
  expect(pick(41, 31, 70)).toMatchObject({ isBeneath: false, region: table, distance: expect.closeTo(130) });
  expect(pick(21, 11, 50)).toMatchObject({ isBeneath: false, region: table, distance: expect.closeTo(150) });
});

test('from above, the floor beneath has the colour of its region only where the robot fits', () => {
  const { surface, groundSurface } = paintSurfaces(room, DARK, { layers: { regions: true } as never });
  const colourAt = (x, y, cut) => {
    const at = 4 * cellAt(room, x, y);
    return [...seenFromAbove(room, surface, groundSurface, cut, DARK).surface.subarray(at, at + 3)];
  };
  const tint = DARK.regions[room.regionColours[table]];
  expect(colourAt(41, 31, Infinity)).toEqual(rgbOf(tint));
  expect(colourAt(41, 31, 50)).toEqual(rgbOf(DARK.regions[0]));
  expect(colourAt(21, 11, 50)).toEqual(rgbOf(cutColourOf(tint, DARK)));
  expect(colourAt(91, 31, 4)).toEqual(rgbOf(DARK.bare));
});

test('heights count from the floor beneath, though no top is as low', () => {
  const terrain = terrainOfMap({ version: 2, size: [9, 9], shapes: [{ ...TABLE, size: [999, 999] }] });
  expect([terrain.base, terrain.ground[0], terrain.undersides[0], terrain.levels[0]]).toEqual([0, 0, 68, 72]);
});

test("a slab's frame ends at its underside", () => {
  const heights = frameOfShape(room, { ...TABLE, center: [40, 30], size: [40, 40] }).lines.flatMap((line) =>
    line.map(([, , z]) => z),
  );
  expect(new Set(heights)).toEqual(new Set([68, 72]));
});
