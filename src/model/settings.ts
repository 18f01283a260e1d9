// What a map may set, with each default and description. The schema, the parser and the forms are made from this.
import type { Point } from './grid.js';
import { type Unit, UNITS_PER_CM } from './units.js';

export const MAP_VERSIONS = [1, 2] as const;
export type MapVersion = (typeof MAP_VERSIONS)[number];
export const LATEST_MAP_VERSION = 2;

export interface Setting {
  about: string;
  /** A `share` is from 0 to 1, a `count` is whole and 0 or more, and a `flag` is true or false. */
  range: 'positive' | 'nonNegative' | 'share' | 'count' | 'flag';
  /** A plain value, a length, or the value of an earlier setting in the group. Infinity is no limit. */
  default: number | boolean | { cm: number } | { sameAs: string };
  /** For a value in the map's unit whose default does not show that. */
  dimension?: 'length' | 'area';
  /** The first version in which it has an effect. */
  since?: MapVersion;
}

export const SETTINGS = {
  robot: {
    maxStep: { about: 'Highest step that it drives over', range: 'nonNegative', default: { cm: 4 } },
    maxSlope: { about: 'Steepest rise over run that it climbs', range: 'nonNegative', default: 1 },
    slopeWindow: { about: 'Slopes are averaged over this length', range: 'nonNegative', default: { cm: 8 } },
    width: { about: 'Side of its square footprint', range: 'positive', default: { cm: 8 } },
    height: {
      about: 'Headroom that it needs to drive beneath something',
      range: 'positive',
      default: { cm: 8 },
      since: 2,
    },
    passage: {
      about: 'Narrowest way that it can pass; 0 makes it a point',
      range: 'nonNegative',
      default: { sameAs: 'width' },
    },
    maxGap: {
      about: "Horizontal slack between a structure's columns and its landings",
      range: 'nonNegative',
      default: { cm: 4 },
    },
    maxDrop: {
      about: 'How far below the landing that it builds from a column may stand',
      range: 'nonNegative',
      default: Infinity,
      dimension: 'length',
      since: 2,
    },
  },
  blocks: {
    size: { about: 'Length of a block, along its structure', range: 'positive', default: { cm: 8 } },
    width: { about: 'Width of a block', range: 'positive', default: { sameAs: 'size' }, since: 2 },
    height: { about: 'Height of a block', range: 'positive', default: { sameAs: 'size' }, since: 2 },
    wedges: { about: 'Whether there are wedges', range: 'flag', default: true, since: 2 },
    flatness: {
      about: "Bump allowed under a column, as a share of a block's least side",
      range: 'positive',
      default: 0.4,
    },
    support: { about: 'Share of the ground under a column that must bear it', range: 'share', default: 0.9, since: 2 },
    maxStack: { about: 'Most pieces in a column', range: 'count', default: Infinity, since: 2 },
  },
  goal: {
    minArea: {
      about: 'Smaller regions need not be reached, but may serve as stepping stones',
      range: 'nonNegative',
      default: 0,
      dimension: 'area',
    },
  },
} as const satisfies Record<string, Record<string, Setting>>;

export const MAP_DEFAULTS = { version: 1, unit: 'cm', origin: [0, 0] } as const;
export const SHAPE_DEFAULTS = { angle: 0, from: 0 } as const;

type Group = keyof typeof SETTINGS;
type Keys<G extends Group> = keyof (typeof SETTINGS)[G];
type LaterKeys<G extends Group> = {
  [Key in Keys<G>]: (typeof SETTINGS)[G][Key] extends { since: MapVersion } ? Key : never;
}[Keys<G>];
type Value<S> = S extends { range: 'flag' } ? boolean : number;
/** A setting is absent from a map whose version is too early for it. */
type Values<G extends Group> = { [Key in Exclude<Keys<G>, LaterKeys<G>>]: Value<(typeof SETTINGS)[G][Key]> } & {
  [Key in LaterKeys<G>]?: Value<(typeof SETTINGS)[G][Key]>;
};

export type Robot = Values<'robot'>;
export type Blocks = Values<'blocks'>;
export type Goal = Values<'goal'> & { start?: Point; reach?: Point[]; skip?: Point[]; stock?: Stock };

/** The most that a plan may take: `blocks` that are no wedges, `wedges`, and the two in `total`. Absent is no limit. */
export interface Stock {
  blocks?: number;
  wedges?: number;
  total?: number;
}

export const hasEffectIn = ({ since = 1 }: Setting, version: MapVersion): boolean => since <= version;

/** Undefined for a value that is the same in every unit. */
export const dimensionOf = ({ dimension, default: fallback }: Setting): Setting['dimension'] =>
  typeof fallback === 'object' ? 'length' : dimension;

/** The values of a group in a map's unit: those given, and defaults for the rest. */
export function withDefaults<G extends Group, Given extends Partial<Values<G>>>(
  group: G,
  { unit, version }: { unit: Unit; version: MapVersion },
  given?: Given,
): Values<G> & Given {
  const values: Record<string, unknown> = { ...given };
  const valueOf = (fallback: Setting['default']) =>
    typeof fallback !== 'object'
      ? fallback
      : 'cm' in fallback
        ? fallback.cm * UNITS_PER_CM[unit]
        : values[fallback.sameAs];
  for (const [key, setting] of Object.entries<Setting>(SETTINGS[group])) {
    if (hasEffectIn(setting, version)) values[key] ??= valueOf(setting.default);
    else delete values[key];
  }
  return values as Values<G> & Given;
}

/** "Highest step that it drives over. Default 4 cm." */
export function describeSetting({ about, default: fallback }: Setting): string {
  if (fallback === Infinity) return `${about}. Default: no limit.`;
  if (typeof fallback !== 'object') return `${about}. Default ${fallback}.`;
  return 'cm' in fallback ? `${about}. Default ${fallback.cm} cm.` : `${about}. Default: its ${fallback.sameAs}.`;
}

/** A map's settings as a plan records them. JSON has no Infinity, so one with no limit is left out. */
export interface RecordedSettings {
  robot: Robot;
  blocks: Blocks;
  goal: Goal;
}

const limitedOf = <G extends object>(group: G) =>
  Object.fromEntries(Object.entries(group).filter(([, value]) => value !== Infinity && value !== undefined)) as G;

export const recordSettings = ({ robot, blocks, goal }: RecordedSettings): RecordedSettings =>
  structuredClone({ robot: limitedOf(robot), blocks: limitedOf(blocks), goal: limitedOf(goal) });
