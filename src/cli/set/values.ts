// The keys that --set takes, and how the value of each is read.
import * as v from 'valibot';
import { readArea, readLength, readNumber } from '../../map/numbers.js';
import { dimensionOf, type Setting, SETTINGS } from '../../model/settings.js';
import type { Unit } from '../../model/units.js';

export interface ValueKind {
  /** For a message: what the key takes. */
  needs: string;
  /** The value as a map of this unit would hold it; undefined if the text is no such value. Its range is not checked. */
  read(text: string, unit: Unit): unknown;
  /** The map may do without it, so it can be `none`. */
  isOptional?: boolean;
}

const finiteNumber = (text: string) => [readNumber(text)].find(Number.isFinite);

function jsonOf(text: string, schema: v.GenericSchema): unknown {
  try {
    return v.parse(schema, JSON.parse(text));
  } catch {
    return undefined;
  }
}

const POINT = v.strictTuple([v.number(), v.number()]);
const inUnit = (text: string, unit: Unit) =>
  text.replace(/[^,[\]]+/g, (word) => String(readLength(word, unit) ?? readNumber(word) ?? word));

const KINDS = {
  number: { needs: 'a number', read: finiteNumber },
  length: {
    needs: "a length, such as 3 in the map's unit, or 3cm",
    read: (text, unit) => finiteNumber(text) ?? readLength(text, unit),
  },
  area: {
    needs: "an area, such as 400 in the map's unit squared, or 400cm2",
    read: (text, unit) => finiteNumber(text) ?? readArea(text, unit),
  },
  flag: { needs: 'true or false', read: (text) => jsonOf(text.toLowerCase(), v.boolean()) },
  point: { needs: 'a point, such as [20,50]', read: (text, unit) => jsonOf(inUnit(text, unit), POINT) },
  points: {
    needs: 'a list of points, such as [[20,50],[80,50]]',
    read: (text, unit) => jsonOf(inUnit(text, unit), v.array(POINT)),
  },
  stock: {
    needs: 'an object, such as {"blocks":40,"wedges":15}; goal.stock.total=40 sets one limit',
    // A shell takes the quotes away.
    read: (text) =>
      text.startsWith('{') ? jsonOf(text.replace(/(\w+)\s*:/g, '"$1":'), v.record(v.string(), v.number())) : undefined,
  },
} satisfies Record<string, ValueKind>;

const optional = (kind: ValueKind): ValueKind => ({ ...kind, isOptional: true });

function kindOf(setting: Setting): ValueKind {
  const kind = KINDS[setting.range === 'flag' ? 'flag' : (dimensionOf(setting) ?? 'number')];
  return setting.default === Infinity ? optional(kind) : kind;
}

export const SETTABLE = new Map<string, ValueKind>([
  ['version', KINDS.number],
  ...Object.entries(SETTINGS).flatMap(([group, keys]) =>
    Object.entries<Setting>(keys).map(([key, setting]) => [`${group}.${key}`, kindOf(setting)] as const),
  ),
  ['goal.start', optional(KINDS.point)],
  ['goal.reach', optional(KINDS.points)],
  ['goal.skip', optional(KINDS.points)],
  ['goal.stock', optional(KINDS.stock)],
  ...['blocks', 'wedges', 'total'].map((key) => [`goal.stock.${key}`, optional(KINDS.number)] as const),
]);
