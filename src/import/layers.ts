// The grids of an imported map, rounded as they are written.
import type { HeightMap } from '../map/height-map.js';
import { overhangRowsOf } from '../map/overhangs.js';
import type { MapDocument } from '../map/schema.js';
import { wallRowsOf } from '../map/walls.js';
import type { Conversion } from './conversion.js';
import { isKnown, WALL } from './raster/height-field.js';

/** Each gives a cell's value to a millimetre, or a tenth of one in fine cells. NaN is written as null. */
function layersOf({ field: { heights, beneath, cellSize }, isScan }: Conversion) {
  const steps = cellSize < 1 ? 100 : 10;
  const rounded = (height: number) => (isKnown(height) ? Math.round(height * steps) / steps : NaN);
  const roundedRoof = (height: number) => (isScan ? Math.floor(rounded(height)) : rounded(height));
  return {
    top: (cell: number) => rounded(heights[cell]),
    beneath: beneath && {
      floor: (cell: number) => rounded(beneath.floor[cell]),
      underside: (cell: number) => roundedRoof(beneath.underside[cell]),
    },
    isWall: heights.includes(WALL) ? (cell: number) => heights[cell] === WALL : undefined,
  };
}

export function writtenRows(conversion: Conversion): Pick<MapDocument, 'heights' | 'overhangs' | 'walls'> {
  const { field, settings } = conversion;
  const { top, beneath, isWall } = layersOf(conversion);
  return {
    heights: Array.from({ length: field.rows }, (_, row) => {
      // Pushing keeps the rows unboxed.
      const values: number[] = [];
      while (values.length < field.columns) values.push(top(row * field.columns + values.length));
      return values;
    }),
    overhangs: beneath && {
      floor: overhangRowsOf(field, beneath.floor),
      underside: overhangRowsOf(field, beneath.underside),
    },
    walls: isWall && { height: settings.ceiling!, rows: wallRowsOf(field, isWall) },
  };
}

/** The same values, as a reader of the map gets them. */
export function writtenGrids(conversion: Conversion): Pick<HeightMap, 'heights' | 'overhangs' | 'walls'> {
  const { length } = conversion.field.heights;
  const { top, beneath, isWall } = layersOf(conversion);
  const gridOf = (valueAt: (cell: number) => number) => new Float64Array(length).map((_, cell) => valueAt(cell));
  return {
    heights: gridOf(top),
    overhangs: beneath && { floor: gridOf(beneath.floor), underside: gridOf(beneath.underside) },
    walls: isWall && {
      height: conversion.settings.ceiling!,
      cells: new Uint8Array(length).map((_, cell) => Number(isWall(cell))),
    },
  };
}
