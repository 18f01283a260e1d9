import { counted } from '../src/base/text.js';
import { describeLength, UNITS_PER_CM, type HeightMap } from '../src/map/height-map.js';
import type { Shape } from '../src/map/schema.js';
import type { Plan, PlanStructure } from '../src/plan/types.js';
import { wayName } from '../src/plan/region-names.js';
import type { Strip } from '../src/protocol/view.js';

type InUnit = Pick<HeightMap, 'unit'>;

export const numberText = (value: number): string => value.toLocaleString('en-US');

export const blocksText = (count: number): string => counted(count, 'block');

/** To a millimetre, which is enough for a label. */
export function lengthText(length: number, { unit }: InUnit): string {
  const millimetre = UNITS_PER_CM[unit] / 10;
  return describeLength(Math.round(length / millimetre) * millimetre, unit);
}

export function areaText(area: number, { unit }: InUnit): string {
  const squareCentimetres = area / UNITS_PER_CM[unit] ** 2;
  const [value, name] = squareCentimetres < 10_000 ? [squareCentimetres, 'cm²'] : [squareCentimetres / 10_000, 'm²'];
  return `${numberText(Number(value.toPrecision(3)))} ${name}`;
}

export const timeText = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

/** The way that the robot takes over a plan's structure; over any other, from the lower end to the higher. */
export function stripName(plan: Plan, { from, to, approach }: Strip & Partial<PlanStructure>): string {
  const isForward = approach ? approach === 'start' : plan.regions[from].height <= plan.regions[to].height;
  return isForward ? wayName(plan, from, to) : wayName(plan, to, from);
}

export const shapeKind = (shape: Shape): string => (shape.height === null ? 'keep-out zone' : shape.type);

export const sentence = (words: string): string =>
  words.charAt(0).toUpperCase() + words.slice(1) + (/[.?]$/.test(words) ? '' : '.');
