// What is worth looking at, and from where.
import { Box3, MathUtils, Ray, Vector3 } from 'three';
import { cellCentre } from '../../src/model/grid.js';
import type { Plan } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import type { Point3 } from '../../src/protocol/view.js';
import { pickTerrain } from '../geometry/picking.js';
import { type DrawnTerrain, extentOf, onTerrain, plinthDepthOf } from '../geometry/terrain.js';

const TILES = 6;
const BANDS = 24;
const MOST_SAMPLES = 5000;
const AROUND = [-1, 1].flatMap((dx) => [-1, 1].map((dy) => [dx, dy]));
const [LOW, STEEP, STEEPEST] = [36, 50, 75];
/** Below this, walls hide so much that it is worth looking down into the room. */
const FAIR_CLARITY = 0.5;
const MOST_SIGHT_LINES = 200;
const MOST_REGION_POINTS = 60;
/** As a share of what is to be seen. */
const COST_OF_A_RADIAN = 0.2;

/** From the target to the camera. 0° is from the south, and 90° from the east. */
function directionAt(degrees: number, degreesUp: number): Point3 {
  const [azimuth, elevation] = [degrees, degreesUp].map(MathUtils.degToRad);
  return [Math.sin(azimuth) * Math.cos(elevation), -Math.cos(azimuth) * Math.cos(elevation), Math.sin(elevation)];
}

/** In order of preference. None is square on to the grid, where a box would look flat. */
const AZIMUTHS = [30, -30, 60, -60, 120, -120, 150, -150];

/** The foot and the top of the outermost walls, in a sample of the rows. */
function outlineOfWalls(terrain: DrawnTerrain): Point3[] {
  const { walls, columns, rows, base } = terrain;
  const points: Point3[] = [];
  for (let row = 0; walls && row < rows; row += Math.ceil(rows / BANDS)) {
    const cells = walls.cells.subarray(row * columns, (row + 1) * columns);
    for (const column of cells.includes(1) ? [cells.indexOf(1), cells.lastIndexOf(1)] : [])
      for (const height of [0, walls.height])
        points.push([...cellCentre(terrain, row * columns + column), base + height]);
  }
  return points;
}

/** Points that a view of the whole map must hold: its corners, and the highest cell of each tile. */
export function landmarksOf(terrain: DrawnTerrain): Point3[] {
  const { columns, rows, levels, origin, base } = terrain;
  const peaks = new Map<number, number>();
  const step = Math.ceil(Math.min(columns, rows) / 100);
  for (let row = 0; row < rows; row += step) {
    for (let column = 0; column < columns; column += step) {
      const tile = Math.floor((row * TILES) / rows) * TILES + Math.floor((column * TILES) / columns);
      const cell = row * columns + column;
      const peak = peaks.get(tile);
      if (peak === undefined || levels[cell] > levels[peak]) peaks.set(tile, cell);
    }
  }
  const [width, depth] = extentOf(terrain);
  const bottom = base - plinthDepthOf(terrain);
  return [
    ...outlineOfWalls(terrain),
    ...[0, width].flatMap((x) => [0, depth].map((y): Point3 => [origin[0] + x, origin[1] + y, bottom])),
    ...[...peaks.values()].map((cell): Point3 => [...cellCentre(terrain, cell), base + levels[cell]]),
  ];
}

/** The height of the floor, if at least half of the known ground is level with it. */
function floorOf({ heights, cliffHeight }: DrawnTerrain): number | undefined {
  const step = Math.ceil(heights.length / MOST_SAMPLES);
  const samples = Float32Array.from({ length: heights.length / step }, (_, i) => heights[i * step]);
  const known = samples.filter((height) => !Number.isNaN(height)).sort();
  const middle = known[known.length >> 1];
  const level = known.filter((height) => Math.abs(height - middle) <= cliffHeight);
  return 2 * level.length >= known.length ? middle : undefined;
}

/** The top and the foot of the outermost and the highest cells, leaving out bare floor and unknown ground. */
function outlineOf(terrain: DrawnTerrain): Point3[] {
  const { heights, columns, rows, base, cliffHeight } = terrain;
  const floor = floorOf(terrain);
  const stands = (height: number) => (floor === undefined ? height >= 0 : Math.abs(height - floor) > cliffHeight);
  const band = Math.ceil(rows / BANDS) * columns;
  const points: Point3[] = [];
  for (let first = 0; first < heights.length; first += band) {
    let [left, right, peak] = [-1, -1, -1];
    for (let cell = first, end = Math.min(heights.length, first + band); cell < end; cell++) {
      if (!stands(heights[cell])) continue;
      if (left < 0 || cell % columns < left % columns) left = cell;
      if (right < 0 || cell % columns >= right % columns) right = cell;
      if (peak < 0 || heights[cell] > heights[peak]) peak = cell;
    }
    for (const cell of peak < 0 ? [] : [left, right, peak])
      for (const height of [heights[cell], floor ?? 0]) points.push([...cellCentre(terrain, cell), base + height]);
  }
  return points;
}

/** Points that the opening view must hold. It is undefined for a bare floor, which is shown whole. */
export function highlightsOf(terrain: DrawnTerrain, plan?: Pick<Plan, 'structures' | 'home'>): Point3[] | undefined {
  const outline = outlineOf(terrain);
  if (outline.length === 0) return undefined;
  const { goal } = terrain.editableMap;
  const landings = plan?.structures.flatMap(({ start, end }) => [start, end]) ?? [];
  const places = [...landings, ...(goal.reach ?? []), ...(goal.start ? [goal.start] : [])];
  const points = [...outline, ...outlineOfWalls(terrain), ...places.map((place) => onTerrain(terrain, place))];
  const box = new Box3().setFromPoints(points.map((point) => new Vector3(...point)));
  // A robot that stands far off on a wide floor would make all the rest small.
  const home = plan?.home && onTerrain(terrain, plan.home.point);
  if (home && box.distanceToPoint(new Vector3(...home)) < box.getSize(new Vector3()).length() / 2) points.push(home);
  const margin = 1.5 * terrain.block.width;
  return points.flatMap(([x, y, z]) => AROUND.map(([dx, dy]): Point3 => [x + dx * margin, y + dy * margin, z]));
}

/** How well structures show from a direction, from 0 to 1: best from below and aside, with no terrain in the way. */
export function clarityFrom(terrain: DrawnTerrain, structures: Structure[], direction: Point3): number {
  const towards = new Vector3(...direction);
  const all = structures.flatMap(({ columns, start, end, direction: [dx, dy] }) => {
    const downhill = Math.sign(onTerrain(terrain, start)[2] - onTerrain(terrain, end)[2]);
    const [fromBelow, fromAside] = [
      downhill * (dx * towards.x + dy * towards.y),
      Math.abs(dx * towards.y - dy * towards.x),
    ];
    return columns.map((column) => ({ ...column, worth: 0.6 + 0.15 * fromBelow + 0.3 * fromAside }));
  });
  const sample = all.filter((_, i) => i % Math.ceil(all.length / MOST_SIGHT_LINES) === 0);
  const scores = sample.flatMap(({ center, ground, pieces, worth }) =>
    [0.2, 0.6].map((share) => {
      const point = new Vector3(...center, ground + share * Math.max(1, pieces) * terrain.block.height);
      return pickTerrain(terrain, new Ray(point, towards)) ? 0 : worth;
    }),
  );
  return scores.reduce((sum, score) => sum + score / scores.length, 0);
}

export function bestDirectionFor(terrain: DrawnTerrain, structures: Structure[]): Point3 {
  const bestAt = (elevation: number) =>
    AZIMUTHS.map((azimuth) => directionAt(azimuth, elevation))
      .map((direction, rank) => ({ direction, score: clarityFrom(terrain, structures, direction) - 0.01 * rank }))
      .reduce((a, b) => (b.score > a.score ? b : a));
  const low = bestAt(LOW);
  const steep = low.score < FAIR_CLARITY ? bestAt(STEEP) : low;
  return (steep.score > low.score ? steep : low).direction;
}

/** An even sample of points on a region. */
export function pointsOnRegion(terrain: DrawnTerrain, region: number): Point3[] {
  const { regions } = terrain;
  const cells: number[] = [];
  for (let cell = regions.indexOf(region); cell >= 0; cell = regions.indexOf(region, cell + 1)) cells.push(cell);
  const count = Math.min(cells.length, MOST_REGION_POINTS);
  // Steps of the golden ratio do not fall into line with the rows, as even ones may.
  return Array.from({ length: count }, (_, i) => {
    const cell = cells[count < cells.length ? Math.floor(((i * 0.618034) % 1) * cells.length) : i];
    return onTerrain(terrain, cellCentre(terrain, cell));
  });
}

/** The share of some points on the terrain that nothing hides from a direction. Walls give way, and do not count. */
export function shareInSight(terrain: DrawnTerrain, points: Point3[], direction: Point3, cut: number): number {
  const towards = new Vector3(...direction);
  const isSeen = ([x, y, z]: Point3) =>
    !pickTerrain(terrain, new Ray(new Vector3(x, y, z + terrain.cliffHeight), towards), { cut });
  return points.filter(isSeen).length / points.length;
}

/** The direction that shows most of some points for the least turn. It is the present one if no other is better. */
export function directionToSee(terrain: DrawnTerrain, points: Point3[], present: Point3, cut: number): Point3 {
  const others = [LOW, STEEP, STEEPEST].flatMap((up) => AZIMUTHS.map((azimuth) => directionAt(azimuth, up)));
  return [present, ...others]
    .map((direction) => {
      const turn = new Vector3(...direction).angleTo(new Vector3(...present));
      return { direction, score: shareInSight(terrain, points, direction, cut) - COST_OF_A_RADIAN * turn };
    })
    .reduce((a, b) => (b.score > a.score ? b : a)).direction;
}
