import { RampwrightError } from '../base/errors.js';
import { readLength } from '../map/numbers.js';
import { type Unit, UNITS } from '../model/units.js';
import { AXES, type Axis } from './axes.js';

/** Lengths are written with their unit, such as "2cm" or "1.5m". What is left out is guessed. */
export interface ImportOptions {
  /** The side of a cell. An image or a plain grid has no scale, and needs it. */
  cellSize?: string;
  /** The unit of the numbers in the file. */
  unit?: Unit;
  /** The file's axis that points up, give or take a tilt. */
  up?: Axis | 'auto';
  /** The height above the floor at which the scene is cut off, or "none". */
  ceiling?: string;
  /** The heights of an image's black and white, or of a grid's lowest and highest value, such as "0m:0.6m". */
  heightRange?: string;
  /** By default scans are denoised, and models, images and grids are not. */
  denoise?: boolean;
}

/** Checked options. Lengths are in centimetres, as everywhere in an import; no ceiling is Infinity. */
export interface Settings {
  cellSize?: number;
  unit?: Unit;
  up?: Axis;
  ceiling?: number;
  heightRange?: [number, number];
  denoise?: boolean;
}

function lengthOf(text: string, name: string, example: string): number {
  const length = readLength(text, 'cm');
  if (length !== undefined) return length;
  throw new RampwrightError(`the ${name} needs a number and a unit (m, cm or mm), such as ${example}, not "${text}"`);
}

function positiveLength(text: string, name: string, example: string): number {
  const length = lengthOf(text, name, example);
  if (length < 1e-4) throw new RampwrightError(`the ${name} must be above 0, not "${text}"`);
  return length;
}

function rangeOf(text: string): [number, number] {
  const ends = text.split(':');
  if (ends.length !== 2)
    throw new RampwrightError(`the height range needs two heights, such as 0m:0.6m, not "${text}"`);
  const [low, high] = ends.map((end) => lengthOf(end, 'height range', '0m:0.6m'));
  if (low === high) throw new RampwrightError(`the height range needs two different heights, not "${text}"`);
  return [low, high];
}

function oneOf<T extends string>(text: string, allowed: readonly T[], name: string): T {
  const found = allowed.find((each) => each === text.toLowerCase().replace(/^\+/, ''));
  if (!found) throw new RampwrightError(`the ${name} must be one of ${allowed.join(', ')}, not "${text}"`);
  return found;
}

export function checkOptions(options: ImportOptions): Settings {
  const given = <T>(value: unknown, check: (text: string) => T) =>
    value === undefined ? undefined : check(String(value));
  const up = given(options.up, (text) =>
    oneOf<Axis | 'auto'>(text, ['auto', ...(Object.keys(AXES) as Axis[])], 'up axis'),
  );
  return {
    cellSize: given(options.cellSize, (text) => positiveLength(text, 'cell size', '2cm')),
    unit: given(options.unit, (text) => oneOf(text, UNITS, 'unit')),
    up: up === 'auto' ? undefined : up,
    ceiling: given(options.ceiling, (text) =>
      /^none$/i.test(text) ? Infinity : positiveLength(text, 'ceiling', '1.5m'),
    ),
    heightRange: given(options.heightRange, rangeOf),
    denoise: options.denoise,
  };
}

function lengthText(centimetres: number, digits: number, space: string): string {
  const [number, unit] = Math.abs(centimetres) >= 100 ? [centimetres / 100, 'm'] : [centimetres, 'cm'];
  return `${Number(number.toPrecision(digits))}${space}${unit}`;
}

/** For a sentence. */
export const readableLength = (centimetres: number): string => lengthText(centimetres, 4, ' ');

/** As an option takes it. */
const exactLength = (centimetres: number): string => lengthText(centimetres, 10, '');

/** The options that repeat an import. */
export const optionsOf = ({ cellSize, unit, up, ceiling, heightRange, denoise }: Settings): ImportOptions => ({
  cellSize: cellSize === undefined ? undefined : exactLength(cellSize),
  unit,
  up,
  ceiling: ceiling === undefined ? undefined : ceiling === Infinity ? 'none' : exactLength(ceiling),
  heightRange: heightRange?.map((end) => exactLength(end)).join(':'),
  denoise,
});
