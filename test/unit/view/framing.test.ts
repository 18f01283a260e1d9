import fc from 'fast-check';
import { Box2, Box3, Line3, Vector2, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { middlesOfRegions } from '../../../webview/geometry/region-middles.js';
import { LabelPlaces, leaderOf } from '../../../webview/stage/label-places.js';
import { bestDirectionFor, highlightsOf } from '../../../webview/stage/viewpoints.js';
import { terrainOfMap, SEEDED } from './support.js';

const box = (center, size, height) => ({ type: 'box', center, size, height });
const CRATE = box([200, 200], [40, 40], 16);
const boundsOf = (points) => new Box3().setFromPoints(points.map((point) => new Vector3(...point)));

test('a view opens on what stands on the floor, whatever the corner of the map is', () => {
  for (const height of [0, null]) {
    const terrain = terrainOfMap({ size: [200, 200], shapes: [CRATE, box([0, 400], [40, 40], height)] });
    const bounds = boundsOf(highlightsOf(terrain));
    expect(bounds.containsBox(new Box3(new Vector3(180, 180, 0), new Vector3(220, 220, 16)))).toBe(true);
    expect(bounds.getSize(new Vector3()).length()).toBeLessThan(100);
  }
  expect(highlightsOf(terrainOfMap({ size: [50, 50] }))).toBeUndefined();
});

test('the robot is in the opening view unless it is far off', () => {
  const terrain = terrainOfMap({ size: [200, 200], shapes: [CRATE] });
  const leftWith = (point) => boundsOf(highlightsOf(terrain, { structures: [], home: { point } })).min.x;
  expect(leftWith([160, 200])).toBeLessThan(160);
  expect(leftWith([20, 200])).toBeGreaterThan(160);
});

test('the camera looks down more steeply on a structure that walls hide', () => {
  const columns = [{ center: [100, 100], ground: 0, pieces: 1 }];
  const structures = [{ columns, start: [92, 100], end: [108, 100], direction: [1, 0] }];
  const elevationWith = (wall) => {
    const shapes = [box([100, 100], [200, 200], wall), box([100, 100], [100, 100], 0)];
    return bestDirectionFor(terrainOfMap({ size: [100, 100], shapes }), structures)[2];
  };
  expect(elevationWith(70)).toBeGreaterThan(elevationWith(8));
});

test("a region's label points at its middle, if that is on the region", () => {
  const [floor, crate] = middlesOfRegions(terrainOfMap({ size: [200, 200], shapes: [CRATE] }));
  expect(floor).toBeUndefined();
  expect(Math.hypot(crate[0] - 200, crate[1] - 200)).toBeLessThan(2);
});

test('labels keep off the toolbars, each other and the lines of others', () => {
  const toolbar = new Box2(new Vector2(0, 0), new Vector2(200, 60));
  const pixels = fc.array(fc.tuple(fc.nat(400), fc.nat(300)), { minLength: 8, maxLength: 20 });
  const pointsAlong = (ends) => {
    const line = new Line3(...ends.map(({ x, y }) => new Vector3(x, y, 0)));
    return Array.from({ length: 41 }, (_, i) => line.at(i / 40, new Vector3()));
  };
  const property = fc.property(pixels, (points) => {
    const places = new LabelPlaces(new Vector2(400, 300), [], [toolbar]);
    const labels = points
      .map((point) => new Vector2(...point))
      .map((pixel) => ({ pixel, box: places.take(pixel, new Vector2(90, 18), 0, false)?.box }))
      .filter((label) => label.box);
    for (const label of labels) {
      const others = [toolbar, ...labels.filter((other) => other !== label).map((other) => other.box)];
      const line = pointsAlong(leaderOf(label.pixel, label.box));
      const insides = others.slice(1).map((other) => other.clone().expandByScalar(-1));
      expect(others.filter((other) => other.intersectsBox(label.box))).toEqual([]);
      expect(insides.filter((inside) => line.some((point) => inside.containsPoint(point)))).toEqual([]);
    }
  });
  fc.assert(property, SEEDED);
});
