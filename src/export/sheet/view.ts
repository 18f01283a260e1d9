import type { HeightMap } from '../../map/height-map.js';
import type { Point } from '../../model/grid.js';
import { type Unit, UNITS_PER_CM } from '../../model/units.js';
import { type Datum, squared, unsquared } from '../survey/datum.js';
import type { Box } from '../survey/vectors.js';
import { PIXELS_PER_MM } from './draw.js';

const RATIOS = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10];

/** The least of `leads`, times a power of ten, that is no less than a value. */
export function roundUp(value: number, leads = [1, 2, 5, 10]): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((leads.find((lead) => lead * power >= value * (1 - 1e-9))! * power).toPrecision(6));
}

/** Pixels for each of the map's units, at a scale of 1 to `ratio`. */
export const scaleAt = (ratio: number, unit: Unit): number =>
  ((UNITS_PER_CM.mm / UNITS_PER_CM[unit]) * PIXELS_PER_MM) / ratio;

/** The round scale at which a length is drawn no longer than so many pixels. */
export const ratioFor = (length: number, pixels: number, unit: Unit): number =>
  roundUp((length * scaleAt(1, unit)) / pixels, RATIOS);

export const ratioToFit = ([left, bottom, right, top]: Box, [width, height]: Point, unit: Unit): number =>
  Math.max(ratioFor(right - left, width, unit), ratioFor(top - bottom, height, unit));

/** A rectangle of the room from above, square to the datum's walls. Its box is in lengths right of and above the datum. */
export class View {
  readonly scale: number;
  readonly size: Point;

  constructor(
    readonly map: HeightMap,
    readonly datum: Datum,
    readonly box: Box,
    readonly ratio: number,
  ) {
    this.scale = scaleAt(ratio, map.unit);
    this.size = [(box[2] - box[0]) * this.scale, (box[3] - box[1]) * this.scale];
  }

  /** On the sheet, from the view's top-left corner. */
  placeSquared([x, y]: Point): Point {
    return [(x - this.box[0]) * this.scale, (this.box[3] - y) * this.scale];
  }

  /** The same for a place on the map. */
  place([x, y]: number[]): Point {
    return this.placeSquared(squared(this.datum, [x, y]));
  }

  onMap([x, y]: Point): Point {
    return unsquared(this.datum, [this.box[0] + x / this.scale, this.box[3] - y / this.scale]);
  }

  /** A direction on the map, as one on the sheet. */
  turn(direction: Point): Point {
    const [x, y] = squared({ ...this.datum, point: [0, 0] }, direction);
    return [x, -y];
  }

  /** Whether a place on the sheet is in view, or within `margin` pixels of it. */
  holds([x, y]: Point, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.size[0] + margin && y <= this.size[1] + margin;
  }
}

/** A box of this size about the middle of another. */
export function boxAbout([left, bottom, right, top]: Box, [width, height]: Point): Box {
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}
