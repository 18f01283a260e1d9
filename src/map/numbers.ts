import { type Unit, UNITS_PER_CM } from '../model/units.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number as people and programs write it; NaN for the words that mean "unknown"; undefined for anything else. */
export function readNumber(word: string): number | undefined {
  const trimmed = word.trim();
  if (DECIMAL.test(trimmed)) return Number(trimmed);
  return /^(null|nan)$/i.test(trimmed) ? NaN : undefined;
}

/** A length with its unit, such as "2cm" or "1,5 m", in another unit. With a `power` of 2 it is an area. */
export function readLength(text: string, into: Unit, power = 1): number | undefined {
  // Zero is the same in every unit.
  if (text.trim() === '0') return 0;
  const [, number, unit] =
    /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d)?) ?(m|cm|mm)$/.exec(text.trim().toLowerCase()) ?? [];
  const centimetres = Number(number?.replace(',', '.')) / UNITS_PER_CM[unit as Unit] ** power;
  return Math.abs(centimetres) < 1e8 ? Number((centimetres * UNITS_PER_CM[into] ** power).toPrecision(12)) : undefined;
}

/** An area with its unit, such as "400cm2" or "0.5 m²", in the square of another unit. */
export function readArea(text: string, into: Unit): number | undefined {
  const [, length] = /^(.*m)(?:\^?2|²)$/i.exec(text.trim()) ?? [];
  return length === undefined ? undefined : readLength(length, into, 2);
}
