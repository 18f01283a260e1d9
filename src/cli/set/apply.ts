// Reads a map as if its text had been edited, and tells what is wrong in the file from what is wrong in a flag.
import { findNodeAtLocation } from 'jsonc-parser';
import { describePath, type JsonPath } from '../../base/json-path.js';
import { applyTextEdits, type TextEdit } from '../../base/text-edits.js';
import { type Diagnostic, MapError, placeAt } from '../../map/diagnostics.js';
import { editMap, type MapEdit } from '../../map/edit.js';
import type { HeightMap } from '../../map/height-map.js';
import { readJsonTree } from '../../map/json-tree.js';
import { parseMap } from '../../map/parse.js';
import { isTooNewFor } from '../../map/version-keys.js';
import { MAP_DEFAULTS } from '../../model/settings.js';
import { UNITS } from '../../model/units.js';
import { describeOverride, type Override, removesKey } from './flag.js';
import { SETTABLE } from './values.js';

function textEditsOf(text: string, overrides: Override[]): TextEdit[] {
  const root = readJsonTree(text);
  if (root.type !== 'object') return [];
  const stated = String(findNodeAtLocation(root, ['unit'])?.value);
  const unit = UNITS.find((name) => name === stated.trim().toLowerCase()) ?? MAP_DEFAULTS.unit;
  const edits = overrides.map((override): MapEdit => {
    const path = override.key.split('.');
    if (removesKey(override)) return { kind: 'remove', path };
    return { kind: 'set', path, value: SETTABLE.get(override.key)!.read(override.value, unit) };
  });
  return editMap(text, edits);
}

/** The flag that gave the value at a path, or a part of a setting's value. */
const overrideAt = (overrides: Override[], path: JsonPath) =>
  overrides.findLast(({ key }) =>
    key.split('.').every((step, depth) => path[depth] === step || (depth >= 2 && path.length === 2)),
  );

/** What is about a flag's value names the flag, and has no place in the file. */
export function blameFlag(diagnostic: Diagnostic, overrides: Override[]): Diagnostic {
  const { path, message } = diagnostic;
  const override = overrideAt(overrides, path);
  return override ? { path, message: `${describeOverride(override)}: ${message}` } : diagnostic;
}

function offsetBefore(edits: TextEdit[], offset: number): number {
  let growth = 0;
  for (const edit of edits) {
    if (offset < edit.offset + growth + edit.text.length) return Math.min(offset - growth, edit.offset);
    growth += edit.text.length - edit.length;
  }
  return offset - growth;
}

function errorMessagesOf(text: string): string[] {
  try {
    parseMap(text);
    return [];
  } catch (error) {
    if (error instanceof MapError) return error.problems.map(({ message }) => message);
    throw error;
  }
}

/** In a map's text such a key only warns, but a run that ignored its flag would mislead. */
function refuseIdleFlags({ version }: HeightMap, overrides: Override[]): void {
  const errors = overrides.flatMap((override): Diagnostic[] => {
    const path = override.key.split('.').slice(0, 2);
    if (!isTooNewFor(version, path)) return [];
    const cause = `${describePath(path)} is a version-2 key, and this map is read as version ${version}`;
    return [{ path, message: `${describeOverride(override)}: ${cause}. --set version=2 runs it by those rules` }];
  });
  if (errors.length > 0) throw new MapError(errors);
}

/** As `parseMap`. Every place is one in the text as it is given. */
export function parseOverridden(text: string, overrides: Override[]): HeightMap {
  if (overrides.length === 0) return parseMap(text);
  const edits = textEditsOf(text, overrides);
  const traced = (diagnostic: Diagnostic): Diagnostic => {
    const { place } = diagnostic;
    const moved = place && placeAt(text, offsetBefore(edits, place.offset), place.length);
    return blameFlag({ ...diagnostic, place: moved }, overrides);
  };
  let map: HeightMap;
  try {
    map = parseMap(applyTextEdits(text, edits));
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    // A flag may also clash with a value of the file, which then has the place.
    const ownErrors = errorMessagesOf(text);
    const flags = `with ${overrides.map(describeOverride).join(' ')}`;
    const isClash = ({ path, message }: Diagnostic) => !overrideAt(overrides, path) && !ownErrors.includes(message);
    throw new MapError(
      error.problems.map((each) => traced(isClash(each) ? { ...each, message: `${flags}: ${each.message}` } : each)),
    );
  }
  refuseIdleFlags(map, overrides);
  map.warnings = map.warnings.map(traced);
  return map;
}
