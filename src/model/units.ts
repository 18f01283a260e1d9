import { grouped } from '../base/text.js';
import type { Point } from './grid.js';

export const UNITS = ['m', 'cm', 'mm'] as const;
export type Unit = (typeof UNITS)[number];

export const UNITS_PER_CM: Record<Unit, number> = { m: 0.01, cm: 1, mm: 10 };

/** For people to read: to a tenth of a millimetre. */
const readable = (length: number, unit: Unit) => Number(length.toFixed({ m: 4, cm: 2, mm: 1 }[unit]));

export const describeLength = (length: number, unit: Unit): string => `${readable(length, unit)} ${unit}`;

/** To the centimetre, or to the millimetre below ten. */
export function describeRoughly(length: number, unit: Unit): string {
  const centimetres = length / UNITS_PER_CM[unit];
  return describeLength(Number(centimetres.toFixed(Math.abs(centimetres) < 10 ? 1 : 0)) * UNITS_PER_CM[unit], unit);
}

export const describePoint = ([x, y]: Point, unit: Unit): string => `[${readable(x, unit)}, ${readable(y, unit)}]`;

/** An area for people to read, to three figures. */
export function describeArea(area: number, unit: Unit): string {
  const squareCentimetres = area / UNITS_PER_CM[unit] ** 2;
  const [value, name] = squareCentimetres < 10_000 ? [squareCentimetres, 'cm²'] : [squareCentimetres / 10_000, 'm²'];
  const rounded = Number(value.toPrecision(3));
  return `${rounded < 1000 ? rounded : grouped(rounded)} ${name}`;
}
