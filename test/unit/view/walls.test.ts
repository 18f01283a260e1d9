import { Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { wallRowsOf } from '../../../src/map/walls.js';
import { cellAt, type Point } from '../../../src/model/grid.js';
import { cutawayOf, wallTilesOf, wallTopAt } from '../../../webview/geometry/cutaway.js';
import { pickTerrain } from '../../../webview/geometry/picking.js';
import { KEPT_OUT, UNSEEN, WALL } from '../../../webview/geometry/terrain.js';
import { wallMeshOf } from '../../../webview/gl/wall-mesh.js';
import { terrainOfMap } from './support.js';

const [SIDE, HIGH, LOW] = [120, 100, 10];
const grid = { columns: SIDE, rows: SIDE, cellSize: 4, origin: [0, 0] as Point };
const rowsOf = (valueAt) =>
  Array.from({ length: SIDE }, (_, row) => Array.from({ length: SIDE }, (_, column) => valueAt(column, row)));

// Thick outer walls, a thin one from west to east with a doorway under a lintel, and a patch that was not seen.
const isWall = (column, row) => Math.min(column, row, SIDE - 1 - column, SIDE - 1 - row) < 8 || row === 60;
const isDoorway = (column, row) => row === 60 && column >= 20 && column < 40;
const isUnseen = (column, row) => Math.abs(column - 90) < 3 && Math.abs(row - 30) < 3;
const flat = terrainOfMap({
  version: 2,
  cellSize: 4,
  heights: rowsOf((column, row) => (isWall(column, row) || isUnseen(column, row) ? null : 0)),
  walls: { height: HIGH, rows: wallRowsOf(grid, (cell) => isWall(cell % SIDE, Math.floor(cell / SIDE))) },
  overhangs: {
    floor: rowsOf((column, row) => (isDoorway(column, row) ? 0 : null)),
    underside: rowsOf((column, row) => (isDoorway(column, row) ? 80 : null)),
  },
  shapes: [{ type: 'box', center: [100, 100], size: [20, 20], height: null }],
});
const tiles = wallTilesOf(flat);
const MIDDLES = { north: [60, 4], south: [60, 115], west: [4, 30], east: [115, 30], inner: [80, 60] } as const;
const topsFor = (ahead?: Point) => {
  const cutaway = cutawayOf(tiles, ahead);
  return Object.values(MIDDLES).map(([column, row]) => Math.round(wallTopAt(cutaway, column, row)));
};

test('walls, ground that was not seen and ground that is kept out are told apart', () => {
  const places = [
    [2, 2],
    [362, 358],
    [100, 100],
    [200, 100],
  ];
  expect(places.map(([x, y]) => flat.blanks[cellAt(flat, x, y)])).toEqual([WALL, UNSEEN, KEPT_OUT, 0]);
  expect(wallTilesOf(terrainOfMap({ heights: [[0, null]] }))).toBeUndefined();
});

test('only the walls behind the room stand, whichever way the camera looks', () => {
  expect(topsFor([-0.6, 0.8])).toEqual([HIGH, LOW, HIGH, LOW, LOW]);
  expect(topsFor([0.6, -0.8])).toEqual([LOW, HIGH, LOW, HIGH, LOW]);
  expect(topsFor()).toEqual([LOW, LOW, LOW, LOW, LOW]);
});

test('a ray meets a wall that stands, and passes over one that is lowered', () => {
  const sight = { cut: Infinity, cutaway: cutawayOf(tiles, [0, 1]) };
  const northwards = new Ray(new Vector3(322, -50, 50), new Vector3(0, 1, 0));
  expect(pickTerrain(flat, northwards, sight).point[1]).toBeGreaterThan(447);
  expect(pickTerrain(flat, northwards, { ...sight, cut: 40 })).toBeUndefined();
  const intoDoorway = new Ray(new Vector3(122, 238, 200), new Vector3(0, 0, -1));
  expect(pickTerrain(flat, intoDoorway, sight)).toMatchObject({
    isBeneath: true,
    region: flat.regions[cellAt(flat, 200, 100)],
  });
});

test('the mesh covers each wall once, leaves the doorway open, and has no face across the border of a tile', () => {
  const areas = { tops: 0, sides: 0, acrossTiles: 0 };
  const tile = tiles.span * flat.cellSize;
  for (const { positions, normals, bottoms } of Object.values(wallMeshOf(flat, tiles)))
    for (let face = 0; face < bottoms.length / 4; face++) {
      const [from, to] = [0, 2].map((corner) => new Vector3().fromArray(positions, 12 * face + 3 * corner));
      const [across, along, up] = to.clone().sub(from).toArray().map(Math.abs);
      if (normals[16 * face + 2] > 0) areas.tops += across * along;
      else areas.sides += (across + along) * up;
      const [low, high] = [from.clone().min(to).divideScalar(tile).floor(), from.max(to).divideScalar(tile).ceil()];
      if (high.x - low.x > 1 || high.y - low.y > 1) areas.acrossTiles++;
    }
  const [outer, inner, door] = [480, 416, 80];
  expect(areas).toEqual({
    tops: outer ** 2 - inner ** 2 + 4 * inner,
    sides: HIGH * (4 * outer + 6 * inner) - 2 * door * 80,
    acrossTiles: 0,
  });
});
