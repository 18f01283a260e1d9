import { RampwrightError } from '../base/errors.js';
import { readBytes } from '../base/files.js';
import { decodeText } from '../base/text.js';
import { MapError, type Diagnostic } from '../map/diagnostics.js';
import type { HeightMap } from '../map/height-map.js';
import { MAP_LIMITS } from '../map/limits.js';
import { locateDiagnostics, parseMap } from '../map/parse.js';
import { printError } from './terminal.js';

const MAX_PLAN_WARNINGS = 20;

/** The text of a file; `-` is standard input. */
export async function readText(path: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  if (path === '-') {
    let size = 0;
    for await (const chunk of process.stdin) {
      if ((size += chunk.length) > MAP_LIMITS.fileBytes) throw new RampwrightError('standard input is too long');
      chunks.push(chunk);
    }
  }
  const bytes = path === '-' ? Buffer.concat(chunks) : await readBytes(path, MAP_LIMITS.fileBytes);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof RampwrightError ? new RampwrightError(`${path}: ${error.message}`) : error;
  }
}

/** In the form that editors and terminals turn into links. */
const located = (path: string, kind: string, { place, message }: Diagnostic) =>
  `${path}${place ? `:${place.line}:${place.column}` : ''}: ${kind}: ${message}`;

/** A map's diagnostics, each on a line that starts with its place. */
class MapFileError extends RampwrightError {
  constructor(path: string, diagnostics: Diagnostic[]) {
    super(diagnostics.map((diagnostic) => located(path, 'error', diagnostic)).join('\n'));
  }
}

export interface LoadedMap {
  path: string;
  text: string;
  map: HeightMap;
}

/** Gives an error that was found after the map was read its place in the file. */
export const placedIn = ({ path, text }: LoadedMap, error: unknown): unknown =>
  error instanceof MapError ? new MapFileError(path, locateDiagnostics(text, error.problems)) : error;

/** The first few, since a rough scan can have one for every ramp. */
export function printPlanWarnings({ path, text }: LoadedMap, warnings: Diagnostic[] = []): void {
  for (const warning of locateDiagnostics(text, warnings.slice(0, MAX_PLAN_WARNINGS))) {
    printError(located(path, 'warning', warning));
  }
  const more = `and ${warnings.length - MAX_PLAN_WARNINGS} more; the plan's JSON lists all`;
  if (warnings.length > MAX_PLAN_WARNINGS) printError(located(path, 'warning', { message: more, path: [] }));
}

/** Reads a map, and prints its warnings. */
export async function loadMap(path: string): Promise<LoadedMap> {
  const text = await readText(path);
  try {
    const map = parseMap(text);
    for (const warning of map.warnings) printError(located(path, 'warning', warning));
    return { path, text, map };
  } catch (error) {
    throw error instanceof MapError ? new MapFileError(path, error.problems) : error;
  }
}

/** Prints bad input, and lets any other error through. */
export function reportBadInput(error: unknown): void {
  if (!(error instanceof RampwrightError)) throw error;
  printError(error instanceof MapFileError ? error.message : `rampwright: ${error.message}`);
}
