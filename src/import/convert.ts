import { parse } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { MAP_LIMITS } from '../map/limits.js';
import type { MapDocument } from '../map/schema.js';
import { writeMap } from '../map/write.js';
import type { Point } from '../model/grid.js';
import { LATEST_MAP_VERSION, SETTINGS } from '../model/settings.js';
import { annotate, type Annotations } from './annotate.js';
import type { FileContent } from './content.js';
import type { Conversion, OnStage } from './conversion.js';
import { convertGeometry } from './from-geometry.js';
import { convertTable } from './from-table.js';
import { writtenRows } from './layers.js';
import { MAX_EDITOR_BYTES } from './limits.js';
import { optionsOf, readableLength, type Settings } from './options.js';
import { BLOCK } from './raster/cell-size.js';
import { describeExtent, type HeightField, isKnown, WALL } from './raster/height-field.js';

/** About a chair's seat. Smaller surfaces of a scan are mostly clutter. */
const SEAT_AREA = 900;

const rounded = (value: number) => Number(value.toFixed(8));

function minAreaOf({ heights, cellSize }: HeightField): number {
  const seen = heights.reduce((count, height) => count + Number(isKnown(height)), 0) * cellSize ** 2;
  // A fiftieth of what was seen, rounded up to 100 cm².
  return Math.min(SEAT_AREA, 100 * Math.ceil(seen / 50 / 100));
}

/** A robot and blocks four cells wide, in the proportions of the default ones. */
function enlarged(cellSize: number): Pick<MapDocument, 'robot' | 'blocks'> {
  const scaled = ({ default: { cm } }: { default: { cm: number } }) => rounded((4 * cellSize * cm) / BLOCK);
  const { maxStep, slopeWindow, width, height, maxGap } = SETTINGS.robot;
  return {
    robot: {
      maxStep: scaled(maxStep),
      slopeWindow: scaled(slopeWindow),
      width: scaled(width),
      height: scaled(height),
      maxGap: scaled(maxGap),
    },
    blocks: { size: scaled(SETTINGS.blocks.size) },
  };
}

function checkMagnitudes({ origin, cellSize, heights }: HeightField): void {
  const fits = (value: number) => Number.isNaN(value) || Math.abs(value) <= MAP_LIMITS.magnitude;
  if ([...origin, 4 * cellSize].every(fits) && heights.every((height) => height === WALL || fits(height))) return;
  throw new RampwrightError(
    'its coordinates or heights exceed the limit of 100,000 km. Check the unit, and the marker for missing data.',
  );
}

/** Turns what a reader gave into the text of a map. The content is left as it is, so it can be converted again. */
export function convert(
  content: FileContent,
  path: string,
  given: Settings,
  onStage: OnStage,
): Conversion & { text: string; skippedCells?: Uint8Array } {
  const conversion =
    content.kind === 'table' ? convertTable(content, given, onStage) : convertGeometry(content, given, onStage);
  const { field, settings, transform, cluttered, notes } = conversion;
  const { columns, rows, cellSize, origin } = field;
  checkMagnitudes(field);
  const isOversized = cellSize > BLOCK;
  const head = {
    cellSize: rounded(cellSize),
    origin: [rounded(origin[0]), rounded(origin[1])] satisfies Point,
    ...(isOversized ? enlarged(cellSize) : {}),
    goal: cluttered ? { minArea: minAreaOf(field) } : undefined,
  };
  // An image or a grid is taken at its word.
  const annotations: Annotations = content.kind === 'table' ? { notes: [] } : annotate(conversion, head);
  const { skip, labels, skippedCells } = annotations;
  onStage('Writing the map');
  const { name, base } = parse(path);
  const text = writeMap({
    version: LATEST_MAP_VERSION,
    name,
    unit: 'cm',
    ...head,
    goal: skip ? { ...head.goal, skip } : head.goal,
    source: { file: base, ...optionsOf(settings), transform: transform.map((row) => row.map(rounded)) },
    labels,
    ...writtenRows(conversion),
  });

  notes.push(
    ...annotations.notes,
    `The map is ${describeExtent(columns * cellSize, rows * cellSize)}: ${columns} × ${rows} cells of ${readableLength(cellSize)}.`,
  );
  if (isOversized)
    notes.push(
      `That is too large for ${BLOCK} cm blocks, so the robot and the blocks are ${readableLength(4 * cellSize)} wide in it.`,
    );
  if (text.length > MAX_EDITOR_BYTES) {
    notes.push(
      `At ${Math.ceil(text.length / 2 ** 20)} MB it is over the 50 MB that VS Code hands to extensions, so only the command line can solve it. A larger cell size makes it smaller.`,
    );
  }
  return { ...conversion, text, skippedCells };
}
