// Reads each --set KEY=VALUE, before any map is opened.
import { excerpt } from '../../base/text.js';
import { likelyMeant } from '../../map/spelling.js';
import { MAP_DEFAULTS } from '../../model/settings.js';
import { UsageError } from '../command.js';
import { SETTABLE } from './values.js';

/** A setting that stands in for the map's. The value is kept as it was typed, since a length depends on the map's unit. */
export interface Override {
  key: string;
  value: string;
}

export const SET_FLAG = { set: { type: 'string', multiple: true } } as const;

export const SET_USAGE = `  --set KEY=VALUE        stand in for a setting of the map, which is not changed; repeatable. Such as
                         robot.maxStep=3cm, blocks.wedges=false, goal.start=[20,50], goal.stock.total=40,
                         blocks.maxStack=none, robot.width=default or version=2`;

export const describeOverride = ({ key, value }: Override): string => `--set ${excerpt(key)}=${excerpt(value)}`;

/** Whether the value takes the key out of the map. */
export const removesKey = ({ key, value }: Override): boolean =>
  /^default$/i.test(value) || (SETTABLE.get(key)!.isOptional === true && /^(none|null|inf(inity)?)$/i.test(value));

function whyNoKey(key: string): string {
  const keys = [...SETTABLE.keys()];
  const lastWordOf = (name: string) => name.split('.').at(-1)!;
  const [whole, word] = [likelyMeant(key, keys), likelyMeant(lastWordOf(key), keys.map(lastWordOf))];
  const meant = whole ? [whole] : keys.filter((name) => lastWordOf(name) === word);
  const refusal = `${excerpt(key)} is not a setting`;
  if (meant.length > 0) return `${refusal}; did you mean ${meant.join(' or ')}?`;
  const inGroup = keys.filter((name) => name.startsWith(`${key.split('.')[0]}.`));
  if (inGroup.length > 0) return `${refusal}; these are: ${inGroup.join(', ')}`;
  return `${refusal}; a KEY is version, or begins with robot., blocks. or goal.`;
}

/** Commas within brackets belong to one value. */
function splitAtCommas(list: string): string[] {
  const values = [''];
  let depth = 0;
  for (const character of list) {
    depth += '[{'.includes(character) ? 1 : ']}'.includes(character) ? -1 : 0;
    if (character === ',' && depth === 0) values.push('');
    else values[values.length - 1] += character;
  }
  return values.map((value) => value.trim());
}

function readFlag(flag: string, takesList: boolean): Override[] {
  const refuse = (cause: string) => new UsageError(`--set ${excerpt(flag)}: ${cause}`);
  const [, key, list] = /^\s*([^=]+?)\s*=(.*)$/s.exec(flag) ?? [];
  if (key === undefined) throw refuse('it must be KEY=VALUE, such as robot.maxStep=3');
  const kind = SETTABLE.get(key);
  if (!kind) throw refuse(whyNoKey(key));
  const overrides = splitAtCommas(list).map((value) => ({ key, value }));
  const bad = overrides.find((each) => !removesKey(each) && kind.read(each.value, MAP_DEFAULTS.unit) === undefined);
  if (bad) {
    const found = takesList && overrides.length > 1 ? `; found "${excerpt(bad.value)}"` : '';
    throw refuse(`${key} takes ${kind.isOptional ? 'none, or ' : ''}${kind.needs}${found}`);
  }
  if (overrides.length > 1 && !takesList) throw refuse('only sweep takes several values, and a decimal needs a point');
  return overrides;
}

function readFlags(flags: string[], takesList: boolean): Override[][] {
  const lists = flags.map((flag) => readFlag(flag, takesList));
  const keys = lists.map(([{ key }]) => key);
  const twice = keys.find((key, index) => keys.indexOf(key) < index);
  if (twice) throw new UsageError(`--set ${twice} is given twice; keep one`);
  // Or else the whole would undo the part.
  const undone = keys.find((key, index) => keys.slice(index).some((later) => key.startsWith(`${later}.`)));
  if (undone) throw new UsageError(`--set ${undone} must come after the --set that replaces all of its object`);
  return lists;
}

export const readOverrides = (flags: string[] = []): Override[] => readFlags(flags, false).flat();

/** For each flag, an override for each of its values. */
export const readOverrideLists = (flags: string[] = []): Override[][] => readFlags(flags, true);
