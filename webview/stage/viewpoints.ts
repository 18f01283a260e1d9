// What is worth looking at, and from where.
import { Box3, Ray, Vector3 } from 'three';
import { nodeCentre } from '../../src/map/height-map.js';
import type { Point3 } from '../../src/protocol/view.js';
import type { Structure } from '../../src/structures/structure.js';
import { extentOf, onGround, slabDepthOf, type Ground } from '../geometry/ground.js';
import { pickGround } from '../geometry/picking.js';

const TILES = 6;
const ELEVATION = (36 * Math.PI) / 180;
const MOST_SIGHT_LINES = 200;

/** From the target to the camera. 0° is from the south, and 90° from the east. */
export function directionAt(degrees: number): Point3 {
  const azimuth = (degrees * Math.PI) / 180;
  return [Math.sin(azimuth) * Math.cos(ELEVATION), -Math.cos(azimuth) * Math.cos(ELEVATION), Math.sin(ELEVATION)];
}

/** In order of preference. None is square on to the grid, where a box would look flat. */
const DIRECTIONS = [30, -30, 60, -60, 120, -120, 150, -150].map(directionAt);

/** Points that a view of the whole map must hold: its corners, and the highest cell of each tile. */
export function landmarksOf(ground: Ground): Point3[] {
  const { columns, rows, levels, origin, base } = ground;
  const peaks = new Map<number, number>();
  const step = Math.ceil(Math.min(columns, rows) / 100);
  for (let row = 0; row < rows; row += step) {
    for (let column = 0; column < columns; column += step) {
      const tile = Math.floor((row * TILES) / rows) * TILES + Math.floor((column * TILES) / columns);
      const cell = row * columns + column;
      if (!(levels[cell] <= levels[peaks.get(tile) ?? -1])) peaks.set(tile, cell);
    }
  }
  const [width, depth] = extentOf(ground);
  const bottom = base - slabDepthOf(ground);
  return [
    ...[0, width].flatMap((x) => [0, depth].map((y): Point3 => [origin[0] + x, origin[1] + y, bottom])),
    ...[...peaks.values()].map((cell): Point3 => [...nodeCentre(ground, cell), base + levels[cell]]),
  ];
}

/** The corners of a box around all that stands on a wide bare floor; undefined if the floor is not mostly bare. */
export function highlightsOf(ground: Ground, structures: Structure[]): Point3[] | undefined {
  const { heights, columns, rows, layout } = ground;
  const box = new Box3();
  const add = (point: number[]) => box.expandByPoint(new Vector3(...onGround(ground, [point[0], point[1]])));
  const [width, depth] = extentOf(ground);
  const isLarge = () => (box.max.x - box.min.x) * (box.max.y - box.min.y) > 0.3 * width * depth && !box.isEmpty();
  for (let row = 0; row < rows && !isLarge(); row++) {
    const cells = heights.subarray(row * columns, (row + 1) * columns);
    const stands = (height: number) => height !== heights[0];
    const ends = [cells.findIndex(stands), cells.findLastIndex(stands)];
    if (ends[0] >= 0) for (const column of ends) add(nodeCentre(ground, row * columns + column));
  }
  const { start, reach = [] } = layout.goal;
  for (const point of [...structures.flatMap(({ start, end }) => [start, end]), ...reach, ...(start ? [start] : [])])
    add(point);
  if (box.isEmpty() || isLarge()) return undefined;

  const { min, max } = box.expandByScalar(2 * layout.blocks.size);
  const heightsOfBox = [ground.base, ground.base + ground.relief];
  return [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => heightsOfBox.map((z): Point3 => [x, y, z])));
}

/** How well structures show from a direction, from 0 to 1: best from below and aside, with no ground in the way. */
export function clarityFrom(ground: Ground, structures: Structure[], direction: Point3): number {
  const { size } = ground.layout.blocks;
  const towards = new Vector3(...direction);
  const all = structures.flatMap(({ columns, start, end, direction: [dx, dy] }) => {
    const downhill = Math.sign(onGround(ground, start)[2] - onGround(ground, end)[2]);
    const [fromBelow, fromAside] = [
      downhill * (dx * towards.x + dy * towards.y),
      Math.abs(dx * towards.y - dy * towards.x),
    ];
    return columns.map((column) => ({ ...column, worth: 0.6 + 0.15 * fromBelow + 0.3 * fromAside }));
  });
  const sample = all.filter((_, i) => i % Math.ceil(all.length / MOST_SIGHT_LINES) === 0);
  const scores = sample.flatMap(({ center, ground: floor, pieces, worth }) =>
    [0.2, 0.6].map((share) => {
      const point = new Vector3(...center, floor + share * Math.max(1, pieces) * size);
      return pickGround(ground, new Ray(point, towards)) ? 0 : worth;
    }),
  );
  return scores.reduce((sum, score) => sum + score / scores.length, 0);
}

export function bestDirectionFor(ground: Ground, structures: Structure[]): Point3 {
  const scores = DIRECTIONS.map((direction, rank) => clarityFrom(ground, structures, direction) - 0.01 * rank);
  return DIRECTIONS[scores.indexOf(Math.max(...scores))];
}
