// The keys of version 2, which have no effect in a version-1 map, and what to tell whoever wrote them.
import { describePath, type JsonPath } from '../base/json-path.js';
import { hasEffectIn, type MapVersion, type Setting, SETTINGS } from '../model/settings.js';
import type { Diagnostic } from './diagnostics.js';

/** These came after maps had been saved in their version, so a key that only looks like one must not stop a map. */
const ADDED_KEYS = new Set(['robot.height', 'overhangs', 'shapes[].bottom', 'labels', 'walls']);

const LATER_SETTINGS = Object.entries(SETTINGS).flatMap(([group, keys]) =>
  Object.entries<Setting>(keys).flatMap(([key, setting]) => (hasEffectIn(setting, 1) ? [] : [`${group}.${key}`])),
);

/** The keys of version 2. */
const LATER_KEYS = new Set([
  ...LATER_SETTINGS,
  ...['goal.skip', 'goal.stock', 'keepClear', 'built', 'overhangs', 'shapes[].bottom'],
]);

/** Every key of every shape is asked about, and its last word rules out nearly all of them. */
const LATER_WORDS = new Set<unknown>([...LATER_KEYS].map((name) => name.split('.').at(-1)));

/** "shapes[].bottom". Empty where a key only looks like such a name, as "robot.height" at the top of a map does. */
const nameOf = (path: JsonPath): string =>
  /^\w+$/.test(String(path.at(-1))) ? describePath(path).replace(/\[\d+\]/g, '[]') : '';

export const wasAdded = (path: JsonPath): boolean => ADDED_KEYS.has(nameOf(path));

/** Whether a key of the schema came after this version. */
export const isTooNewFor = (version: MapVersion, path: JsonPath): boolean =>
  version < 2 && LATER_WORDS.has(path.at(-1)) && LATER_KEYS.has(nameOf(path));

/** The warning for a key that is rightly spelt and placed, but has no effect. */
export function idleKeyWarning(version: MapVersion, path: JsonPath): Diagnostic | undefined {
  if (!isTooNewFor(version, path)) return undefined;
  const key = `${describePath(path)} is a version-2 key`;
  const message = `${key}, and has no effect in this version-1 map. To upgrade the map, set "version" to 2`;
  return { path, message, needsUpgrade: true };
}
