// How the settings that a plan records differ from those of a map.
import * as v from 'valibot';
import { excerpt } from '../../base/text.js';
import type { HeightMap } from '../../map/height-map.js';
import { mapSchema } from '../../map/schema.js';
import { isTooNewFor } from '../../map/version-keys.js';
import type { MapVersion } from '../../model/settings.js';
import { SETTABLE } from './values.js';

const { robot, blocks, goal } = mapSchema.entries;
const recordingPlan = v.object({
  unit: v.optional(v.string()),
  settings: v.object({ robot: robot.wrapped, blocks: blocks.wrapped, goal: goal.wrapped }),
});

/** As --set takes it. */
function valueIn(settings: object, key: string): string {
  const value = key.split('.').reduce((inner: unknown, step) => (inner as Record<string, unknown>)?.[step], settings);
  return value === undefined || value === Infinity ? 'none' : JSON.stringify(value);
}

/** What to tell whoever judges a plan by other settings than made it. Empty if they agree, or it records none. */
export function describeOtherSettings(map: HeightMap, plan: unknown): string {
  const recorded = v.safeParse(recordingPlan, plan);
  if (!recorded.success || (recorded.output.unit ?? map.unit) !== map.unit) return '';
  const { settings } = recorded.output;
  // Only version 2 has this setting, and it always has a value.
  const version: MapVersion = settings.blocks.wedges === undefined ? 1 : 2;
  const [made, here] = [
    { ...settings, version },
    { robot: map.robot, blocks: map.blocks, goal: map.goal, version: map.version },
  ];
  const isIn = (mapVersion: MapVersion, key: string) => !isTooNewFor(mapVersion, key.split('.').slice(0, 2));
  const differences = [...SETTABLE.keys()]
    .filter((key) => key !== 'goal.stock')
    .map((key) => ({ key, planned: valueIn(made, key), mapped: valueIn(here, key) }))
    // A plan of the trade-off records a stock in either version.
    .filter(({ key, planned, mapped }) => planned !== mapped && (isIn(version, key) || planned !== 'none'));
  if (differences.length === 0) return '';

  const lines = differences
    .filter(({ key }) => version === map.version || isIn(1, key))
    .map(({ key, planned, mapped }) => `  ${key} is ${excerpt(planned)} in the plan, and ${excerpt(mapped)} here`);
  const flags = differences
    .filter(({ key }) => isIn(version, key))
    .map(({ key, planned }) => (planned.startsWith('[') ? `--set "${key}=${planned}"` : `--set ${key}=${planned}`));
  const advice = flags.length > 0 ? [`  To judge it by its own, give: ${flags.join(' ')}`] : [];
  return ['the plan was made with other settings than those that it is judged by', ...lines, ...advice].join('\n');
}
