// The keys of version 2, which have no effect in a version-1 map, and what to tell whoever wrote them.
import { describePath, type JsonPath } from '../base/json-path.js';
import { hasEffectIn, type MapVersion, type Setting, SETTINGS } from '../model/settings.js';
import type { Diagnostic } from './diagnostics.js';

/** Those of version 2 that are no plain settings. */
const LATER_KEYS = new Set(['goal.skip', 'goal.stock', 'keepClear', 'built', 'overhangs', 'shapes[].bottom']);

/** These came after maps had been saved in their version, so a key that only looks like one must not stop a map. */
const ADDED_KEYS = new Set(['robot.height', 'overhangs', 'shapes[].bottom', 'labels', 'walls']);

const SETTINGS_BY_NAME = new Map(
  Object.entries(SETTINGS).flatMap(([group, keys]) =>
    Object.entries<Setting>(keys).map(([key, setting]) => [`${group}.${key}`, setting]),
  ),
);

/** "shapes[].bottom". Empty where a key only looks like such a name, as "robot.height" at the top of a map does. */
const nameOf = (path: JsonPath): string =>
  /^\w+$/.test(String(path.at(-1))) ? describePath(path).replace(/\[\d+\]/g, '[]') : '';

export const wasAdded = (path: JsonPath): boolean => ADDED_KEYS.has(nameOf(path));

/** Whether a key of the schema came after this version. */
export function isTooNewFor(version: MapVersion, path: JsonPath): boolean {
  if (version >= 2) return false;
  if (LATER_KEYS.has(nameOf(path))) return true;
  const setting = path.length === 2 ? SETTINGS_BY_NAME.get(nameOf(path)) : undefined;
  return setting !== undefined && !hasEffectIn(setting, version);
}

/** The warning for a key that is rightly spelt and placed, but has no effect. */
export function idleKeyWarning(version: MapVersion, path: JsonPath): Diagnostic | undefined {
  if (!isTooNewFor(version, path)) return undefined;
  const key = `${describePath(path)} is a version-2 key`;
  const message = `${key}, and has no effect in this version-1 map. To upgrade the map, set "version" to 2`;
  return { path, message, needsUpgrade: true };
}
