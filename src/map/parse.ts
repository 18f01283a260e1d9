import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import { decodeText } from '../base/text.js';
import { findErrors, findWarnings, type Settings } from './checks.js';
import { type JsonPath, MapError, placeAt, type Problem } from './diagnostics.js';
import { type Finding, readDocument } from './document.js';
import { type HeightMap, UNITS_PER_CM } from './height-map.js';
import { scanHeights } from './height-rows.js';
import { readJsonTree } from './json-tree.js';
import { MAP_LIMITS } from './limits.js';
import { paintShapes } from './paint.js';
import type { MapDocument } from './schema.js';

function withDefaults(document: MapDocument, [columns, rows]: [number, number]): Settings {
  const { name, unit = 'cm', cellSize, origin = [0, 0], shapes = [], robot, blocks, goal, expect } = document;
  const cm = UNITS_PER_CM[unit];
  const width = robot?.width ?? 8 * cm;
  return {
    ...{ name, unit, cellSize, columns, rows, origin, shapes, expect },
    robot: { maxStep: 4 * cm, maxSlope: 1, slopeWindow: 8 * cm, width, passage: width, maxGap: 4 * cm, ...robot },
    blocks: { size: 8 * cm, flatness: 0.4, ...blocks },
    goal: { minArea: 0, ...goal },
  };
}

function nearestNode(root: Node, path: JsonPath): Node {
  return (
    (path.length && findNodeAtLocation(root, path)) || (path.length > 1 ? nearestNode(root, path.slice(0, -1)) : root)
  );
}

function locate(text: string, root: Node, findings: Finding[]): Problem[] {
  return findings.map(({ node: given, ...problem }) => {
    const node = given ?? nearestNode(root, problem.path);
    // Marking a whole object or a long list would hide what is in it.
    const length = node.type === 'object' || (node.type === 'array' && node.length > 200) ? 1 : node.length;
    return { ...problem, place: problem.place ?? placeAt(text, node.offset, length) };
  });
}

/** Gives each problem the place in the text that its path names. */
export const locateProblems = (text: string, problems: Problem[]): Problem[] =>
  problems.length > 0 ? locate(text, readJsonTree(text), problems) : [];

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
  const settings = withDefaults(document, rows?.value ?? document.size ?? [0, 0]);
  const faults = findErrors(settings, document);
  if (faults.length) throw new MapError(locate(text, root, faults));

  const { columns } = settings;
  const heights = new Float64Array(columns * settings.rows);
  if (rows) scanHeights(text, rows.offset, (row, column, value) => (heights[row * columns + column] = value));
  const map: HeightMap = { ...settings, heights, warnings: [] };
  const sourceName: unknown = findNodeAtLocation(root, ['source', 'file'])?.value;
  if (typeof sourceName === 'string') map.sourceName = sourceName;
  paintShapes(map);
  map.warnings = locate(text, root, [...warnings, ...findWarnings(map, document)]);
  return map;
}
