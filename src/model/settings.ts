// What a map may set, with each default and description. The schema, the parser and the forms are made from this.
import type { Point } from './grid.js';
import { type Unit, UNITS_PER_CM } from './units.js';

export interface Setting {
  about: string;
  range: 'positive' | 'nonNegative';
  /** A plain number, a length, or the value of an earlier setting in the group. */
  default: number | { cm: number } | { sameAs: string };
}

export const SETTINGS = {
  robot: {
    maxStep: { about: 'Highest step that it drives over', range: 'nonNegative', default: { cm: 4 } },
    maxSlope: { about: 'Steepest rise over run that it climbs', range: 'nonNegative', default: 1 },
    slopeWindow: { about: 'Slopes are averaged over this length', range: 'nonNegative', default: { cm: 8 } },
    width: { about: 'Side of its square footprint', range: 'positive', default: { cm: 8 } },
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
  },
  blocks: {
    size: { about: 'Side of a block', range: 'positive', default: { cm: 8 } },
    flatness: { about: 'Bump allowed under a column, as a share of the block size', range: 'positive', default: 0.4 },
  },
  goal: {
    minArea: {
      about: 'Smaller regions need not be reached, but may serve as stepping stones',
      range: 'nonNegative',
      default: 0,
    },
  },
} as const satisfies Record<string, Record<string, Setting>>;

export const MAP_DEFAULTS = { version: 1, unit: 'cm', origin: [0, 0] } as const;
export const SHAPE_DEFAULTS = { angle: 0, from: 0 } as const;

type Group = keyof typeof SETTINGS;
type Values<G extends Group> = { -readonly [Key in keyof (typeof SETTINGS)[G]]: number };

export type Robot = Values<'robot'>;
export type Blocks = Values<'blocks'>;
export type Goal = Values<'goal'> & { start?: Point; reach?: Point[] };

/** The values of a group in a map's unit: those given, and defaults for the rest. */
export function withDefaults<G extends Group, Given extends Partial<Values<G>>>(
  group: G,
  unit: Unit,
  given?: Given,
): Values<G> & Given {
  const values: Record<string, number> = {};
  const valueOf = (fallback: Setting['default']) =>
    typeof fallback === 'number'
      ? fallback
      : 'cm' in fallback
        ? fallback.cm * UNITS_PER_CM[unit]
        : values[fallback.sameAs];
  for (const [key, setting] of Object.entries<Setting>(SETTINGS[group])) {
    values[key] = given?.[key as keyof Values<G>] ?? valueOf(setting.default);
  }
  return { ...values, ...given } as Values<G> & Given;
}

/** "Side of a block. Default 8 cm." */
export function describeSetting({ about, default: fallback }: Setting): string {
  if (typeof fallback === 'number') return `${about}. Default ${fallback}.`;
  return 'cm' in fallback ? `${about}. Default ${fallback.cm} cm.` : `${about}. Default: its ${fallback.sameAs}.`;
}
