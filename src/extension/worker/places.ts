// Where things stand in a map's text.
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { MapError, type Diagnostic } from '../../map/diagnostics.js';
import { SECTIONS } from '../../map/document.js';
import { type HeightVisitor, scanHeights } from '../../map/height-rows.js';
import { readJsonTree } from '../../map/json-tree.js';
import { locateDiagnostics } from '../../map/parse.js';
import { cellAt } from '../../model/grid.js';
import { skipRegionsOf } from '../../plan/goal.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { Cell, Outline, TermPlace, TextSpan, TextPlaces } from '../../protocol/worker.js';
import type { Terrain } from '../../terrain/terrain.js';
import { isMissed } from '../text/shape-results.js';
import { TERM_PATHS } from '../text/term-paths.js';

const MAX_WARNINGS = 100;
const GRID_PATHS = [['heights'], ['overhangs', 'floor'], ['overhangs', 'underside']];

function stringAt(shape: Node, key: string): string | undefined {
  const node = findNodeAtLocation(shape, [key]);
  return node?.type === 'string' ? node.value : undefined;
}

const spanOf = ({ offset, length }: Node): TextSpan => ({ offset, length });

export function outlineOf(text: string): Outline | undefined {
  let root: Node;
  try {
    root = readJsonTree(text);
  } catch (error) {
    if (error instanceof MapError) return undefined;
    throw error;
  }
  if (root.type !== 'object') return undefined;
  const itemsAt = (...path: string[]) => {
    const list = findNodeAtLocation(root, path);
    return list?.type === 'array' ? list.children! : [];
  };
  return {
    start: root.offset,
    keys: (root.children ?? []).map(({ children }) => {
      const [key, value] = children!;
      const length = value.offset + value.length - key.offset;
      return { key: key.value, offset: key.offset, length, keyLength: key.length, valueOffset: value.offset };
    }),
    shapes: itemsAt('shapes').map((shape) => ({
      offset: shape.offset,
      length: shape.length,
      name: stringAt(shape, 'name'),
      type: stringAt(shape, 'type'),
    })),
    zones: itemsAt('keepClear').map(spanOf),
    grids: GRID_PATHS.flatMap((path) => {
      const grid = findNodeAtLocation(root, path);
      // The tree has children only where it could not take the value as rows of heights.
      return grid?.type === 'array' && !grid.children ? [{ ...spanOf(grid), path }] : [];
    }),
    reach: itemsAt('goal', 'reach').map(spanOf),
    settings: SECTIONS.flatMap((name) => {
      const section = findNodeAtLocation(root, [name]);
      return section?.type === 'object' ? section.children!.map(({ children }) => `${name}.${children![0].value}`) : [];
    }),
    terms: termPlacesIn(root),
  };
}

function termPlacesIn(root: Node): TermPlace[] {
  return Object.entries(TERM_PATHS).flatMap(([name, path]) => {
    const key = name as TermPlace['key'];
    const value = findNodeAtLocation(root, path);
    if (!value) return [];
    const { offset } = value.parent!;
    const items = value.type === 'array' ? value.children! : [];
    return [
      { key, offset, length: value.offset + value.length - offset },
      ...items.map((item, index) => ({
        key,
        index,
        offset: item.offset,
        length: item.length,
        name: stringAt(item, 'name'),
      })),
    ];
  });
}

function cellsOfMissed(text: string, outline: Outline, { plan, terrain: { map } }: Analysis): Record<number, TextSpan> {
  const unreached = plan.regions.filter((region) => isMissed(region) && region.shape === undefined);
  const regionAt = new Map(unreached.map(({ id, point }) => [cellAt(map, ...point), id]));
  const grid = outline.grids.find(({ path }) => path[0] === 'heights');
  const spans: Record<number, TextSpan> = {};
  if (!grid || regionAt.size === 0) return spans;
  scanHeights(text, grid.offset, (row, column, _value, start, end) => {
    const region = regionAt.get(row * map.columns + column);
    if (region !== undefined) spans[region] = { offset: start, length: end - start };
  });
  return spans;
}

function regionsOnShapes({ map, cellRegion }: Terrain): Int32Array {
  return Int32Array.from(map.shapes, (shape) => {
    const cell = cellAt(map, ...shape.center);
    const isFlat = shape.type === 'box' || shape.type === 'cylinder';
    const isCovered = isFlat && map.heights[cell] !== shape.height;
    return cell < 0 || isCovered ? -1 : cellRegion[cell];
  });
}

function placedWarnings(text: string, { plan: { warnings = [] } }: Analysis): Diagnostic[] {
  const more = {
    message: `the plan has ${warnings.length - MAX_WARNINGS} more warnings; its JSON export lists all`,
    path: [],
  };
  const shown = warnings.length > MAX_WARNINGS ? [...warnings.slice(0, MAX_WARNINGS), more] : warnings;
  return locateDiagnostics(text, shown);
}

export const textPlacesOf = (text: string, outline: Outline, analysis: Analysis): TextPlaces => ({
  cells: cellsOfMissed(text, outline, analysis),
  shapeRegions: regionsOnShapes(analysis.terrain),
  skipRegions: skipRegionsOf(analysis.terrain),
  warnings: placedWarnings(text, analysis),
});

function factsOfCell({ map, cellRegion }: Terrain, cell: number) {
  const [floor, underside] = [map.overhangs?.floor[cell] ?? NaN, map.overhangs?.underside[cell] ?? NaN];
  return {
    region: cellRegion[cell],
    beneath: floor < underside ? { floor, underside } : undefined,
    isWall: map.walls?.cells[cell] === 1,
  };
}

export function cellAtOffset(text: string, outline: Outline, terrain: Terrain, offset: number): Cell | undefined {
  const { columns, overhangs } = terrain.map;
  const grid = outline.grids.find((span) => span.offset <= offset && offset < span.offset + span.length);
  // A version-1 map's overhangs have no effect, and need not fit it.
  if (!grid || (grid.path[0] === 'overhangs' && !overhangs)) return undefined;
  let cell: Cell | undefined;
  const visit: HeightVisitor = (row, column, _value, start, end) => {
    if (offset < start || offset > end) return;
    cell = {
      span: { offset: start, length: end - start },
      row,
      column,
      ...factsOfCell(terrain, row * columns + column),
    };
  };
  scanHeights(text, grid.offset, visit, grid.path);
  return cell;
}
