import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import type { JsonPath } from '../base/json-path.js';
import { decodeText } from '../base/text.js';
import { MAP_DEFAULTS, withDefaults } from '../model/settings.js';
import { placedOf } from '../model/structure.js';
import { findErrors, findWarnings } from './checks.js';
import { MapError, placeAt, type Diagnostic } from './diagnostics.js';
import { type UnplacedDiagnostic, readDocument } from './document.js';
import type { HeightMap, MapOutline } from './height-map.js';
import { scanHeights } from './height-rows.js';
import { readJsonTree } from './json-tree.js';
import { MAP_LIMITS } from './limits.js';
import { overhangWarnings, readOverhangs } from './overhangs.js';
import { paintShapes } from './paint.js';
import type { MapDocument } from './schema.js';
import { readWalls } from './walls.js';

function outlineOf(document: MapDocument, [columns, rows]: [number, number]): MapOutline {
  const { name, unit = MAP_DEFAULTS.unit, cellSize, origin = [...MAP_DEFAULTS.origin], shapes = [], expect } = document;
  const { version = MAP_DEFAULTS.version, keepClear = [], built = [], labels = [] } = document;
  return {
    version,
    name,
    unit,
    cellSize,
    columns,
    rows,
    origin,
    shapes,
    keepClear,
    labels,
    built: built.map(placedOf),
    expect,
    robot: withDefaults('robot', { unit, version }, document.robot),
    blocks: withDefaults('blocks', { unit, version }, document.blocks),
    goal: withDefaults('goal', { unit, version }, document.goal),
  };
}

function nearestNode(root: Node, path: JsonPath): Node {
  return (
    (path.length && findNodeAtLocation(root, path)) || (path.length > 1 ? nearestNode(root, path.slice(0, -1)) : root)
  );
}

function locate(text: string, root: Node, unplaced: UnplacedDiagnostic[]): Diagnostic[] {
  return unplaced.map(({ node: given, ...diagnostic }) => {
    const node = given ?? nearestNode(root, diagnostic.path);
    // Marking a whole object or a long list would hide what is in it.
    const length = node.type === 'object' || (node.type === 'array' && node.length > 200) ? 1 : node.length;
    return { ...diagnostic, place: diagnostic.place ?? placeAt(text, node.offset, length) };
  });
}

/** Gives each diagnostic the place in the text that its path names. */
export const locateDiagnostics = (text: string, diagnostics: Diagnostic[]): Diagnostic[] =>
  diagnostics.length > 0 ? locate(text, readJsonTree(text), diagnostics) : [];

function textOf(source: string | Uint8Array): string {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new RampwrightError(`parseMap takes the text or the bytes of a map; it was given ${typeof source}`);
  }
  if (source.length > MAP_LIMITS.fileBytes) {
    throw new MapError([{ path: [], message: `the map is over the limit of ${MAP_LIMITS.fileBytes / 2 ** 20} MB` }]);
  }
  return typeof source === 'string' ? source : decodeText(source);
}

/** Reads and checks the text of a `*.heightmap.json`. Throws a MapError that lists what is wrong, and where. */
export function parseMap(source: string | Uint8Array): HeightMap {
  const text = textOf(source);
  const root = readJsonTree(text);
  const { document, errors, warnings } = readDocument(root);
  if (errors.length) throw new MapError(locate(text, root, errors));

  const rows = findNodeAtLocation(root, ['heights']);
  const outline = outlineOf(document, rows?.value ?? document.size ?? [0, 0]);
  const faults = findErrors(outline, document);
  if (faults.length) throw new MapError(locate(text, root, faults));

  const { columns } = outline;
  const heights = new Float64Array(columns * outline.rows);
  if (rows) scanHeights(text, rows.offset, (row, column, value) => (heights[row * columns + column] = value));
  // V8 gives each object that begins with a spread a shape of its own, which would slow every loop that reads a map.
  const map: HeightMap = Object.assign(outline, { heights, warnings: [] });
  const sourceName: unknown = findNodeAtLocation(root, ['source', 'file'])?.value;
  if (typeof sourceName === 'string') map.sourceName = sourceName;
  if (document.overhangs) map.overhangs = readOverhangs(text, root, map);
  const walls = document.walls && readWalls(document.walls, map);
  if (walls && 'cells' in walls) map.walls = walls;
  else if (walls) warnings.push(walls);
  const overhangDoubts = overhangWarnings(map);
  paintShapes(map);
  map.warnings = locate(text, root, [...warnings, ...overhangDoubts, ...findWarnings(map, document)]);
  return map;
}
