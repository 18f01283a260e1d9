import { RampwrightError } from '../base/errors.js';
import { readBytes } from '../base/files.js';
import { decodeText } from '../base/text.js';
import { MapError, type Diagnostic } from '../map/diagnostics.js';
import type { HeightMap } from '../map/height-map.js';
import { MAP_LIMITS } from '../map/limits.js';
import { locateDiagnostics } from '../map/parse.js';
import type { Plan } from '../model/plan.js';
import { blameFlag, parseOverridden } from './set/apply.js';
import type { Override } from './set/flag.js';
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

export interface MapSource {
  path: string;
  /** As it is in the file. */
  text: string;
  overrides: Override[];
}

export interface LoadedMap extends MapSource {
  map: HeightMap;
}

const tracedIn = ({ text, overrides }: MapSource, diagnostics: Diagnostic[]) =>
  locateDiagnostics(text, diagnostics).map((diagnostic) => blameFlag(diagnostic, overrides));

/** Gives an error that was found after the map was read its place in the file, or its flag. */
export const placedIn = (source: MapSource, error: unknown): unknown =>
  error instanceof MapError ? new MapFileError(source.path, tracedIn(source, error.problems)) : error;

export const mapWarningLines = ({ path, map }: LoadedMap): string[] =>
  map.warnings.map((warning) => located(path, 'warning', warning));

/** The first few, since a rough scan can have one for every ramp. */
export function planWarningLines(loaded: LoadedMap, warnings: Diagnostic[] = []): string[] {
  const more = { message: `and ${warnings.length - MAX_PLAN_WARNINGS} more; the plan's JSON lists all`, path: [] };
  const shown = tracedIn(loaded, warnings.slice(0, MAX_PLAN_WARNINGS));
  if (warnings.length > MAX_PLAN_WARNINGS) shown.push(more);
  return shown.map((warning) => located(loaded.path, 'warning', warning));
}

/** For output that does not show the structures, where what is said of one could not be looked up. */
export const warningsAboutMap = ({ warnings }: Plan) => warnings?.filter(({ structure }) => structure === undefined);

export function printPlanWarnings(loaded: LoadedMap, warnings?: Diagnostic[]): void {
  for (const line of planWarningLines(loaded, warnings)) printError(line);
}

export function parseSource(source: MapSource): LoadedMap {
  try {
    return { ...source, map: parseOverridden(source.text, source.overrides) };
  } catch (error) {
    throw error instanceof MapError ? new MapFileError(source.path, error.problems) : error;
  }
}

/** Reads a map, and prints its warnings. */
export async function loadMap(path: string, overrides: Override[]): Promise<LoadedMap> {
  const loaded = parseSource({ path, text: await readText(path), overrides });
  for (const line of mapWarningLines(loaded)) printError(line);
  return loaded;
}

/** Prints bad input, and lets any other error through. */
export function reportBadInput(error: unknown): void {
  if (!(error instanceof RampwrightError)) throw error;
  printError(error instanceof MapFileError ? error.message : `rampwright: ${error.message}`);
}
