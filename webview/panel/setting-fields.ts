import { type Setting, SETTINGS } from '../../src/model/settings.js';
import type { Rule } from './field.js';
import type { FieldSpec } from './map-fields.js';

type Groups = typeof SETTINGS;
type NumberKey<G extends keyof Groups> = {
  [Key in keyof Groups[G] & string]: Groups[G][Key] extends { range: 'flag' } ? never : Key;
}[keyof Groups[G] & string];
type NumberSetting = Setting & { range: Exclude<Setting['range'], 'flag'> };

const RULE_OF_RANGE: Record<NumberSetting['range'], Rule> = {
  positive: 'positive',
  nonNegative: 'nonNegative',
  share: 'share',
  count: 'whole',
};

/** The field for a setting that is a number. `suffix` stands in for the map's unit. */
export function setting<G extends keyof Groups>(
  label: string,
  group: G,
  key: NumberKey<G>,
  suffix?: string,
): FieldSpec {
  const { about, range, default: fallback } = SETTINGS[group][key] as NumberSetting;
  const placeholder = fallback === Infinity ? 'no limit' : 'default';
  return { label, path: [group, key], rule: RULE_OF_RANGE[range], title: about, suffix, placeholder };
}
