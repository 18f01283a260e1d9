import fc from 'fast-check';
import { Ray, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { cellAt, cellCentre } from '../../../src/model/grid.js';
import { pickTerrain } from '../../../webview/geometry/picking.js';
import { plinthDepthOf } from '../../../webview/geometry/terrain.js';
import { meshOf } from '../../../webview/gl/terrain-mesh.js';
import { SEEDED, terrainOfMap } from './support.js';

function trianglesOf({ positions, indices }) {
  const corner = (i) => new Vector3().fromArray(positions, 3 * indices[i]);
  return Array.from(
    { length: indices.length / 3 },
    (_, i) => new Triangle(corner(3 * i), corner(3 * i + 1), corner(3 * i + 2)),
  );
}
const areaOf = (quads) => trianglesOf(quads).reduce((sum, triangle) => sum + triangle.getArea(), 0);

const gridsOf = (...heights) =>
  fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 7 })).chain(([columns, rows]) =>
    fc.array(fc.array(fc.constantFrom(...heights), { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    }),
  );

test('each cliff gets a vertical face of its own height, which faces the lower ground', () => {
  fc.assert(
    fc.property(gridsOf(0, 10, 30), (heights) => {
      const terrain = terrainOfMap({ heights });
      const outside = terrain.base - plinthDepthOf(terrain);
      const drops = heights.flatMap((line, r) =>
        line.flatMap((height, c) =>
          [heights[r - 1]?.[c], heights[r + 1]?.[c], line[c - 1], line[c + 1]].map((other) =>
            Math.max(0, height - (other ?? outside)),
          ),
        ),
      );
      const { sides } = meshOf(terrain);
      expect(areaOf(sides)).toBeCloseTo(2 * drops.reduce((sum, drop) => sum + drop), 2);
      for (const triangle of trianglesOf(sides)) {
        const normal = triangle.getNormal(new Vector3());
        const middle = triangle.getMidpoint(new Vector3());
        expect(normal.z).toBeCloseTo(0);
        expect(terrain.levels[cellAt(terrain, middle.x + normal.x, middle.y + normal.y)] ?? -Infinity).toBeLessThan(
          middle.z,
        );
      }
    }),
    SEEDED,
  );
});

test('the mesh has no gap, whatever mix of steps, cliffs and holes', () => {
  fc.assert(
    fc.property(
      gridsOf(0, 3, 6, 9, 20, null),
      fc.nat(),
      fc.double({ min: 0, max: 6.28, noNaN: true }),
      (heights, pick, angle) => {
        const terrain = terrainOfMap({ heights });
        const { tops, sides } = meshOf(terrain);
        const inside = new Vector3(...cellCentre(terrain, pick % terrain.levels.length), -plinthDepthOf(terrain) / 2);
        const outward = new Ray(inside, new Vector3(Math.cos(angle + 0.01), Math.sin(angle + 0.01), 1.3).normalize());
        const isLeft = ({ a, b, c }) => outward.intersectTriangle(c, b, a, true, new Vector3());
        expect([...trianglesOf(tops), ...trianglesOf(sides)].some(isLeft)).toBe(true);
      },
    ),
    { ...SEEDED, numRuns: 500 },
  );
});

test('level ground takes a few faces however many cells it has', () => {
  const { tops, sides } = meshOf(
    terrainOfMap({ size: [500, 500], shapes: [{ type: 'box', center: [500, 500], size: [200, 200], height: 20 }] }),
  );
  expect([tops.indices.length / 6, sides.indices.length / 6]).toEqual([5, 8]);
});

test('a ray picks the surface that it meets first, far from the origin too', () => {
  const [x, y] = [5e8, -3e8];
  const terrain = terrainOfMap({ origin: [x, y], heights: [[100, 100, 120, 100, 100]] });
  const pick = (from, direction) =>
    pickTerrain(terrain, new Ray(new Vector3(...from), new Vector3(...direction).normalize()));
  expect(pick([x + 9, y + 1, 500], [0, 0, -1])).toMatchObject({ cell: 4, point: [x + 9, y + 1, 100] });
  expect(pick([x - 10, y + 1, 119], [1, 0, -1])?.cell).toBe(2);
  expect(pick([x - 10, y + 1, 111], [1, 0, -1])?.cell).toBe(0);
  expect(pick([x - 10, y + 1, 121], [1, 0, 0])).toBeUndefined();
});
