// The grids of an imported map, rounded as they are written.
import { overhangRowsOf } from '../map/overhangs.js';
import type { MapDocument } from '../map/schema.js';
import { wallRowsOf } from '../map/walls.js';
import type { Conversion } from './conversion.js';
import { readableLength } from './options.js';
import { type HeightField, isKnown, WALL } from './raster/height-field.js';

/** To a millimetre, or a tenth of one in fine cells. */
const stepsPerCm = (cellSize: number) => (cellSize < 1 ? 100 : 10);

/** NaN is written as null. */
export function writtenHeight(height: number, cellSize: number): number {
  return isKnown(height) ? Math.round(height * stepsPerCm(cellSize)) / stepsPerCm(cellSize) : NaN;
}

function heightRowsOf({ columns, rows, cellSize, heights }: HeightField): number[][] {
  return Array.from({ length: rows }, (_, row) => {
    // Pushing keeps the rows unboxed.
    const values: number[] = [];
    for (let cell = row * columns; values.length < columns; cell++) values.push(writtenHeight(heights[cell], cellSize));
    return values;
  });
}

function overhangsOf({ field, isScan }: Conversion): MapDocument['overhangs'] {
  const { beneath, cellSize } = field;
  if (!beneath) return undefined;
  const undersideAt = (cell: number) => {
    const underside = writtenHeight(beneath.underside[cell], cellSize);
    return isScan ? Math.floor(underside) : underside;
  };
  return {
    floor: overhangRowsOf(field, (cell) => writtenHeight(beneath.floor[cell], cellSize)),
    underside: overhangRowsOf(field, undersideAt),
  };
}

export function layersOf(conversion: Conversion): Pick<MapDocument, 'heights' | 'overhangs' | 'walls'> {
  const { field, settings } = conversion;
  return {
    heights: heightRowsOf(field),
    overhangs: overhangsOf(conversion),
    walls: field.heights.includes(WALL)
      ? { height: settings.ceiling!, rows: wallRowsOf(field, (cell) => field.heights[cell] === WALL) }
      : undefined,
  };
}

export function describeLayers({ beneath, cellSize }: HeightField): string[] {
  if (!beneath) return [];
  let [cells, most] = [0, 0];
  beneath.floor.forEach((floor, cell) => {
    if (Number.isNaN(floor)) return;
    cells++;
    most = Math.max(most, beneath.underside[cell] - floor);
  });
  const area = Number(((cells * cellSize ** 2) / 1e4).toPrecision(2));
  return [`Found ${area} m² of ground beneath overhangs, with up to ${readableLength(Math.round(most))} of headroom.`];
}
