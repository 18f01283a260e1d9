// The keys of version 2 that have no effect in a map, and what to tell whoever wrote them.
import { describePath, type JsonPath } from '../base/json-path.js';
import { hasEffectIn, type MapVersion, type Setting, SETTINGS } from '../model/settings.js';
import type { Diagnostic } from './diagnostics.js';

/** Part of the format, but not of this release. */
const UNAPPLIED_KEYS = new Set(['robot.height', 'overhangs', 'shapes[].bottom']);

/** Those of version 2 that are no plain settings. */
const LATER_KEYS = new Set(['goal.skip', 'goal.stock', 'keepClear', 'built']);

const SETTINGS_BY_NAME = new Map(
  Object.entries(SETTINGS).flatMap(([group, keys]) =>
    Object.entries<Setting>(keys).map(([key, setting]) => [`${group}.${key}`, setting]),
  ),
);

/** "shapes[].bottom". Empty where a key only looks like such a name, as "robot.height" at the top of a map does. */
const nameOf = (path: JsonPath): string =>
  /^\w+$/.test(String(path.at(-1))) ? describePath(path).replace(/\[\d+\]/g, '[]') : '';

export const isUnapplied = (path: JsonPath): boolean => UNAPPLIED_KEYS.has(nameOf(path));

/** Whether a key of the schema came after this version. */
export function isTooNewFor(version: MapVersion, path: JsonPath): boolean {
  if (LATER_KEYS.has(nameOf(path))) return version < 2;
  const setting = path.length === 2 ? SETTINGS_BY_NAME.get(nameOf(path)) : undefined;
  return setting !== undefined && !hasEffectIn(setting, version);
}

/** The warning for a key that is rightly spelt and placed, but has no effect. */
export function idleKeyWarning(version: MapVersion, path: JsonPath): Diagnostic | undefined {
  if (!isUnapplied(path) && !isTooNewFor(version, path)) return undefined;
  const key = `${describePath(path)} is a version-2 key`;
  if (version >= 2) {
    return { path, message: `${key} that this release does not apply, so the plan takes no account of it` };
  }
  const caveat = isUnapplied(path) ? '; this release does not apply the key there either' : '';
  const message = `${key}, and has no effect in this version-1 map. To upgrade the map, set "version" to 2${caveat}`;
  return { path, message, needsUpgrade: true };
}
