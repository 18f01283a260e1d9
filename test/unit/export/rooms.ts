// Rooms as an import gives them, whose true walls and furniture are known.
import { wallRowsOf } from '../../../src/map/walls.js';
import { cellCentre } from '../../../src/model/grid.js';
import { box, dice } from '../../support/maps.js';

const [LENGTH, WIDTH] = [300, 220];
const WALL = 8;

/**
 * A room of 300 × 220 cm, turned about the map's [500, -200], with a table, a chest and a crate. `onMap` gives a place
 * that is counted from the room's middle, and `outlines` the true corners of the room and of each thing in it.
 */
export function turnedRoom(angle, { seed = 0, saysWalls = true } = {}) {
  const { between } = dice(seed);
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const onMap = ([x, y]) => [500 + x * cos - y * sin, -200 + x * sin + y * cos];
  const grid = { columns: 104 * 2, rows: 104 * 2, cellSize: 2, origin: [292, -408] };
  const outsideBy = (cell) => {
    const [x, y] = cellCentre(grid, cell).map((value, axis) => value - [500, -200][axis]);
    return Math.max(Math.abs(x * cos + y * sin) - LENGTH / 2, Math.abs(y * cos - x * sin) - WIDTH / 2);
  };
  const things = [
    ['table', [between(-70, -50), between(40, 60)], [90, 60], 40, { bottom: 36 }],
    ['chest', [between(80, 100), between(-60, -40)], [50, 40], 24, {}],
    ['crate', [between(-90, -70), between(-70, -50)], [40, 40], 16, {}],
  ];
  const cornersOf = ([x, y], [length, width]) =>
    [-1, 1, 1, -1].map((along, i) => onMap([x + (along * length) / 2, y + ((i < 2 ? -1 : 1) * width) / 2]));
  const rows = wallRowsOf(grid, (cell) => outsideBy(cell) > 0 && outsideBy(cell) < WALL);
  const document = {
    version: 2,
    cellSize: grid.cellSize,
    origin: grid.origin,
    heights: Array.from({ length: grid.rows }, (_, row) =>
      Array.from({ length: grid.columns }, (_, column) => (outsideBy(row * grid.columns + column) > 0 ? null : 0)),
    ),
    ...(saysWalls && { walls: { height: 150, rows } }),
    shapes: things.map(([name, centre, size, height, more]) =>
      box(onMap(centre), size, height, { name, angle, ...more }),
    ),
  };
  const outlines = {
    room: cornersOf([0, 0], [LENGTH, WIDTH]),
    ...Object.fromEntries(things.map(([name, centre, size]) => [name, cornersOf(centre, size)])),
  };
  return { document, outlines, onMap };
}
