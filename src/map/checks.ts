import { counted, grouped } from '../base/text.js';
import { describeLength, type HeightMap, nodeAt, type Point, TOLERANCE } from './height-map.js';
import { MAP_LIMITS } from './limits.js';
import { cellsAround } from './paint.js';
import { describePath, type JsonPath, type Problem } from './problems.js';
import type { Goal, MapDocument } from './schema.js';

/** A map before any memory is taken for its heights. */
export type Settings = Omit<HeightMap, 'heights' | 'warnings'>;

/** The goal's points, `start` first, each with its place in the map. */
export function goalPoints({ start, reach = [] }: Goal): { point: Point; path: JsonPath }[] {
  const points = reach.map((point, index) => ({ point, path: ['goal', 'reach', index] }));
  return start ? [{ point: start, path: ['goal', 'start'] }, ...points] : points;
}

function scaleProblems({ cellSize, unit, robot, blocks }: Settings): Problem[] {
  const describe = (length: number) => describeLength(length, unit);
  const path = ['cellSize'];
  if (cellSize > blocks.size * (1 + TOLERANCE)) {
    const message = `cellSize is ${describe(cellSize)}, more than the block size of ${describe(blocks.size)}`;
    return [{ path, message: `${message}. Use smaller cells, or check "unit"` }];
  }
  const lengths = {
    'blocks.size': blocks.size,
    'robot.width': robot.width,
    'robot.passage': robot.passage,
    'robot.slopeWindow': robot.slopeWindow,
    'robot.maxGap': robot.maxGap,
  };
  const tooLong = Object.entries(lengths).find(
    ([, length]) => length / cellSize > MAP_LIMITS.lengthInCells + TOLERANCE,
  );
  if (!tooLong) return [];
  const [name, length] = tooLong;
  const hint = unit !== 'm' && cellSize < 0.2 ? '. If the map is in metres, set "unit" to "m"' : '';
  const span = `${name} (${describe(length)}) spans ${counted(Math.ceil(length / cellSize), 'cell')}`;
  return [
    { path, message: `with a cellSize of ${cellSize}, ${span}; the limit is ${MAP_LIMITS.lengthInCells}${hint}` },
  ];
}

function sizeProblems(map: Settings, document: MapDocument): Problem[] {
  const { columns, rows } = map;
  const path = ['size'];
  if (columns === 0) return [{ path: [], message: 'a map needs "size" or "heights"' }];
  if (document.size && (document.size[0] !== columns || document.size[1] !== rows)) {
    const actual = `${counted(columns, 'column')} and ${counted(rows, 'row')}`;
    const message = `size is [${document.size.join(', ')}], but "heights" has ${actual}`;
    return [{ path, message, replacement: `[${columns}, ${rows}]` }];
  }
  if (columns * rows > MAP_LIMITS.cells) {
    const limit = grouped(MAP_LIMITS.cells);
    return [{ path, message: `size makes ${counted(columns * rows, 'cell')}; the limit is ${limit}` }];
  }
  let painted = 0;
  for (const shape of map.shapes) {
    const { left, right, top, bottom } = cellsAround(map, shape);
    painted += Math.max(0, right - left + 1) * Math.max(0, bottom - top + 1);
  }
  if (painted <= MAP_LIMITS.paintedCells) return [];
  const limit = grouped(MAP_LIMITS.paintedCells);
  return [{ path: ['shapes'], message: `the shapes paint ${counted(painted, 'cell')} in all; the limit is ${limit}` }];
}

function goalProblems(map: Settings): Problem[] {
  const { origin, cellSize, columns, rows, unit } = map;
  const span = (axis: number, cells: number) =>
    `${origin[axis]} to ${describeLength(origin[axis] + cells * cellSize, unit)}`;
  return goalPoints(map.goal)
    .filter(({ point }) => nodeAt(map, ...point) < 0)
    .map(({ point, path }) => ({
      path,
      message: `${describePath(path)} [${point.join(', ')}] is outside the map: x runs from ${span(0, columns)}, y from ${span(1, rows)}`,
    }));
}

/** Faults between keys that are each well formed. */
export function findErrors(map: Settings, document: MapDocument): Problem[] {
  const problems = [...sizeProblems(map, document), ...scaleProblems(map)];
  return problems.length ? problems : goalProblems(map);
}

const ROOM_HEIGHT_IN_METRES = 4;

function unitWarnings({ heights, unit, robot }: HeightMap, document: MapDocument): Problem[] {
  if (unit === 'm') return [];
  const ceiling = Math.min(ROOM_HEIGHT_IN_METRES, robot.maxStep);
  let [lowest, highest, hasFraction] = [Infinity, -Infinity, false];
  for (let node = 0; node < heights.length; node++) {
    const height = heights[node];
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
    if (highest - lowest >= ceiling) return [];
    hasFraction ||= height % 1 > 0 || height % 1 < 0;
  }
  if (!hasFraction || !(highest - lowest >= 0.05)) return [];
  const span = `all heights lie within ${describeLength(highest - lowest, unit)}, so there is nothing to climb`;
  const path = [document.unit ? 'unit' : document.heights ? 'heights' : 'shapes'];
  return [{ path, message: `${span}. They look like metres, but the map's unit is ${unit}` }];
}

/** What is allowed, but seldom meant. */
export function findWarnings(map: HeightMap, document: MapDocument): Problem[] {
  const outside = map.shapes.flatMap((shape, index): Problem[] => {
    const { left, right, top, bottom } = cellsAround(map, shape);
    const message = `shapes[${index}] lies outside the map`;
    return left > right || top > bottom ? [{ path: ['shapes', index, 'center'], message }] : [];
  });
  return [...unitWarnings(map, document), ...outside.slice(0, 50)];
}
