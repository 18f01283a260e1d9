import { describePath, type JsonPath } from '../base/json-path.js';
import { counted, grouped } from '../base/text.js';
import { cellAt, type Point } from '../model/grid.js';
import type { Goal } from '../model/settings.js';
import { TOLERANCE } from '../model/tolerance.js';
import { describeLength } from '../model/units.js';
import { blockErrors } from './block-checks.js';
import type { Diagnostic } from './diagnostics.js';
import type { HeightMap, MapOutline } from './height-map.js';
import { MAP_LIMITS } from './limits.js';
import { cellsAround, eachCellOf, shapeOfZone } from './paint.js';
import type { MapDocument, Shape, Zone } from './schema.js';

/** The goal's points, `start` first, each with its place in the map. */
export function goalPoints({ start, reach = [] }: Goal): { point: Point; path: JsonPath }[] {
  const points = reach.map((point, index) => ({ point, path: ['goal', 'reach', index] }));
  return start ? [{ point: start, path: ['goal', 'start'] }, ...points] : points;
}

function longLengthErrors({ cellSize, unit, robot, blocks }: MapOutline, document: MapDocument): Diagnostic[] {
  const robotKeys = ['width', 'passage', 'slopeWindow', 'maxGap'] as const;
  const tooLong = [
    { path: ['blocks', 'size'], length: blocks.size, isGiven: document.blocks?.size !== undefined },
    // A side that is not given is only the size again.
    ...(['width', 'height'] as const).flatMap((key) => {
      const length = document.blocks?.[key];
      return length === undefined ? [] : [{ path: ['blocks', key], length, isGiven: true }];
    }),
    ...robotKeys.map((key) => ({
      path: ['robot', key],
      length: robot[key],
      isGiven: document.robot?.[key] !== undefined,
    })),
  ]
    // A passage that is not given is only the width again.
    .filter(({ path, isGiven }) => isGiven || path[1] !== 'passage')
    .filter(({ length }) => length / cellSize > MAP_LIMITS.lengthInCells + TOLERANCE);
  // Where even a default is too long, the cells are to blame.
  const byDefault = tooLong.find(({ isGiven }) => !isGiven);
  const hint = byDefault && unit !== 'm' && cellSize < 0.2 ? '. If the map is in metres, set "unit" to "m"' : '';
  return (byDefault ? [byDefault] : tooLong).map(({ path, length, isGiven }) => {
    const value = `${describeLength(length, unit)}${isGiven ? '' : ' by default'}`;
    const span = `${describePath(path)} (${value}) spans ${counted(Math.ceil(length / cellSize), 'cell')}`;
    const message = `with a cellSize of ${cellSize}, ${span}; the limit is ${MAP_LIMITS.lengthInCells}${hint}`;
    return { path: isGiven ? path : ['cellSize'], message };
  });
}

function sizeErrors(map: MapOutline, document: MapDocument): Diagnostic[] {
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
  return [...paintErrors(map, 'shapes', 'the shapes paint'), ...paintErrors(map, 'keepClear', 'the zones cover')];
}

function cellCountAround(map: MapOutline, shape: Shape | Zone): number {
  const { left, right, top, bottom } = cellsAround(map, shape);
  return Math.max(0, right - left + 1) * Math.max(0, bottom - top + 1);
}

function paintErrors(map: MapOutline, key: 'shapes' | 'keepClear', subject: string): Diagnostic[] {
  let painted = 0;
  for (const shape of map[key]) painted += cellCountAround(map, shape);
  if (painted <= MAP_LIMITS.paintedCells) return [];
  const limit = grouped(MAP_LIMITS.paintedCells);
  return [{ path: [key], message: `${subject} ${counted(painted, 'cell')} in all; the limit is ${limit}` }];
}

function pointsOutside(map: MapOutline, points: { point: Point; path: JsonPath }[]): Diagnostic[] {
  const { origin, cellSize, columns, rows, unit } = map;
  const span = (axis: number, cells: number) =>
    `${origin[axis]} to ${describeLength(origin[axis] + cells * cellSize, unit)}`;
  return points
    .filter(({ point }) => cellAt(map, ...point) < 0)
    .map(({ point, path }) => ({
      path,
      message: `${describePath(path)} [${point.join(', ')}] is outside the map: x runs from ${span(0, columns)}, y from ${span(1, rows)}`,
    }));
}

/** Faults between keys that are each well formed. */
export function findErrors(map: MapOutline, document: MapDocument): Diagnostic[] {
  const diagnostics = [...sizeErrors(map, document), ...blockErrors(map, document), ...longLengthErrors(map, document)];
  return diagnostics.length ? diagnostics : pointsOutside(map, goalPoints(map.goal));
}

const ROOM_HEIGHT_IN_METRES = 4;

function unitWarnings({ heights, unit, robot }: HeightMap, document: MapDocument): Diagnostic[] {
  if (unit === 'm') return [];
  const ceiling = Math.min(ROOM_HEIGHT_IN_METRES, robot.maxStep);
  let [lowest, highest, hasFraction] = [Infinity, -Infinity, false];
  for (let cell = 0; cell < heights.length; cell++) {
    const height = heights[cell];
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

function shapesOutside(map: MapOutline, key: 'shapes' | 'keepClear'): Diagnostic[] {
  return map[key].flatMap((shape, index) =>
    cellCountAround(map, shape) > 0
      ? []
      : [{ path: [key, index, 'center'], message: `${key}[${index}] lies outside the map` }],
  );
}

/** A shape that misses every cell is seen to be missing, but such a zone is still drawn. */
function zonesBetweenCells(map: MapOutline): Diagnostic[] {
  return map.keepClear.flatMap((zone, index) => {
    const thickness = zone.type === 'box' ? Math.min(...zone.size) : 2 * zone.radius;
    if (thickness > Math.SQRT2 * map.cellSize || cellCountAround(map, zone) === 0) return [];
    let holdsCell = false;
    eachCellOf(map, shapeOfZone(zone), () => (holdsCell = true));
    const message = `keepClear[${index}] holds the centre of no cell, so it keeps nothing clear. Make it wider`;
    return holdsCell ? [] : [{ path: ['keepClear', index, zone.type === 'box' ? 'size' : 'radius'], message }];
  });
}

const MAX_WARNINGS_OF_A_KIND = 50;

/** What is allowed, but seldom meant. */
export function findWarnings(map: HeightMap, document: MapDocument): Diagnostic[] {
  const skipped = (map.goal.skip ?? []).map((point, index) => ({ point, path: ['goal', 'skip', index] }));
  const labelled = map.labels.map(({ point }, index) => ({ point, path: ['labels', index, 'point'] }));
  return [
    unitWarnings(map, document),
    shapesOutside(map, 'shapes'),
    shapesOutside(map, 'keepClear'),
    zonesBetweenCells(map),
    pointsOutside(map, skipped),
    pointsOutside(map, labelled),
  ].flatMap((warnings) => warnings.slice(0, MAX_WARNINGS_OF_A_KIND));
}
