import { RampwrightError } from '../base/errors.js';
import type { Point } from '../model/grid.js';
import { UNITS_PER_CM } from '../model/units.js';
import type { Table } from './content.js';
import type { Conversion, OnStage } from './conversion.js';
import { likeliestUnit, misfit } from './frame/units.js';
import { lowestLevel } from './levels.js';
import { readableLength, type Settings } from './options.js';
import { STEP, suitedToBlocks } from './raster/cell-size.js';
import { denoised } from './raster/denoise.js';
import { type HeightField, sampleHeights, WALL } from './raster/height-field.js';
import { tidyWalls } from './raster/walls.js';

/** Larger values mark missing data. */
const LARGEST_VALUE = 1e15;

/** The settings that a table cannot be imported without, because they cannot be guessed. */
export function missingScale(
  { placement, white }: Table,
  { cellSize, heightRange, unit }: Settings,
): ('cellSize' | 'heightRange')[] {
  return [
    ...(placement || cellSize ? [] : ['cellSize' as const]),
    ...(white === undefined || heightRange || unit ? [] : ['heightRange' as const]),
  ];
}

function checkSettings(table: Table, settings: Settings): void {
  if (settings.up && settings.up !== 'z')
    throw new RampwrightError('an image or a grid has no up axis to choose: its values are the heights');
  const missing = missingScale(table, settings);
  if (missing.length === 0) return;
  const asks = {
    cellSize: 'the side of a cell (--cell-size 2cm)',
    heightRange: 'the heights of black and white (--height-range 0m:0.6m)',
  };
  throw new RampwrightError(
    `${table.white ? 'an image' : 'a grid'} has no scale. Give ${missing.map((key) => asks[key]).join(' and ')}.`,
  );
}

function valueRange(values: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) < LARGEST_VALUE)) continue;
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  if (least > most) throw new RampwrightError('every one of its cells is empty, transparent or marked as missing');
  return [least, most];
}

/** Height = value × scale + shift. */
function heightScale(table: Table, { unit: givenUnit, heightRange, cellSize }: Settings) {
  const { columns, rows, values, white, placement } = table;
  const [least, most] = valueRange(values);
  if (heightRange) {
    const [from, to] = white ? [0, white] : [least, most];
    const scale = (heightRange[1] - heightRange[0]) / (to - from || 1);
    const [low, high] = heightRange.map((end) => readableLength(end));
    const used = white && most - least < white / 2 ? ` The image uses only ${least} to ${most}.` : '';
    const unit = placement ? (givenUnit ?? 'm') : undefined;
    return {
      scale,
      shift: heightRange[0] - from * scale,
      unit,
      note: `The value ${from} is ${low} and ${to} is ${high}.${used}`,
    };
  }
  const usualRelief = Math.max(40, (Math.max(columns, rows) * (cellSize ?? 0)) / 20);
  const unit = givenUnit ?? (placement ? 'm' : likeliestUnit((each) => misfit(most - least, each, usualRelief)));
  const basis = givenUnit ? 'as given' : placement ? 'guessed from the format' : 'guessed from the range of the values';
  return { scale: 1 / UNITS_PER_CM[unit], shift: 0, unit, note: `The unit is ${unit}, ${basis}.` };
}

/** The lowest wide level, unless one at 0 shows that to be a pit. Hilly terrain has none, and its lowest point serves. */
function floorOf(field: HeightField): number {
  const sorted = sampleHeights(field);
  const lowest = lowestLevel(sorted, STEP / 4);
  if (lowest.count < 0.02 * sorted.length) return sorted[0];
  return sorted.filter((height) => Math.abs(height) <= STEP / 8).length >= lowest.count ? 0 : lowest.height;
}

/** Turns an image or a grid into heights. */
export function convertTable(table: Table, given: Settings, onStage: OnStage): Conversion {
  checkSettings(table, given);
  onStage('Measuring heights');
  const { format, columns, rows, values, placement } = table;
  const { scale, shift, unit, note } = heightScale(table, given);
  const toCm = (length: number) => length / UNITS_PER_CM[unit!];
  const cellSize = placement ? toCm(placement.cellSize) : given.cellSize!;
  const origin: Point = placement ? [toCm(placement.origin[0]), toCm(placement.origin[1])] : [0, 0];
  const heights = new Float32Array(values.length).map((_, cell) =>
    Math.abs(values[cell]) < LARGEST_VALUE ? values[cell] * scale + shift : NaN,
  );
  let field: HeightField = { columns, rows, cellSize, origin, heights };
  const notes = [
    `${format}: ${columns} × ${rows} values, ${readableLength(cellSize)} apart.`,
    ...(table.notes ?? []),
    note,
  ];

  const { ceiling = Infinity, denoise = false } = given;
  const floor = floorOf(field);
  field.heights = heights.map((height) => (height - floor > ceiling ? WALL : height - floor));
  if (Math.abs(floor) >= 0.05) notes.push(`The floor was at ${readableLength(floor)}, and has been moved to 0.`);
  if (denoise) {
    onStage('Denoising');
    field = denoised(field);
  }
  field = suitedToBlocks(field, given.cellSize);
  tidyWalls(field, denoise);
  return {
    field,
    settings: { cellSize: given.cellSize ?? field.cellSize, unit, ceiling, heightRange: given.heightRange, denoise },
    transform: [
      [cellSize, 0, 0, origin[0] + cellSize / 2],
      [0, -cellSize, 0, origin[1] + (rows - 0.5) * cellSize],
      [0, 0, scale, shift - floor],
    ],
    isScan: denoise,
    cluttered: denoise,
    notes,
  };
}
